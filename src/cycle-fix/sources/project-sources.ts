import { appendTo, groupBy } from '../../util/collections';
import type { Steps } from '../../util/steps';
import type { Project } from '../../model/workspace';
import { JavaPackage } from './java-package';
import { javaModuleIn, LETTER, qualified, withoutSpaces, type JavaModule, type SourceFile } from './source-file';

/** A type, and the file that declares it. */
export interface DeclaredType {
  readonly name: string;
  readonly file: SourceFile;
}

/** One project's files: the types that they declare, and the names that they mention. */
export class ProjectSources {
  readonly packages: ReadonlyMap<string, JavaPackage>;
  /** Java and other JVM languages, without `module-info` and `package-info`. */
  readonly codeFiles: readonly SourceFile[];
  /** The first parts of its packages, such as `org`. */
  readonly roots: ReadonlySet<string>;
  readonly javaModule: JavaModule | undefined;
  private readonly mentionsByRoot = new Map<string, Map<string, SourceFile[]>>();

  constructor(
    readonly project: Project,
    readonly files: readonly SourceFile[],
    /** Why the files that were read may not tell everything. Follows the project's id in a sentence. */
    readonly blindSpot: string | undefined,
    readonly generatesTypes: boolean,
  ) {
    this.codeFiles = files.filter(({ packageName, path }) => packageName !== undefined && !path.endsWith('-info.java'));
    const byPackage = [...groupBy(this.codeFiles, (file) => file.packageName ?? '')];
    this.packages = new Map(byPackage.map(([name, inPackage]) => [name, new JavaPackage(inPackage)]));
    this.roots = new Set([...this.packages.keys()].flatMap((name) => (name ? name.split('.', 1) : [])));
    this.javaModule = javaModuleIn(files);
  }

  typeIn(packageName: string, simpleName: string): DeclaredType | undefined {
    const file = this.packages.get(packageName)?.fileOf(simpleName);
    return file && { name: qualified(packageName, simpleName), file };
  }

  /** The type that a qualified name starts with: the name may go on to a member or a nested type. */
  typeNamed(name: string): DeclaredType | undefined {
    for (let dot = name.indexOf('.'), next; dot >= 0; dot = next) {
      next = name.indexOf('.', dot + 1);
      const packageName = name.slice(0, dot);
      const part = name.slice(dot + 1, next < 0 ? undefined : next);
      // Looking for a subpackage or a wildcard among a package's types would take a pass over its files.
      if (/^[a-z*]/.test(part) && !this.packages.get(packageName)?.namesakeOf(part)) continue;
      const type = this.typeIn(packageName, part.replace(/(?<=.)\$.*/, '')) ?? this.typeIn(packageName, part);
      if (type) return type;
    }
    return undefined;
  }

  /** The dotted names that start with `root`, in imports, code, strings and resources, each with its files. */
  *mentionsUnder(root: string): Steps<ReadonlyMap<string, readonly SourceFile[]>> {
    const known = this.mentionsByRoot.get(root);
    if (known) return known;
    const start = root.replaceAll('$', '\\$');
    const pattern = new RegExp(String.raw`${start}(?<!(?:\.|${LETTER})${start})(?:\s*\.\s*(?:${LETTER}+|\*))+`, 'g');
    const mentions = new Map<string, SourceFile[]>();
    for (const file of this.files) {
      for (const name of new Set(file.code.match(pattern))) appendTo(mentions, withoutSpaces(name), file);
      yield;
    }
    this.mentionsByRoot.set(root, mentions);
    return mentions;
  }
}

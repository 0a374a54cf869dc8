import { appendTo, groupBy, memoized } from '../../util/collections';
import { nameOf } from '../../util/paths';
import type { Project } from '../../model/workspace';
import { NameIndex } from './name-index';
import { captures, DOTTED, partAfter, qualified, qualifiersOf } from './names';
import type { SourceFile } from './source-file';

const MODULE = new RegExp(String.raw`\bmodule\s+(${DOTTED})\s*\{`, 'g');
const REQUIRES = new RegExp(String.raw`\brequires\s+(?:(?:transitive|static)\s+)*(${DOTTED})`, 'g');

/** A type, and the file that declares it. */
export interface DeclaredType {
  readonly name: string;
  readonly file: SourceFile;
  readonly project: Project;
}

/** What a `module-info.java` declares. */
export interface JavaModule {
  readonly file: SourceFile;
  readonly name: string;
  readonly requires: readonly string[];
}

/** What keeps the files that were read from telling everything. */
export interface Gaps {
  /** The files and folders that cannot be read, each with the cause. */
  readonly unreadable: ReadonlyMap<string, string>;
  /** The scanner's memory ran out before its last file. */
  readonly isCutShort: boolean;
  readonly generatesTypes: boolean;
}

function javaModuleIn(files: readonly SourceFile[]): JavaModule | undefined {
  const infos = files.filter(({ path }) => path.endsWith('/module-info.java'));
  const file = infos.find(({ testOnly }) => !testOnly) ?? infos[0];
  const requires = infos.flatMap(({ details }) => captures(details.code, REQUIRES));
  return file && { file, name: captures(file.details.code, MODULE)[0] ?? '', requires };
}

const stemOf = ({ path }: SourceFile): string => nameOf(path).replace(/\.\w+$/, '');

/** By simple name, the files that may declare it. Main code comes first. */
function declarersIn(files: readonly SourceFile[]): Map<string, SourceFile[]> {
  const declarers = new Map<string, SourceFile[]>();
  for (const file of files.toSorted((a, b) => Number(a.testOnly) - Number(b.testOnly))) {
    for (const name of file.summary.declared) appendTo(declarers, name, file);
  }
  return declarers;
}

/** A Java file may declare further types beside the one that it is named after. */
function declaresAtTopLevel(file: SourceFile, simpleName: string): boolean {
  return (
    file.syntax !== 'java' || stemOf(file) === simpleName || file.details.outline.topLevelTypes.includes(simpleName)
  );
}

/** One project's files: the types that they declare, and the names that they hold. */
export class ProjectSources {
  /** Java and other JVM languages, without `module-info` and `package-info`. */
  readonly codeFiles: readonly SourceFile[];
  readonly packages: ReadonlyMap<string, readonly SourceFile[]>;
  readonly javaModule: JavaModule | undefined;
  private readonly declarers = new Map<string, Map<string, SourceFile[]>>();
  private readonly indexes = new Map<string, NameIndex>();

  constructor(
    readonly project: Project,
    readonly files: readonly SourceFile[],
    readonly gaps: Gaps,
  ) {
    this.codeFiles = files.filter(
      ({ summary, path }) => summary.packageName !== undefined && !path.endsWith('-info.java'),
    );
    this.packages = groupBy(this.codeFiles, ({ summary }) => summary.packageName ?? '');
    this.javaModule = javaModuleIn(files);
  }

  /** Of what a compiler sees, or of what only strings and resources say. */
  indexOf(list: 'names' | 'mentions'): NameIndex {
    return memoized(this.indexes, list, () => new NameIndex(this.files, list));
  }

  /** The simple names in a package that may be types. */
  namesIn(packageName: string): ReadonlyMap<string, readonly SourceFile[]> | undefined {
    const files = this.packages.get(packageName);
    return files && memoized(this.declarers, packageName, () => declarersIn(files));
  }

  typeIn(packageName: string, simpleName: string): DeclaredType | undefined {
    const declarers = this.namesIn(packageName)?.get(simpleName);
    const file = declarers?.find((each) => declaresAtTopLevel(each, simpleName));
    return file && { name: qualified(packageName, simpleName), file, project: this.project };
  }

  /** The type of a package that a longer name starts with: the name may go on to a member or a nested type. */
  typeUnder(packageName: string, name: string): DeclaredType | undefined {
    const part = partAfter(packageName, name);
    // A function of another language may share its name with a package, and nothing can follow a function.
    const isFollowed = packageName.length + 1 + part.length < name.length;
    if (isFollowed && /^[a-z]/.test(part) && this.typeIn(packageName, part)?.file.syntax !== 'java') return undefined;
    const nested = part.indexOf('$', 1);
    return this.typeIn(packageName, part) ?? (nested < 0 ? undefined : this.typeIn(packageName, part.slice(0, nested)));
  }

  /** The file that a qualified name leads to; for a wildcard, one of its package, from main code if there is any. */
  fileOf(name: string): SourceFile | undefined {
    const inPackage = name.endsWith('.*') ? this.packages.get(name.slice(0, -'.*'.length)) : undefined;
    if (inPackage) return inPackage.find(({ testOnly }) => !testOnly) ?? inPackage[0];
    for (const qualifier of qualifiersOf(name)) {
      const type = this.typeUnder(qualifier, name);
      if (type) return type.file;
    }
    return this.typeIn('', name)?.file;
  }
}

import { appendTo, unique } from '../../util/collections';
import { nameOf } from '../../util/paths';
import { outlineOf } from './outline';
import { LETTER, type SourceFile } from './source-file';

const TYPE_DECLARATION = new RegExp(String.raw`\b(?:class|interface|enum|record)\s+(${LETTER}+)`, 'g');

/** One project's part of a package. */
export class JavaPackage {
  private readonly namesakes: Map<string, SourceFile>;
  private knownDeclarers: Map<string, SourceFile[]> | undefined;
  private namePattern: RegExp | undefined;

  constructor(readonly files: readonly SourceFile[]) {
    // Where main and test code both declare a type, the main one stands.
    const testsFirst = files.toSorted((a, b) => Number(b.testOnly) - Number(a.testOnly));
    this.namesakes = new Map(testsFirst.map((file) => [nameOf(file.path).replace(/\.\w+$/, ''), file]));
  }

  /** The file that is named after a type. */
  namesakeOf(simpleName: string): SourceFile | undefined {
    return this.namesakes.get(simpleName);
  }

  /** A file may declare further types beside the one that it is named after. */
  fileOf(simpleName: string): SourceFile | undefined {
    return (
      this.namesakes.get(simpleName) ??
      this.declarers.get(simpleName)?.find((file) => outlineOf(file).topLevelTypes.includes(simpleName))
    );
  }

  /** The simple names of its types that stand in a file's code. */
  namesIn(file: SourceFile): string[] {
    if (!this.namePattern) {
      const names = [...this.namesakes.keys(), ...this.declarers.keys()];
      const initials = unique(names.map((name) => name.match(LETTER)?.[0])).join('');
      this.namePattern = new RegExp(`[${initials}](?<!${LETTER}.)${LETTER}*`, 'g');
    }
    return unique(file.code.match(this.namePattern) ?? []).filter((name) => this.fileOf(name) && file.words.has(name));
  }

  /** By name, the files that declare such a type at any depth. */
  private get declarers(): ReadonlyMap<string, readonly SourceFile[]> {
    if (this.knownDeclarers) return this.knownDeclarers;
    const declarers = (this.knownDeclarers = new Map<string, SourceFile[]>());
    for (const file of this.files) {
      for (const [, name = ''] of file.code.matchAll(TYPE_DECLARATION)) appendTo(declarers, name, file);
    }
    return declarers;
  }
}

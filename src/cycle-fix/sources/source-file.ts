import { splitJava, withoutComments, type Syntax } from './comments';
import { lastPartOf, LETTER, wordsIn } from './names';
import { readOutline, type Outline } from './outline';
import type { FoundFile } from './project-files';
import type { Summary } from './summary';

/** Where a file's text comes from again, and where what was made of it is kept for a while. */
export interface TextStore {
  textOf(path: string): string;
  detailsOf(file: SourceFile): Details;
}

/** What few files are asked for, and takes much room. */
export class Details {
  /** Without comments, and for Java without the content of literals. */
  readonly code: string;
  private knownWords: ReadonlySet<string> | undefined;
  private knownOutline: Outline | undefined;

  constructor(
    text: string,
    private readonly syntax: Syntax,
  ) {
    this.code = syntax === 'java' ? splitJava(text).code : withoutComments(text, syntax);
  }

  get words(): ReadonlySet<string> {
    return (this.knownWords ??= new Set(wordsIn(this.code)));
  }

  get outline(): Outline {
    return (this.knownOutline ??= readOutline(this.code, this.syntax));
  }
}

/** A file that may name types. It holds no text. */
export class SourceFile {
  readonly path: string;
  readonly testOnly: boolean;
  readonly syntax: Syntax;

  constructor(
    { path, testOnly, syntax }: FoundFile,
    readonly summary: Summary,
    private readonly store: TextStore,
  ) {
    this.path = path;
    this.testOnly = testOnly;
    this.syntax = syntax;
  }

  get details(): Details {
    return this.store.detailsOf(this);
  }

  /** Where a name, or else its last part, first stands. */
  lineOf(name: string): number {
    const code = withoutComments(this.store.textOf(this.path), this.syntax);
    const offsetOf = (text: string): number =>
      code.search(new RegExp(`(?<!${LETTER})${text.replace(/[.*$]/g, '\\$&')}(?!${LETTER})`));
    const offset = [name, lastPartOf(name)].map(offsetOf).find((found) => found >= 0) ?? 0;
    return code.slice(0, offset).split('\n').length;
  }
}

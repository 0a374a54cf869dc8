import { nameOf } from '../../util/paths';
import { withoutComments, withoutLiterals, type Syntax } from './comments';
import type { FoundFile } from './project-files';

/** One character of a Java identifier, for patterns. */
export const LETTER = String.raw`[\w$\u00aa-\ufefe]`;
const DOTTED = String.raw`${LETTER}+(?:\s*\.\s*(?:${LETTER}+|\*))*`;
const WORD = new RegExp(`${LETTER}+`, 'g');
const NAME = new RegExp(DOTTED, 'g');
const PACKAGE = new RegExp(String.raw`^[^{;]*?\bpackage\s+(${DOTTED})`);
const IMPORT = new RegExp(String.raw`\bimport\s+(?:static\s+)?(${DOTTED})\s*;`, 'g');
const MODULE = new RegExp(String.raw`\bmodule\s+(${DOTTED})\s*\{`);
const REQUIRES = new RegExp(String.raw`\brequires\s+(?:(?:transitive|static)\s+)*(${DOTTED})`, 'g');

export const withoutSpaces = (name: string): string => name.replace(/\s+/g, '');

export function qualified(packageName: string, simpleName: string): string {
  return packageName ? `${packageName}.${simpleName}` : simpleName;
}

export function qualifierOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf('.')));
}

export function lastPartOf(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

/** Words and dotted names. */
export function namesIn(code: string): string[] {
  return code.match(NAME)?.map(withoutSpaces) ?? [];
}

function captures(code: string, pattern: RegExp): string[] {
  return [...code.matchAll(pattern)].map(([, name = '']) => withoutSpaces(name));
}

/** The usual opening of a Java file, which spares a pass over all of it. */
function plainPackageIn(text: string): string | undefined {
  const token = /\s+|\/\*[^]*?\*\/|\/\/[^\r\n]*|package ([\w.]+);/y;
  for (let match; (match = token.exec(text));) if (match[1]) return match[1];
  return undefined;
}

/** A file that may name types. Whatever takes a pass over the whole text is worked out when first asked for. */
export class SourceFile {
  readonly path: string;
  readonly testOnly: boolean;
  readonly syntax: Syntax;
  /** Undefined for a resource. */
  readonly packageName: string | undefined;
  private text: string;
  private isTextCode = false;
  private knownImports: readonly string[] | undefined;
  private knownWords: ReadonlySet<string> | undefined;

  constructor({ path, testOnly, syntax }: FoundFile, text: string) {
    this.path = path;
    this.testOnly = testOnly;
    this.syntax = syntax;
    // A service file is named after the type that its lines implement.
    const title = path.includes('/META-INF/services/') ? `${nameOf(path)} ` : '';
    this.text = title + text;
    const isCode = syntax === 'java' || syntax === 'script';
    this.packageName = isCode ? (plainPackageIn(text) ?? withoutSpaces(PACKAGE.exec(this.code)?.[1] ?? '')) : undefined;
  }

  /** The text without its comments, on the same lines. */
  get code(): string {
    if (!this.isTextCode) this.text = withoutComments(this.text, this.syntax);
    this.isTextCode = true;
    return this.text;
  }

  /** Static ones too. A wildcard ends in `.*`. */
  get imports(): readonly string[] {
    return (this.knownImports ??= this.packageName === undefined ? [] : captures(this.code, IMPORT));
  }

  /** The identifiers outside of string literals. */
  get words(): ReadonlySet<string> {
    return (this.knownWords ??= new Set((this.syntax === 'java' ? withoutLiterals(this.code) : this.code).match(WORD)));
  }

  /** Where a name, or else its last part, first stands. */
  lineOf(name: string): number {
    let offset = this.code.indexOf(name);
    if (offset < 0) offset = [...this.code.matchAll(WORD)].find(([word]) => word === lastPartOf(name))?.index ?? 0;
    return this.code.slice(0, offset).split('\n').length;
  }
}

/** What a `module-info.java` declares. */
export interface JavaModule {
  readonly file: SourceFile;
  readonly name: string;
  readonly requires: readonly string[];
}

export function javaModuleIn(files: readonly SourceFile[]): JavaModule | undefined {
  const infos = files.filter(({ path }) => path.endsWith('/module-info.java'));
  const file = infos.find(({ testOnly }) => !testOnly) ?? infos[0];
  const requires = infos.flatMap(({ code }) => captures(code, REQUIRES));
  return file && { file, name: withoutSpaces(MODULE.exec(file.code)?.[1] ?? ''), requires };
}

import { nameOf } from '../../util/paths';
import { isCode, splitJava, withoutComments, type Syntax } from './comments';
import { captures, DOTTED, LETTER, withoutSpaces } from './names';
import { importsOfOtherLanguage, topLevelNamesOfOtherLanguage } from './other-languages';

/** All that is kept of a file's text. Lists may hold repeats. */
export interface Summary {
  /** Undefined for a resource. */
  readonly packageName: string | undefined;
  /** Static ones too. A wildcard ends in `.*`. */
  readonly imports: readonly string[];
  /** The dotted names that a compiler sees, with the imports. */
  readonly names: readonly string[];
  /** The dotted names in strings, or anywhere in a resource. */
  readonly mentions: readonly string[];
  /** The simple names that it declares: for Java, those of its types at any depth. */
  readonly declared: readonly string[];
}

const PACKAGE = new RegExp(String.raw`^[^{;]*?\bpackage\s+(${DOTTED})`);
const IMPORT = new RegExp(String.raw`\bimport\s+(?:static\s+)?(${DOTTED})\s*;`, 'g');
const TYPE_DECLARATION = new RegExp(String.raw`\b(?:class|interface|enum|record)\s+(${LETTER}+)`, 'g');
const NAME_START = String.raw`(?<!${LETTER}|\.)(?!\d|this\.)`;
/** Most dotted names in code are calls. A method's name is left off, and `list.add(` is then no name at all. */
const NAME_IN_JAVA = new RegExp(
  String.raw`${NAME_START}${LETTER}+(?:\s*\.\s*(?:[A-Z]${LETTER}*|${LETTER}+(?!${LETTER}|\s*\()|\*))+`,
  'g',
);
/** What only looks like a call: the making of a type whose name is in lower case. */
const LOWER_CASE_TYPE = new RegExp(String.raw`(?:\bnew\s+|@)((?:\w+\.)+[^\s(<A-Z.]${LETTER}*)\s*\(`, 'g');
const NAME_IN_TEXT = new RegExp(String.raw`${NAME_START}${LETTER}+(?:\.(?:${LETTER}+|\*))+`, 'g');

const packageIn = (code: string): string => withoutSpaces(PACKAGE.exec(code)?.[1] ?? '');
const namesInText = (text: string): string[] => text.match(NAME_IN_TEXT) ?? [];

function javaSummary(text: string): Summary {
  const { code, literals } = splitJava(text);
  return {
    packageName: packageIn(code),
    imports: captures(code, IMPORT),
    names: (code.match(NAME_IN_JAVA)?.map(withoutSpaces) ?? []).concat(captures(code, LOWER_CASE_TYPE)),
    mentions: namesInText(literals),
    declared: captures(code, TYPE_DECLARATION),
  };
}

/** Its strings may hold code, so their names count as the compiler's. */
function otherLanguageSummary(path: string, written: string): Summary {
  // Kotlin quotes the parts of a name that are keywords.
  const code = written.replaceAll('`', '');
  const imports = importsOfOtherLanguage(code);
  const declared = topLevelNamesOfOtherLanguage(path, code);
  return { packageName: packageIn(code), imports, names: imports.concat(namesInText(code)), mentions: [], declared };
}

export function summaryOf(path: string, syntax: Syntax, text: string): Summary {
  if (syntax === 'java') return javaSummary(text);
  const content = withoutComments(text, syntax);
  if (isCode(syntax)) return otherLanguageSummary(path, content);
  // A service file is named after the type that its lines implement.
  const title = path.includes('/META-INF/services/') ? [nameOf(path)] : [];
  return { packageName: undefined, imports: [], names: [], mentions: title.concat(namesInText(content)), declared: [] };
}

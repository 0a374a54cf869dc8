import { nameOf } from '../../util/paths';
import { withoutLiterals } from './comments';
import { captures, LETTER } from './names';

const IMPORT = new RegExp(String.raw`\bimport[ \t]+(?:static[ \t]+)?((?:${LETTER}+\.)+)(\{[^}]*\}|${LETTER}+|\*)`, 'g');
const SELECTOR = new RegExp(String.raw`(?:^|[{,])\s*(${LETTER}+|\*)`, 'g');
const TYPE = new RegExp(
  String.raw`(?<!::|package\s)\b(?:(?:enum\s+|fun\s+)?(?:class|interface)|enum|object|trait|aspect|typealias)\s+(${LETTER}+)`,
  'g',
);
/** The name comes after any type parameters and receiver. */
const FUNCTION = new RegExp(String.raw`\bfun\b[^({=]*?(?<!${LETTER})(${LETTER}+)\s*\(`, 'g');
const PROPERTY = new RegExp(String.raw`\bva[lr]\s+(?:[^:=\n]*\.)?(${LETTER}+)`, 'g');
const JVM_NAME = /@file:\s*JvmName\("([^"]+)"\)/g;

/** Of Kotlin, Scala, Groovy and the like, in Java's form: Scala's `a.{B, C => D, _}` is `a.B`, `a.C` and `a.*`. */
export function importsOfOtherLanguage(code: string): string[] {
  return [...code.matchAll(IMPORT)].flatMap(([, qualifier = '', selectors = '']) =>
    captures(selectors, SELECTOR).map((name) => qualifier + (name === '_' ? '*' : name)),
  );
}

/** The code outside all braces and parentheses. */
function topLevelOf(code: string): string {
  let depth = 0;
  return withoutLiterals(code).replace(/[{(]|[})]|[^{}()]+/g, (piece) => {
    if (piece === '{' || piece === '(') return depth++ ? '' : piece;
    if (piece === '}' || piece === ')') depth = Math.max(0, depth - 1);
    return depth ? '' : piece;
  });
}

/** What other files may import: types, and in Kotlin also functions, properties and the class that holds them for Java. */
export function topLevelNamesOfOtherLanguage(path: string, code: string): string[] {
  const topLevel = topLevelOf(code);
  const types = captures(topLevel, TYPE);
  if (!path.endsWith('.kt')) return types;
  const facade = nameOf(path).replace(/^(.)(.*)\.kt$/, (_, first: string, rest) => `${first.toUpperCase()}${rest}Kt`);
  return types.concat(captures(topLevel, FUNCTION), captures(topLevel, PROPERTY), captures(code, JVM_NAME), facade);
}

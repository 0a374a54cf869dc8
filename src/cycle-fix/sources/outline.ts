import type { Syntax } from './comments';
import { DOTTED, LETTER, namesIn } from './names';

/** The head of a type or of a member. */
export interface Signature {
  /** The names by which another file would use it. Empty where using the type is enough, as for its supertypes. */
  triggers: readonly string[];
  readonly kind: 'type' | 'method' | 'field';
  readonly isPrivate: boolean;
  /** The nested type that it heads or is a member of. A compiler reads that only when something names it. */
  readonly nestedType: string | undefined;
  readonly names: readonly string[];
}

/** What a file shows to others. */
export interface Outline {
  readonly topLevelTypes: readonly string[];
  readonly signatures: readonly Signature[];
}

interface OpenType {
  readonly keyword: string;
  readonly nestedType: string | undefined;
  readonly members: Signature[];
  abstractMethods: number;
}

const TYPE_HEAD = new RegExp(String.raw`(?<!\.\s*|${LETTER})(class|interface|enum|record)\s+(${LETTER}+)`);
const METHOD_OR_FIELD = new RegExp(String.raw`(?<!${LETTER})${LETTER}+(?=\s*(?:[(=[]|$|,[^)]*$))`, 'g');
const ANNOTATION = new RegExp(String.raw`@(?!interface\b)${DOTTED}(?:\s*\((?:[^()]|\([^()]*\))*\))?`, 'g');
const SUPERTYPES = /(?<!\?\s*)\b(?:extends|implements)\s+([^{;()]*)/g;

function endOfBlock(code: string, start: number): number {
  const brace = /[{}]/g;
  brace.lastIndex = start;
  for (let depth = 1, match; depth && (match = brace.exec(code));) depth += match[0] === '{' ? 1 : -1;
  return brace.lastIndex || code.length;
}

/** Some members are read by a compiler though no file names them. */
function close({ keyword, members, abstractMethods }: OpenType): void {
  // A lambda has all methods of its interface looked through; `equals` may be a second abstract one.
  const mayBeFunctional = keyword === 'interface' && abstractMethods <= 1;
  for (const member of members) {
    if (member.kind === 'method' ? mayBeFunctional : keyword === 'enum') member.triggers = [];
  }
}

function javaOutline(written: string): Outline {
  // A compiler does without the annotations of a class that it only reads.
  const code = written.replace(ANNOTATION, ' ');
  const topLevelTypes: string[] = [];
  const signatures: Signature[] = [];
  const openTypes: OpenType[] = [];
  const boundary = /[{};]/g;
  for (let start = 0, match; (match = boundary.exec(code)); start = boundary.lastIndex) {
    const head = code.slice(start, match.index);
    const [, keyword, typeName] = (match[0] === '{' && TYPE_HEAD.exec(head)) || [];
    const open = openTypes.at(-1);
    const isPrivate = /\bprivate\b/.test(head);
    if (keyword && typeName) {
      if (!open) topLevelTypes.push(typeName);
      const nestedType = open && typeName;
      openTypes.push({ keyword, nestedType, members: [], abstractMethods: 0 });
      signatures.push({ triggers: [], kind: 'type', isPrivate, nestedType, names: namesIn(head) });
      continue;
    }
    const triggers = open && head.match(METHOD_OR_FIELD);
    if (open && triggers) {
      const [declarator = ''] = head.split('=', 1);
      const kind = declarator.includes('(') ? 'method' : 'field';
      const signature: Signature = {
        triggers,
        kind,
        isPrivate,
        nestedType: open.nestedType,
        names: namesIn(declarator),
      };
      signatures.push(signature);
      open.members.push(signature);
      if (kind === 'method' && match[0] === ';' && !triggers.includes('equals')) open.abstractMethods++;
    }
    if (match[0] === '{') boundary.lastIndex = endOfBlock(code, boundary.lastIndex);
    if (match[0] === '}' && open) close(openTypes.pop() ?? open);
  }
  return { topLevelTypes, signatures };
}

/** Found without looking into the bodies of methods. Other languages infer types, so all that they name may show. */
export function readOutline(code: string, syntax: Syntax): Outline {
  if (syntax === 'java') return javaOutline(code);
  return {
    topLevelTypes: [],
    signatures: [{ triggers: [], kind: 'type', isPrivate: false, nestedType: undefined, names: namesIn(code) }],
  };
}

/** The names that a Java file's classes extend or implement, also its local and anonymous ones. */
export function supertypesIn(code: string): string[] {
  const names = [...code.matchAll(SUPERTYPES)].flatMap(([, list = '']) => namesIn(list));
  const token = new RegExp(String.raw`\bnew\s+(${DOTTED})[^;(){}[]*\(|\(|\)(\s*\{)?`, 'g');
  const made: (string | undefined)[] = [];
  for (const [text, name, body] of code.matchAll(token)) {
    const closed = text.startsWith(')') ? made.pop() : void made.push(name);
    if (closed && body) names.push(...namesIn(closed));
  }
  return names;
}

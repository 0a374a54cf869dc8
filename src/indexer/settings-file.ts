import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import type { Facts } from '../model/facts';
import type { Files } from '../model/files';
import { folderOf, resolvePath } from '../util/paths';
import { unreadableFile, type Problem, type Reading } from '../model/problem';
import { SYSTEM_NAMES, type Settings } from '../model/settings';
import type { Location, Source } from '../model/source';
import { listed } from '../util/wording';
import { backslashCause, misreadText } from './settings-text';

const FORMAT_VERSION = 1;
const SEVERITIES = ['error', 'warning', 'info', 'off'] as const;

class WrongValue extends Error {
  constructor(
    readonly node: Node,
    expected: string,
  ) {
    super(`expected ${expected}`);
  }
}

function text(node: Node): string {
  if (node.type !== 'string') throw new WrongValue(node, 'text in quotes');
  return node.value as string;
}

function scalar(node: Node): string {
  return node.type === 'number' || node.type === 'boolean' ? String(node.value) : text(node);
}

function flag(node: Node): boolean {
  if (node.type !== 'boolean') throw new WrongValue(node, 'true or false');
  return node.value as boolean;
}

function list<T>(node: Node, item: (node: Node) => T): T[] {
  if (node.type !== 'array') throw new WrongValue(node, 'a list in [ ]');
  return (node.children ?? []).map(item);
}

function members(node: Node): Map<string, Node> {
  if (node.type !== 'object') throw new WrongValue(node, 'an object in { }');
  return new Map(
    (node.children ?? []).flatMap(({ children: [key, value] = [] }) => (key && value ? [[text(key), value]] : [])),
  );
}

function table<T>(node: Node, value: (node: Node) => T): Map<string, T> {
  return new Map([...members(node)].map(([key, member]) => [key, value(member)]));
}

function oneOf<T extends string>(names: readonly T[], node: Node): T {
  const name = names.find((candidate) => candidate === node.value);
  if (!name) throw new WrongValue(node, `one of ${names.join(', ')}`);
  return name;
}

type SettingReaders = { readonly [K in keyof Settings]: (node: Node) => Settings[K] };

function settingReaders(source: Source): SettingReaders {
  const path = (node: Node): string => resolvePath(folderOf(source.path), text(node));
  const written = (node: Node): string => source.text.slice(node.offset, node.offset + node.length);
  return {
    systems: (node) => list(node, (name) => oneOf(SYSTEM_NAMES, name)),
    exclude: (node) => list(node, text),
    include: (node) => list(node, text),
    severities: (node) =>
      table(node, (value) => ({
        severity: oneOf(SEVERITIES, value),
        location: rangeOf(source, value.parent ?? value),
      })),
    ignoreChanges: (node) => list(node, text),
    profiles: (node) => list(node, text),
    // A version written as the number 1.10 must not become 1.1.
    properties: (node) => table(node, (value) => (value.type === 'number' ? written(value) : scalar(value))),
    withoutTests: flag,
    anyVersion: flag,
    acceptedCycles: (node) =>
      list(node, (cycle) => ({ projects: list(cycle, text), location: rangeOf(source, cycle) })),
    rules: (node) =>
      list(node, (rule) => {
        const [from, mayNotNeed, reason] = ['from', 'mayNotNeed', 'reason'].map((key) => members(rule).get(key));
        if (!from || !mayNotNeed) throw new WrongValue(rule, '"from" and "mayNotNeed"');
        return {
          from: text(from),
          mayNotNeed: text(mayNotNeed),
          reason: reason && text(reason),
          location: rangeOf(source, rule),
        };
      }),
    jars: (node) => table(node, text),
    repositories: (node) => list(node, path),
    localRepositories: (node) => list(node, path),
  };
}

function rangeOf(source: Source, { offset, length }: Pick<Node, 'offset' | 'length'>): Location {
  return { source, start: offset, end: offset + length };
}

function parseJson(source: Source, files: Files): Node | Problem {
  const errors: ParseError[] = [];
  let root;
  try {
    root = parseTree(source.text, errors, { allowTrailingComma: true });
  } catch {
    return unreadableFile({ source, start: 0, end: 0 }, 'it nests too deeply');
  }
  const [error] = errors;
  if (!error && root?.type === 'object') return root;
  const cause = error
    ? (backslashCause(rangeOf(source, error), files) ??
      printParseErrorCode(error.error)
        .replace(/\B(?=[A-Z])/g, ' ')
        .toLowerCase())
    : 'expected an object in { }';
  return unreadableFile(rangeOf(source, error ?? { offset: 0, length: 0 }), source.text.trim() ? cause : 'it is empty');
}

/** Reads `buildmap.json`, which may hold comments. A wrong setting is reported, and the others still apply. */
export function readSettingsFile(source: Source, { files }: Facts): Reading<Partial<Settings>> {
  const root = parseJson(source, files);
  if ('severity' in root) return { value: undefined, problems: [root] };
  const readers = settingReaders(source);
  const settings: Record<string, unknown> = {};
  const problems = misreadText(source, root, files);
  const report = (severity: Problem['severity'], node: Node, message: string): void =>
    void problems.push({ severity, code: 'bad-setting', message, location: rangeOf(source, node) });

  for (const [key, node] of members(root)) {
    if (Object.hasOwn(readers, key)) {
      try {
        settings[key] = readers[key as keyof Settings](node);
      } catch (error) {
        if (!(error instanceof WrongValue)) throw error;
        report('error', error.node, `"${key}" is left out: ${error.message}`);
      }
    } else if (key === 'version') {
      if (node.value !== FORMAT_VERSION)
        report('warning', node, `This Buildmap knows only version ${FORMAT_VERSION} of this file`);
    } else if (key !== '$schema') {
      report(
        'warning',
        node.parent ?? node,
        `"${key}" is no setting; the settings are ${listed(Object.keys(readers), 20)}`,
      );
    }
  }
  return { value: settings, problems };
}

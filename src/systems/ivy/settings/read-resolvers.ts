import { LIMITS } from '../../../model/limits';
import { childPath } from '../../../util/paths';
import { DEFAULT_REPOSITORY } from '../../../model/repository';
import { isTrue } from '../attributes';
import type { Definition, PatternResolver, Resolver } from './settings';
import { localPath } from '../../../util/file-url';

const MAVEN2_PATTERN = '[organisation]/[module]/[revision]/[artifact]-[revision](-[classifier]).[ext]';
const MAVEN1_PATTERN = '[module]/[type]s/[artifact]-[revision].[ext]';

/** The resolvers and macros defined so far. */
export interface ResolverTable {
  readonly resolvers: Map<string, Resolver>;
  readonly macros: Map<string, Definition>;
  /** Relative patterns, which Ivy refuses, are taken from here. */
  readonly folder: string;
  warn(at: Definition, message: string): void;
}

export function mapValues(definition: Definition, change: (value: string) => string): Definition {
  return {
    ...definition,
    attributes: new Map([...definition.attributes].map(([name, value]) => [name, change(value)])),
    children: definition.children.map((inner) => mapValues(inner, change)),
  };
}

/** In an `ibiblio` resolver the POM lies where an artifact of its type would. */
function asPomPattern(pattern: string): string {
  return pattern.replace(/\[(type|ext)\]/g, 'pom').replaceAll('[artifact]', '[module]');
}

function patternResolver(definition: Definition, name: string, folder: string): PatternResolver {
  const { tag, attributes } = definition;
  const groupAsPath = isTrue(attributes.get('m2compatible'));
  const written = (kind: string): string[] =>
    definition.children.flatMap((inner) => (inner.tag === kind ? (inner.attributes.get('pattern') ?? []) : []));
  let [descriptorPatterns, artifactPatterns] = [written('ivy'), written('artifact')];
  let maven2Root;
  if (tag === 'ibiblio') {
    const root = attributes.get('root') ?? DEFAULT_REPOSITORY.url;
    const pattern = attributes.get('pattern') ?? (groupAsPath ? MAVEN2_PATTERN : MAVEN1_PATTERN);
    const usesPoms = groupAsPath && isTrue(attributes.get('usepoms'), true);
    artifactPatterns = [childPath(root, pattern)];
    descriptorPatterns = usesPoms ? [childPath(root, asPomPattern(pattern))] : [];
    if (usesPoms && pattern === MAVEN2_PATTERN) maven2Root = root;
  }
  const isLocal =
    ['filesystem', 'url', 'ibiblio', 'vfs'].includes(tag) &&
    [...descriptorPatterns, ...artifactPatterns].every((pattern) => localPath(folder, pattern));
  const placed = (patterns: string[]): string[] =>
    isLocal ? patterns.flatMap((pattern) => localPath(folder, pattern) ?? []) : patterns;
  const layout = { descriptorPatterns: placed(descriptorPatterns), artifactPatterns: placed(artifactPatterns) };
  return { kind: isLocal ? 'local' : 'remote', name, layout: { ...layout, groupAsPath }, maven2Root, definition };
}

/** The resolver inside a `<macrodef>`, with the attributes and elements of this use put in. */
function expandMacro(macro: Definition, use: Definition): Definition | undefined {
  const declared = (tag: string): Definition[] => macro.children.filter((inner) => inner.tag === tag);
  const values = new Map(
    declared('attribute').map(({ attributes }) => [attributes.get('name'), attributes.get('default')]),
  );
  const slots = new Set(declared('element').map(({ attributes }) => attributes.get('name')));
  const filled = (definition: Definition): Definition => ({
    ...definition,
    children: definition.children.flatMap((inner) =>
      slots.has(inner.tag) ? (use.children.find(({ tag }) => tag === inner.tag)?.children ?? []) : [filled(inner)],
    ),
  });
  const body = macro.children.find(({ tag }) => tag !== 'attribute' && tag !== 'element');
  if (!body) return undefined;
  const expanded = mapValues(filled(body), (value) =>
    value.replace(/@\{([^{}]*)\}/g, (whole, name: string) => use.attributes.get(name) ?? values.get(name) ?? whole),
  );
  return { ...expanded, attributes: new Map(expanded.attributes).set('name', use.attributes.get('name') ?? '') };
}

/** Adds a resolver and those inside it to the table. */
export function defineResolver(table: ResolverTable, top: Definition): void {
  // References and macros can multiply a short file, so every resolver that one definition leads to is counted.
  let count = 0;
  function define(definition: Definition | undefined): Resolver[] {
    if (!definition || ++count > LIMITS.nestingDepth) return [];
    const { tag, attributes, children } = definition;
    const macro = table.macros.get(tag);
    if (macro) return define(expandMacro(macro, definition));
    const reference = attributes.get('ref');
    if (reference !== undefined) {
      const known = table.resolvers.get(reference);
      if (!known) table.warn(definition, `No resolver "${reference}" is defined before this`);
      return known && (count += sizeOf(known)) <= LIMITS.nestingDepth ? [known] : [];
    }
    const name = attributes.get('name') ?? tag;
    const resolver: Resolver =
      tag === 'chain' || tag === 'dual'
        ? { kind: tag, name, members: children.flatMap(define), definition }
        : patternResolver(definition, name, table.folder);
    table.resolvers.set(name, resolver);
    return [resolver];
  }
  define(top);
  if (count > LIMITS.nestingDepth)
    table.warn(top, `The resolvers in this one past the limit of ${LIMITS.nestingDepth} are left out`);
}

function sizeOf(resolver: Resolver): number {
  return 'members' in resolver ? resolver.members.reduce((size, member) => size + sizeOf(member), 1) : 1;
}

import type { Facts } from '../../model/facts';
import { LIMITS } from '../../model/limits';
import { unreadableFile, type Problem } from '../../model/problem';
import type { Location } from '../../model/source';
import type { RawParent, RawPom } from './raw-pom';
import { pomAt, readPomAt } from './pom-files';
import { isPomlessFile } from './tycho/pomless-files';
import { satisfies } from './version-range';

export interface Identity {
  readonly group: string;
  readonly artifact: string;
  readonly version: string;
}

/** A search for a parent or a BOM by its coordinates. */
export interface Lookup extends Identity {
  readonly path: string | undefined;
  /** Empty when the workspace has it. */
  readonly searched: readonly string[];
  /** The range that `version` was chosen from. */
  readonly range?: string | undefined;
}

export type PomFinder = (wanted: Identity, asker: string) => Lookup;

export interface Lineage {
  /** The POM itself, then its parent, and so on. */
  readonly poms: readonly [RawPom, ...RawPom[]];
  readonly isComplete: boolean;
  readonly lookups: readonly Lookup[];
  readonly problems: readonly Problem[];
}

function pathOfParent(facts: Facts, { parent, path: asker }: RawPom): string | undefined {
  const path = parent?.path && pomAt(facts, parent.path, asker);
  // Most POMs in a repository have none there, and a failed read costs more than a look.
  return path && (isPomlessFile(path) || facts.kindOf(path)) ? path : undefined;
}

/** As written, in the POM or its `<parent>`. Maven 4 infers what both leave out from the POMs above. */
function writtenValue(facts: Facts, start: RawPom, name: 'group' | 'version'): string | undefined {
  let pom: RawPom | undefined = start;
  for (let depth = 0; pom && depth < LIMITS.expansionDepth; depth++) {
    const value = pom.values.get(name === 'group' ? 'groupId' : name) ?? pom.parent?.[name];
    if (value !== undefined) return value;
    const path: string | undefined = pathOfParent(facts, pom);
    pom = path === undefined ? undefined : readPomAt(facts, path).value;
  }
  return undefined;
}

function isNamedBy(facts: Facts, { group, artifact, version }: RawParent, candidate: RawPom): boolean {
  return (
    (artifact === undefined || artifact === candidate.artifact) &&
    (group === undefined || group === writtenValue(facts, candidate, 'group')) &&
    (version === undefined || satisfies(version, writtenValue(facts, candidate, 'version') ?? version))
  );
}

export function missingPomProblem(role: 'parent' | 'BOM', lookup: Lookup, location: Location): Problem {
  const name = [lookup.group, lookup.artifact, lookup.version].filter(Boolean).join(':');
  const state = lookup.path ? `cannot be read from ${lookup.path}` : 'is not in the workspace or a local repository';
  const message = `The ${role}${name && ' '}${name} ${state}, so what it declares is not known`;
  const opening =
    'These parents and BOMs are not in the workspace or a local repository, so what they declare is not known: ';
  const causes = lookup.path ? undefined : [{ opening, item: name, ending: '' }];
  return { severity: 'info', code: `missing-${role.toLowerCase()}`, message, location, causes };
}

/** The same problem from wherever the loop is entered, so that it is reported once. */
export function loopProblem(role: 'parent' | 'import', hops: readonly { name: string; location: Location }[]): Problem {
  const least = hops.reduce((a, b) => (b.location.source.path < a.location.source.path ? b : a));
  const first = hops.indexOf(least);
  const chain = [...hops.slice(first), ...hops.slice(0, first), least].map(({ name }) => name).join(' → ');
  const message = `${least.name} ${role === 'parent' ? 'is its own parent' : 'imports itself'}: ${chain}`;
  return { severity: 'error', code: `${role}-loop`, message, location: least.location };
}

/** Each parent is looked for at its `relativePath`, and then by `find`. */
export function lineageOf(facts: Facts, start: RawPom, find?: PomFinder): Lineage {
  const poms: [RawPom, ...RawPom[]] = [start];
  const lookups: Lookup[] = [];
  const broken = (problems: readonly Problem[]): Lineage => ({ poms, isComplete: false, lookups, problems });
  for (let pom = start; pom.parent;) {
    const { group = '', artifact = '', version = '', location } = pom.parent;
    const path = pathOfParent(facts, pom);
    const atPath = path === undefined ? undefined : readPomAt(facts, path);
    let parent = atPath?.value;
    if (!parent || !isNamedBy(facts, pom.parent, parent)) {
      const lookup = find?.({ group, artifact, version }, pom.path);
      if (!lookup) return broken([]);
      lookups.push(lookup);
      parent = lookup.path === undefined ? undefined : readPomAt(facts, lookup.path).value;
      if (!parent && !atPath?.value && atPath?.problems.length) return broken(atPath.problems);
      if (!parent) return broken([missingPomProblem('parent', lookup, location)]);
    }
    if (poms.includes(parent)) {
      const loop = poms.slice(poms.indexOf(parent));
      const hops = loop.map((each) => ({ name: each.artifact, location: each.parent?.location ?? each.location }));
      return broken([loopProblem('parent', hops)]);
    }
    if (poms.length > LIMITS.expansionDepth) {
      const cause = `it has more parents above it than the limit of ${LIMITS.expansionDepth}`;
      return broken([unreadableFile(start.parent?.location ?? location, cause)]);
    }
    poms.push((pom = parent));
  }
  return { poms, isComplete: true, lookups, problems: [] };
}

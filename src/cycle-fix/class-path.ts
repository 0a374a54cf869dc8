import { memoized } from '../util/collections';
import type { Coordinates, Declaration, Edge, ExcludedModule, Project } from '../model/workspace';
import { isExcluded, mayFilter } from './filters';

/** Who can compile against something: nobody, only tests, or all code. Tests also see what is for run time. */
export const NOBODY = 0;
export const TESTS = 1;
export const ALL_CODE = 2;
export type Access = typeof NOBODY | typeof TESTS | typeof ALL_CODE;

/** A project on another's class path. */
export interface Entry {
  mainClasses: Access;
  testClasses: Access;
  /** Who sees its own dependencies, and which of those stay behind. */
  dependencies: Access;
  exclusions: readonly ExcludedModule[];
}

export interface ClassPath {
  readonly entries: ReadonlyMap<Project, Entry>;
  /** A way was not followed, because it may hold something back. */
  readonly metFilter: boolean;
  /** How many edges were looked at. */
  readonly work: number;
}

export interface Ways {
  /** `isOwn`: the declaration is the starting project's. */
  follows(declaration: Declaration, isOwn: boolean): boolean;
  /** Leaves out what may not arrive. */
  readonly onlySure: boolean;
}

/** A fragment compiles against all that its host does, exported or not. */
export const isHosting = ({ system, removable }: Declaration): boolean => system === 'osgi' && !removable;

export const isForRunTime = (scope: string): boolean => /^runtime(->.*)?$|[rR]untimeOnly$/.test(scope);

/** A POM that is needed for its dependencies has no classes of its own. */
export const bringsClasses = ({ onClasspath, exclusions }: Declaration): boolean => onClasspath || !!exclusions;

export function accessBy({ testOnly, scope }: Pick<Declaration, 'testOnly' | 'scope'>): Access {
  return testOnly || (scope !== 'compile' && isForRunTime(scope)) ? TESTS : ALL_CODE;
}

/** Maven's test-jar comes without the main classes. */
const isTestJar = ({ system, usesTests }: Declaration): boolean => system === 'maven' && usesTests === true;

const coordinates = new WeakMap<Project, Coordinates[]>();
const coordinatesOf = (project: Project): Coordinates[] =>
  memoized(coordinates, project, () => project.modules.flatMap(({ provides }) => provides));

interface Management {
  readonly access: Access;
  readonly exclusions: readonly ExcludedModule[];
}

const UNMANAGED: Management = { access: ALL_CODE, exclusions: [] };

function managementOf(root: Project, target: Project): Management {
  const managed = root.modules.flatMap((module) =>
    coordinatesOf(target).flatMap((each) => module.managementOf?.(each) ?? []),
  );
  const isNarrowed = managed.some(({ scope }) => scope === 'test' || scope === 'runtime');
  return { access: isNarrowed ? TESTS : ALL_CODE, exclusions: managed.flatMap(({ exclusions }) => exclusions) };
}

/** In Maven, the scope that a project gives a dependency itself beats a wider one that comes through others. */
function narrowedBy(root: Project, ways: Ways): Set<Project> {
  const narrows = (each: Declaration): boolean =>
    each.system === 'maven' &&
    each.onClasspath &&
    !each.usesTests &&
    accessBy(each) === TESTS &&
    ways.follows(each, true);
  return new Set(root.needs.filter(({ declarations }) => declarations.some(narrows)).map(({ to }) => to));
}

/** The projects that `root` compiles against. As in Maven, the nearest way to a project decides what comes with it. */
export function classPathOf(root: Project, ways: Ways): ClassPath {
  const entries = new Map<Project, Entry>();
  const narrowed = narrowedBy(root, ways);
  const managements = new Map<Project, Management>();
  const hosts = root.needs.filter(({ declarations }) => declarations.some(isHosting)).map(({ to }) => to);
  let metFilter = false;
  let work = 0;

  for (const access of [ALL_CODE, TESTS] as const) {
    const queue = [{ project: root, exclusions: [] as readonly ExcludedModule[] }];
    // A project's jar and its test-jar each bring its dependencies.
    const [entered, enteredByTestJar] = [new Set<Project>(), new Set<Project>()];

    const follow = (
      { to }: Edge,
      declaration: Declaration,
      isOwn: boolean,
      before: readonly ExcludedModule[],
    ): void => {
      const isTestsOnly = isTestJar(declaration);
      const managed = ways.onlySure ? memoized(managements, to, () => managementOf(root, to)) : UNMANAGED;
      if (!isOwn && !isTestsOnly && (narrowed.has(to) ? TESTS : managed.access) < access) return;
      const entry = memoized(entries, to, () => emptyEntry());
      if (declaration.onClasspath && !isTestsOnly) entry.mainClasses ||= access;
      if (declaration.onClasspath && declaration.usesTests !== false) entry.testClasses ||= access;
      const seen = isTestsOnly ? enteredByTestJar : entered;
      if (seen.has(to)) return;
      if (ways.onlySure && mayFilter(declaration)) return void (metFilter = true);
      seen.add(to);
      const exclusions = before.concat(declaration.exclusions ?? [], managed.exclusions);
      if (!entry.dependencies) Object.assign(entry, { dependencies: access, exclusions });
      queue.push({ project: to, exclusions });
    };

    for (const [position, { project, exclusions }] of queue.entries()) {
      const isOwn = !position || hosts.includes(project);
      work += project.needs.length;
      for (const edge of project.needs) {
        if (exclusions.length && coordinatesOf(edge.to).some((each) => isExcluded(exclusions, each))) continue;
        for (const declaration of edge.declarations) {
          const arrives =
            (isOwn || declaration.exported) && bringsClasses(declaration) && accessBy(declaration) >= access;
          if (arrives && ways.follows(declaration, !position)) follow(edge, declaration, isOwn, exclusions);
        }
      }
    }
  }
  return { entries, metFilter, work };
}

function emptyEntry(): Entry {
  return { mainClasses: NOBODY, testClasses: NOBODY, dependencies: NOBODY, exclusions: [] };
}

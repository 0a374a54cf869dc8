import { hasProperty } from '../../properties/property-reference';
import { lineageOf, type Identity, type Lookup, type PomFinder } from './lineage';
import { findInRepositories, listedVersions, pomArtifact, versionListFolders } from './local-repository';
import { Model } from './model';
import { NONE } from './raw-pom';
import { readPomAt } from './pom-files';
import type { Session } from './session';
import { compareVersions } from './version';
import { isRange, satisfies } from './version-range';
import { workspacePoms } from './workspace-poms';

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.lastIndexOf('/', length - 1);
}

/** Of several copies of one project, the one whose path is most like the asker's. */
export function nearestTo<T extends { readonly path: string | undefined }>(
  asker: string,
  copies: readonly T[],
): T | undefined {
  const likeness = ({ path = '' }: T): number => sharedLength(path, asker);
  return copies.length > 1 ? copies.reduce((best, copy) => (likeness(copy) > likeness(best) ? copy : best)) : copies[0];
}

/** A candidate's own parents are found by path alone when a parent is sought, so that the search cannot loop. */
function candidateAt(session: Session, path: string, sought: 'parent' | 'BOM'): Model | undefined {
  const compute = (): Model | undefined => {
    const pom = readPomAt(session.facts, path).value;
    const find = sought === 'BOM' ? finderOf(session, 'parent') : undefined;
    return pom && new Model(session, lineageOf(session.facts, pom, find), 'project');
  };
  return session.facts.remember(`${session.key} ${sought} ${path}`, compute, session);
}

/** A `<parent>` is not expanded, so `${revision}` there is held against what it means in the candidate. */
function offers(candidate: Model, { group, version }: Identity): boolean {
  if (candidate.expand(group) !== candidate.group) return false;
  return !version || satisfies(candidate.expand(version), candidate.version);
}

/** The highest version first. */
function findInWorkspace(session: Session, wanted: Identity, sought: 'parent' | 'BOM'): Lookup[] {
  return workspacePoms(session.facts)
    .named(wanted.artifact)
    .flatMap((path) => candidateAt(session, path, sought) ?? [])
    .filter((candidate) => offers(candidate, wanted))
    .sort((a, b) => compareVersions(b.version, a.version))
    .map(({ path }) => ({ ...wanted, path, searched: NONE }));
}

function findOutside(session: Session, { group, artifact, version: asked }: Identity): Lookup {
  const range = isRange(asked) ? asked : undefined;
  const version = range ? listedVersions(session, group, artifact).findLast((each) => satisfies(range, each)) : asked;
  if (version && group && artifact && !hasProperty(group + artifact + version))
    return { group, artifact, version, range, ...findInRepositories(session, pomArtifact(group, artifact, version)) };
  const searched = range ? versionListFolders(session, group, artifact) : NONE;
  return { group, artifact, version: asked, range, path: undefined, searched };
}

/** Looks in the workspace, then in the local repositories. */
export function finderOf(session: Session, sought: 'parent' | 'BOM'): PomFinder {
  return (wanted, asker) => {
    if (session.locate) return { ...wanted, path: session.locate(wanted), searched: NONE };
    const find = (): Lookup[] => {
      const copies = findInWorkspace(session, wanted, sought);
      return copies.length ? copies : [findOutside(session, wanted)];
    };
    const key = `${session.key} search for ${sought} ${wanted.group}:${wanted.artifact}:${wanted.version}`;
    return nearestTo(asker, session.facts.remember(key, find, session)) as Lookup;
  };
}

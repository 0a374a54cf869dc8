import { refuseGradleProject } from '../../libraries/gradle-projects';
import { resolveLibraries, type LibraryOptions, type ResolvedSet } from '../../libraries/resolve';
import { groupBy } from '../../util/collections';
import { moduleFolderOf } from '../../repository-layout/layout';
import { UserError } from '../../model/problem';
import type { Wanted } from '../../model/repository';
import type { Project, Workspace } from '../../model/workspace';
import { pathInside } from '../content';
import { listLocally } from '../local-metadata';
import { LOCAL_METADATA } from '../metadata';
import type { Session } from '../session';
import type { Lookup } from './lookup';
import type { Fetcher } from './fetcher';

export interface FetchTarget {
  readonly workspace: Workspace;
  readonly project: Project;
  /** The workspace after these files have changed. A downloaded parent POM can change its projects. */
  reread(paths: readonly string[]): Workspace | Promise<Workspace>;
}

export interface Resolution {
  readonly workspace: Workspace;
  readonly sets: readonly ResolvedSet[];
  /** For what the last resolving looked at. */
  readonly lookups: readonly Lookup[];
}

function sameProjectIn(workspace: Workspace, { id, modules: [{ descriptor }] }: Project): Project {
  const project = workspace.projects.find(({ modules }) => modules.some((module) => module.descriptor === descriptor));
  if (!project) throw new UserError(`${id} is no longer in the workspace.`);
  return project;
}

/** Downloads what resolving lacks and resolves again, until nothing new arrives. */
export async function resolveOnline(
  session: Session,
  fetcher: Fetcher,
  target: FetchTarget,
  options: LibraryOptions,
): Promise<Resolution> {
  refuseGradleProject(target.project, 'fetch');
  const written = new Set<string>();
  const news = (done: readonly Lookup[]): string[] =>
    done.flatMap((lookup) => lookup.written).filter((path) => !written.has(path));
  for (let { workspace } = target; ;) {
    const sets = resolveLibraries(workspace, sameProjectIn(workspace, target.project), options);
    const runAll = (isMeant: (wanted: Wanted) => boolean): Promise<Lookup[]> => {
      const routed = sets.map((set) => ({ set, router: fetcher.routerFor(set) }));
      return session.all(
        routed.flatMap(({ set, router }) => set.wanted.filter(isMeant).map((each) => fetcher.run(each, router))),
      );
    };
    let lookups = await runAll(({ role }) => role !== 'artifact');
    // Ivy takes a jar for a module only once it is clear that no descriptor exists.
    if (!news(lookups).length) lookups = lookups.concat(await runAll(({ role }) => role === 'artifact'));
    const changed = news(lookups);
    if (!changed.length) return { workspace, sets, lookups };
    for (const path of changed) written.add(path);
    workspace = await target.reread(changed);
  }
}

/** Offline, Maven reads a repository's list of versions only if it knows that id, but always the local one. */
export async function listChosenVersions(session: Session, lookups: readonly Lookup[]): Promise<void> {
  const inMavenStores = lookups.filter(({ wanted }) => wanted.store.layout === 'maven2');
  const byModule = groupBy(inMavenStores, ({ wanted }) => `${wanted.store.folder}\n${moduleFolderOf(wanted.artifact)}`);
  for (const ofModule of byModule.values()) {
    const list = ofModule.find(({ wanted, isAnswered }) => wanted.role === 'versions' && isAnswered)?.wanted;
    if (!list) continue;
    const versions = ofModule.filter(({ path }) => path).map(({ wanted }) => wanted.artifact.version);
    const path = pathInside(list.store.folder, `${moduleFolderOf(list.artifact)}/${LOCAL_METADATA}`);
    await listLocally(session, path, list.artifact, versions);
  }
}

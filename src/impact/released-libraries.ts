import { libraryNameOf } from '../libraries/walk';
import { appendTo } from '../util/collections';
import type { Steps } from '../util/steps';
import { moduleOf, type Coordinates, type Workspace } from '../model/workspace';
import { dependenciesOf, effectivePomAt, type EffectivePom } from '../systems/maven/effective-pom';
import { loadPom, sessionFor } from '../systems/maven/load-pom';
import { findInRepositories, listedVersions, pomArtifact } from '../systems/maven/local-repository';
import { managedNamed } from '../systems/maven/management';
import type { Session } from '../systems/maven/session';
import { isRange, satisfies } from '../systems/maven/version-range';

interface ReleasedLibraries {
  /** As `group:artifact`: some version of it needs, directly or not, something that the workspace builds. */
  readonly leadingBack: ReadonlySet<string>;
  /** As `group:artifact:version`: it is in one of the workspace's groups, and its POM is not on disk. */
  readonly unknown: ReadonlySet<string>;
}

interface Release extends Coordinates {
  readonly version: string;
  readonly session: Session;
}

/** One for each set of POMs that manage versions, which most modules share. */
function managersAmong(poms: readonly EffectivePom[]): EffectivePom[] {
  const keyOf = ({ model, boms }: EffectivePom): string =>
    [...model.layers.filter(({ pom }) => pom.managed.length).map(({ pom }) => pom), ...boms]
      .map(({ path }) => path)
      .join();
  return [...new Map(poms.map((pom) => [keyOf(pom), pom])).values()];
}

/** Goes once through every library that any Maven module may get, in each version that is asked for or managed. */
export function* librariesLeadingBack(workspace: Workspace): Steps<ReleasedLibraries> {
  const modules = workspace.projects.flatMap((project) => moduleOf(project, 'maven') ?? []);
  const built = workspace.projects.flatMap((project) => project.modules.flatMap(({ provides }) => provides));
  const groups = new Set(built.map(({ group }) => group));
  const own = new Set(built.map((each) => `${libraryNameOf(each)}:${each.version}`));
  const managers = managersAmong(modules.flatMap(({ descriptor }) => loadPom(workspace, descriptor) ?? []));

  const releases = new Map<string, Release>();
  const add = (session: Session, { group, artifact, version = '' }: Coordinates): void => {
    const versions = isRange(version)
      ? listedVersions(session, group, artifact).filter((each) => satisfies(version, each))
      : [version];
    for (const each of versions) {
      const key = `${group}:${artifact}:${each}`;
      if (each && !own.has(key) && !releases.has(key)) releases.set(key, { group, artifact, version: each, session });
    }
  };
  for (const { descriptor, requests } of modules) {
    const session = sessionFor(workspace, descriptor);
    for (const request of requests) add(session, request);
    yield;
  }

  const askersOf = new Map<string, string[]>();
  const unknown = new Set<string>();
  for (const [key, { group, artifact, version, session }] of releases) {
    const { path } = findInRepositories(session, pomArtifact(group, artifact, version));
    const pom = path === undefined ? undefined : effectivePomAt(session, path, 'library');
    if (!pom && groups.has(group)) unknown.add(key);
    for (const dependency of pom ? dependenciesOf(pom) : []) {
      if (dependency.optional || dependency.scope === 'test' || dependency.scope === 'provided') continue;
      const name = libraryNameOf(dependency);
      if (!askersOf.has(name)) {
        const managed = managers.flatMap((manager) => managedNamed(manager, dependency.artifact));
        for (const entry of managed) if (entry.group === dependency.group) add(session, entry);
      }
      appendTo(askersOf, name, `${group}:${artifact}`);
      add(session, dependency);
    }
    yield;
  }

  const leadingBack = new Set(built.flatMap((each) => askersOf.get(libraryNameOf(each)) ?? []));
  for (const name of leadingBack) for (const asker of askersOf.get(name) ?? []) leadingBack.add(asker);
  return { leadingBack, unknown };
}

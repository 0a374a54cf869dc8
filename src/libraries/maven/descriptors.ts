import type { Places } from '../../model/library';
import type { Gap } from '../../model/library-tree';
import { hasProperty } from '../../properties/property-reference';
import type { Repository } from '../../model/repository';
import type { Workspace } from '../../model/workspace';
import type { Dependency } from '../../systems/maven/dependency';
import { dependenciesOf, effectivePomAt, type EffectivePom } from '../../systems/maven/effective-pom';
import { nearestTo } from '../../systems/maven/find-pom';
import type { Identity, Lookup } from '../../systems/maven/lineage';
import { loadPom } from '../../systems/maven/load-pom';
import { findInRepositories, pomArtifact } from '../../systems/maven/local-repository';
import { NONE } from '../../systems/maven/raw-pom';
import { readPom } from '../../systems/maven/read-pom';
import { repositoriesOf } from '../../systems/maven/repositories';
import type { Session } from '../../systems/maven/session';
import { pomsOfProduct } from '../module-poms';
import { passedOnBy, siblingsNamed, type Sibling } from './siblings';
import { faultOf } from './validation';

/** What is known of one version of a library. */
export interface Descriptor {
  readonly dependencies: readonly Dependency[];
  readonly repositories: readonly Repository[];
  /** The searches for its POM, and for that POM's parents and BOMs. */
  readonly lookups: readonly Lookup[];
  readonly path?: string | undefined;
  /** The descriptor of the workspace project that builds it. */
  readonly project?: string | undefined;
  readonly gap?: (Gap & { readonly code: string }) | undefined;
  readonly relocation?: Identity | undefined;
}

export const NO_DESCRIPTOR: Descriptor = { dependencies: NONE, repositories: NONE, lookups: NONE };

export function nameOf({ group, artifact, version }: Identity): string {
  return `${group}:${artifact}:${version}`;
}

function relocationOf({ model }: EffectivePom, { group, artifact, version }: Identity): Identity | undefined {
  const [newGroup, newArtifact, newVersion] = ['groupId', 'artifactId', 'version'].map((name) =>
    model.value(`distributionManagement.relocation.${name}`),
  );
  if (!newGroup && !newArtifact && !newVersion) return undefined;
  return { group: newGroup || group, artifact: newArtifact || artifact, version: newVersion || version };
}

function gapOf({ isComplete, lookups }: EffectivePom): Descriptor['gap'] {
  if (isComplete) return undefined;
  const missing = lookups.filter(({ path }) => !path);
  const message = missing[0]
    ? `its POM needs ${nameOf(missing[0])}, which was not found`
    : 'a parent or a BOM of its POM cannot be read';
  return { code: 'missing-pom', message, searched: missing.flatMap(({ searched }) => searched) };
}

/** The repositories of a BOM count for that BOM's own parents and imports. */
export function describe(pom: EffectivePom): Descriptor {
  const { model, boms, lookups } = pom;
  const repositories = [model, ...boms].flatMap(repositoriesOf);
  return { dependencies: dependenciesOf(pom), repositories, lookups, path: model.path, gap: gapOf(pom) };
}

/** Finds descriptors in the workspace, then in the local repositories. All trees of one workspace share them. */
export class Descriptors {
  private readonly ofLibraries = new Map<string, Descriptor>();
  private readonly ofSiblings = new Map<Sibling, Descriptor>();

  constructor(
    readonly workspace: Workspace,
    readonly session: Session,
    private readonly places: Places,
  ) {}

  /** Of copies of one project, the one nearest to `asker`. */
  find(library: Identity, asker: string): Descriptor {
    const namesakes = siblingsNamed(this.workspace, library.group, library.artifact);
    const sibling = nearestTo(
      asker,
      namesakes.filter(({ version }) => version === undefined || version === library.version),
    );
    let descriptor = sibling ? this.ofSiblings.get(sibling) : this.ofLibraries.get(nameOf(library));
    if (descriptor) return descriptor;
    if (sibling) this.ofSiblings.set(sibling, (descriptor = this.readSibling(sibling)));
    else this.ofLibraries.set(nameOf(library), (descriptor = this.readLibrary(library)));
    return descriptor;
  }

  private readSibling(sibling: Sibling): Descriptor {
    const pom = sibling.module.system === 'maven' ? loadPom(this.workspace, sibling.path, this.places) : undefined;
    const descriptor = pom ? describe(pom) : this.withoutPom(sibling);
    return { ...descriptor, path: sibling.path, project: sibling.path };
  }

  private withoutPom(sibling: Sibling): Descriptor {
    const poms = pomsOfProduct(this.workspace, sibling, this.places);
    const parts = poms.map(describe);
    return {
      dependencies: passedOnBy(sibling, poms),
      repositories: parts.flatMap(({ repositories }) => repositories),
      lookups: parts.flatMap(({ lookups }) => lookups),
      gap: parts.find(({ gap }) => gap)?.gap,
    };
  }

  private readLibrary(library: Identity): Descriptor {
    if (hasProperty(nameOf(library))) {
      const message = 'its coordinates name a property that is not set';
      return { ...NO_DESCRIPTOR, gap: { code: 'unknown-version', message, searched: NONE } };
    }
    const { group, artifact, version } = library;
    const { path, searched } = findInRepositories(this.session, pomArtifact(group, artifact, version));
    const lookup: Lookup = { group, artifact, version, path, searched };
    const without = (code: string, message: string, lookups: readonly Lookup[] = NONE): Descriptor => ({
      ...NO_DESCRIPTOR,
      path,
      lookups: [lookup, ...lookups],
      gap: { code, message, searched },
    });
    if (!path) return without('missing-pom', 'its POM was not found');
    const pom = effectivePomAt(this.session, path, 'library');
    if (!pom) {
      const cause = this.session.facts.read(path, readPom).problems.at(-1)?.message ?? '';
      return without('invalid-pom', `its POM is broken: ${cause.replace(/^Cannot read this file: /, '')}`);
    }
    const descriptor = describe(pom);
    const fault = faultOf(pom, descriptor.dependencies);
    if (fault) return without('invalid-pom', `its POM is invalid: ${fault}`, pom.lookups);
    return { ...descriptor, lookups: [lookup, ...pom.lookups], relocation: relocationOf(pom, library) };
  }
}

const shared = new WeakMap<Workspace, Map<Session, Descriptors>>();

export function descriptorsOf(workspace: Workspace, session: Session, places: Places): Descriptors {
  let bySession = shared.get(workspace);
  if (!bySession) shared.set(workspace, (bySession = new Map()));
  let descriptors = bySession.get(session);
  if (!descriptors) bySession.set(session, (descriptors = new Descriptors(workspace, session, places)));
  return descriptors;
}

import { unique } from '../../util/collections';
import { versionListFolder } from '../../repository-layout/layout';
import { childPath } from '../../util/paths';
import type { Problem, Reading } from '../../model/problem';
import type { Artifact, PatternLayout, Wanted } from '../../model/repository';
import { wholeFile } from '../../model/source';
import type { Context } from '../../model/workspace';
import { isTrue } from '../../systems/ivy/attributes';
import { bareDescriptor, type IvyDependency, type IvyDescriptor } from '../../systems/ivy/descriptor';
import { formatId, moduleKey, type RevisionId } from '../../systems/ivy/ids';
import {
  acceptsRevision,
  ANY_REVISION,
  askedStatus,
  hasStatus,
  isDynamic,
  USUAL_STATUSES,
  WORKING,
} from '../../systems/ivy/revisions';
import {
  cacheLayout,
  onItsBranch,
  repositoriesOf,
  type IvySettings,
  type PatternResolver,
  type Resolver,
} from '../../systems/ivy/settings/settings';
import { parseSharedFile } from '../../systems/ivy/xml-files';
import { child, children } from '../../xml/element';
import { wantedFile } from './downloads';
import { fileOf, listRevisions, placesOf, SOME_REVISION } from './repository-files';
import { latestStrategy, type Dated, type LatestStrategy } from './strategies';

export interface FoundModule {
  readonly id: RevisionId;
  readonly descriptor: IvyDescriptor;
  /** Undefined for a jar that has no descriptor. */
  readonly path: string | undefined;
  /** The `Module.descriptor`, where the workspace stands in for a repository. */
  readonly project?: string;
}

interface SearchInput {
  readonly context: Context;
  readonly settings: IvySettings;
  /** Ids that no dynamic revision may pick. */
  readonly barred: ReadonlySet<string>;
  read(path: string): Reading<IvyDescriptor>;
}

interface Shelf {
  readonly layout: PatternLayout;
  readonly attributes: ReadonlyMap<string, string>;
  readonly isCache: boolean;
}

interface Candidate {
  readonly revision: string;
  readonly path: string;
}

/** The best so far. Once it is final, a chain asks only resolvers that say `force`. */
interface Best {
  readonly module: FoundModule;
  readonly isFinal: boolean;
}

/** Looks for one dependency, through resolvers as Ivy asks them. The cache answers for remote repositories. */
export class RepositorySearch {
  readonly searched = new Set<string>();
  readonly wanted: Wanted[] = [];
  readonly problems: Problem[] = [];
  /** Why a descriptor that is there could not be used. */
  rejection: string | undefined;
  private hasAskedCache = false;

  constructor(
    private readonly input: SearchInput,
    private readonly dependency: IvyDependency,
  ) {}

  run(resolver: Resolver | undefined): FoundModule | undefined {
    const best = resolver && this.ask(resolver, undefined);
    return best?.module ?? (this.hasAskedCache ? undefined : this.onShelf(this.shelfOf(undefined), this.dependency.id));
  }

  /** The first descriptor that may be the one asked for, unread. */
  locate(resolver: Resolver | undefined): string | undefined {
    const { id } = this.dependency;
    for (const repository of [...repositoriesOf(resolver), undefined]) {
      const [found] = this.candidates(this.shelfOf(repository), 'descriptor', id, fileOf(id));
      if (found) return found.path;
    }
    return undefined;
  }

  /** Without a repository, the cache alone. */
  private shelfOf(repository: PatternResolver | undefined): Shelf {
    const attributes = repository?.definition.attributes ?? new Map<string, string>();
    if (repository?.kind === 'local') return { layout: repository.layout, attributes, isCache: false };
    this.hasAskedCache = true;
    return { layout: cacheLayout(this.input.settings), attributes, isCache: true };
  }

  private ask(resolver: Resolver, earlier: Best | undefined): Best | undefined {
    const { attributes } = resolver.definition;
    if ('members' in resolver) {
      let best = earlier;
      for (const member of resolver.members) {
        const before = best;
        best = this.ask(member, best);
        if (resolver.kind === 'dual' && (best || needsDescriptor(attributes))) break;
        if (best && best !== before && isTrue(attributes.get('returnFirst'))) best = { ...best, isFinal: true };
      }
      return best;
    }
    const { id } = this.dependency;
    const forces = isTrue(attributes.get('force'));
    if (earlier && !forces && (earlier.isFinal || (!isDynamic(id.revision) && earlier.module.path))) return earlier;
    const shelf = this.shelfOf(resolver);
    const module = this.onShelf(shelf, forces ? { ...id, revision: ANY_REVISION } : id);
    if (!module) return earlier;
    const isBetter =
      !earlier ||
      this.latestOn(shelf)(dated(module), dated(earlier.module)) >= 0 ||
      (module.path !== undefined && !earlier.module.path);
    return isBetter ? { module, isFinal: forces } : earlier;
  }

  private latestOn({ attributes }: Shelf): LatestStrategy {
    return latestStrategy(this.input.settings, attributes.get('latest'));
  }

  private onShelf(shelf: Shelf, asked: RevisionId): FoundModule | undefined {
    const isUsual = (askedStatus(asked.revision) ?? this.leastStatus) === this.leastStatus;
    for (const { path, revision } of this.candidates(shelf, 'descriptor', asked, fileOf(asked))) {
      const module = this.load(shelf, path, asked, revision);
      // Only a wish for a status makes Ivy go on to older revisions.
      if (module || isUsual) return module;
    }
    if (needsDescriptor(shelf.attributes) || !isUsual) return undefined;
    const { artifacts } = this.dependency;
    for (const file of artifacts.length ? artifacts.map((artifact) => fileOf(asked, artifact)) : [fileOf(asked)]) {
      const [found] = this.candidates(shelf, 'artifact', asked, file);
      const id = { ...asked, revision: found?.revision ?? '' };
      if (found) return { id, descriptor: bareDescriptor(id, wholeFile(found.path)), path: undefined };
    }
    return undefined;
  }

  private get leastStatus(): string | undefined {
    return this.input.settings.statuses.at(-1);
  }

  /** The files that are there and may be what is asked for, the latest first. */
  private *candidates(
    shelf: Shelf,
    role: 'descriptor' | 'artifact',
    asked: RevisionId,
    file: Artifact,
  ): Generator<Candidate> {
    const { context, settings, barred } = this.input;
    const dynamic = isDynamic(asked.revision);
    const places = placesOf(shelf.layout, role, { ...file, version: dynamic ? SOME_REVISION : asked.revision });
    for (const place of places) this.searched.add(place);
    const published = dynamic && shelf.isCache ? this.publishedRevisions(file) : [];
    const latest = this.latestOn(shelf);
    const candidates = places.flatMap((place) => {
      if (!dynamic) return [{ revision: asked.revision, path: place }];
      if (!place.includes(SOME_REVISION)) return [{ revision: WORKING, path: place }];
      return unique([...listRevisions(context.facts, place), ...published])
        .filter(
          (revision) => acceptsRevision(asked.revision, revision) && !barred.has(formatId({ ...asked, revision })),
        )
        .map((revision) => ({ revision, path: place.replaceAll(SOME_REVISION, () => revision) }));
    });
    // One download at a time: what it holds decides whether an older revision is needed.
    let wantsMore = shelf.isCache;
    for (const candidate of candidates.sort((a, b) => latest(b, a))) {
      const isThere = context.facts.kindOf(candidate.path) === 'file';
      if (wantsMore && (role === 'descriptor' || !isThere))
        this.wanted.push(
          wantedFile(settings, role, { ...file, version: candidate.revision }, this.dependency.changing),
        );
      if (isThere) yield candidate;
      else wantsMore = false;
    }
  }

  /** From the lists of versions that were downloaded into the cache. */
  private publishedRevisions(file: Artifact): string[] {
    const { context, settings } = this.input;
    this.wanted.push(wantedFile(settings, 'versions', file));
    const folder = childPath(settings.cache.folder, versionListFolder(settings.cache.layout, file));
    return (context.facts.list(folder).value ?? [])
      .filter(({ name }) => /^maven-metadata.*\.xml$/.test(name))
      .map(({ name }) => parseSharedFile(context, childPath(folder, name)).value)
      .flatMap((root) => children(child(child(root, 'versioning'), 'versions'), 'version').map(({ text }) => text));
  }

  private load(shelf: Shelf, path: string, asked: RevisionId, revision: string): FoundModule | undefined {
    const { settings } = this.input;
    const { value: descriptor, problems } = this.input.read(path);
    if (!descriptor) {
      this.problems.push(...problems);
      this.rejection = 'its descriptor cannot be read';
      return undefined;
    }
    const written = onItsBranch(settings, descriptor.id);
    const checks = isTrue(shelf.attributes.get('checkconsistency'), true);
    const id = checks
      ? { ...asked, branch: written.branch, revision: written.revision ?? revision }
      : { ...asked, revision };
    const agrees =
      moduleKey(written) === moduleKey(asked) &&
      (asked.branch === undefined || asked.branch === written.branch) &&
      acceptsRevision(asked.revision, written.revision ?? WORKING);
    const { status = settings.defaultStatus } = descriptor;
    const knowsStatus = [...settings.statuses, ...USUAL_STATUSES].includes(status);
    if (checks && !(agrees && knowsStatus)) {
      this.rejection = agrees ? `its status "${status}" is unknown` : `its descriptor is that of ${formatId(written)}`;
      return undefined;
    }
    const wanted = askedStatus(asked.revision);
    if (wanted && !hasStatus(status, wanted, settings.statuses)) return undefined;
    return { id, descriptor, path };
  }
}

function needsDescriptor(attributes: Shelf['attributes']): boolean {
  return attributes.get('descriptor') === 'required' || attributes.get('allownomd') === 'false';
}

export function dated({ id, descriptor }: FoundModule): Dated {
  return { revision: id.revision, publication: descriptor.publication };
}

import type { Gap } from '../../model/library-tree';
import type { Problem, Reading } from '../../model/problem';
import { hasProperty } from '../../properties/property-reference';
import type { Wanted } from '../../model/repository';
import { wholeFile } from '../../model/source';
import type { Workspace } from '../../model/workspace';
import { ALL_TO_ALL } from '../../systems/ivy/conf-mapping';
import { plainDependency, type IvyDependency, type IvyDescriptor } from '../../systems/ivy/descriptor';
import { formatId, idOf, moduleKey, type ModuleId, type RevisionId } from '../../systems/ivy/ids';
import { readDescriptor } from '../../systems/ivy/read-descriptor';
import { MISSING_PARENT } from '../../systems/ivy/read-parents';
import { ANY_REVISION, isDynamic } from '../../systems/ivy/revisions';
import { onItsBranch, resolverFor, type IvySettings } from '../../systems/ivy/settings/settings';
import { unsetPropertyHint } from '../../systems/ivy/variables';
import { parseFile } from '../../systems/ivy/xml-files';
import { effectivePomAt } from '../../systems/maven/effective-pom';
import { readPom } from '../../systems/maven/read-pom';
import { foreignSession, type Session } from '../../systems/maven/session';
import { descriptorOfPom, relocationOf } from './pom-descriptor';
import { RepositorySearch, type FoundModule } from './repository-search';
import { findInWorkspace } from './workspace-modules';

const NOTHING_BARRED: ReadonlySet<string> = new Set();

/** Finds modules for one resolve, and keeps account of what that lacked. */
export class ModuleFinder {
  readonly problems: Problem[] = [];
  private readonly wantedFiles = new Map<string, Wanted>();
  private readonly descriptors = new Map<string, Reading<IvyDescriptor>>();
  private readonly outcomes = new Map<string, FoundModule | Gap>();
  private pomSession: Session | undefined;

  constructor(
    readonly context: Workspace,
    readonly settings: IvySettings,
  ) {}

  get wanted(): Wanted[] {
    return [...this.wantedFiles.values()];
  }

  /** An Ivy file or a POM, whatever its name. */
  readonly read = (path: string): Reading<IvyDescriptor> => {
    let reading = this.descriptors.get(path);
    if (!reading) this.descriptors.set(path, (reading = this.parse(path)));
    return reading;
  };

  /** The repositories come first, as in Ivy. A project of the workspace stands in where they have nothing. */
  find(dependency: IvyDependency, barred = NOTHING_BARRED): FoundModule | Gap {
    const key = formatId(dependency.id);
    const outcome = (barred.size ? undefined : this.outcomes.get(key)) ?? this.search(dependency, barred);
    if (!barred.size) this.outcomes.set(key, outcome);
    return outcome;
  }

  private search(dependency: IvyDependency, barred: ReadonlySet<string>): FoundModule | Gap {
    const { context, settings, read } = this;
    const { id } = dependency;
    const search = new RepositorySearch({ context, settings, read, barred }, dependency);
    const resolver = resolverFor(settings, id);
    const isUnknown = hasProperty(formatId(id));
    const published = isUnknown ? undefined : search.run(resolver);
    const sibling = published ? undefined : findInWorkspace(context, settings, id);
    if (sibling) return sibling;
    this.problems.push(...search.problems);
    this.want(search.wanted);
    if (published) return published;
    const absence = isDynamic(id.revision) ? `no revision fits ${id.revision}` : 'it was not found';
    const cause = resolver ? absence : 'the settings name no resolver for it';
    const message = isUnknown ? `its name or revision is not known${unsetPropertyHint(formatId(id))}` : cause;
    return { message: search.rejection ?? message, searched: [...search.searched] };
  }

  private want(files: readonly Wanted[]): void {
    for (const wanted of files) this.wantedFiles.set(JSON.stringify([wanted.role, wanted.artifact]), wanted);
  }

  /** For a parent or a BOM, which is not read here, since it may lead back to the descriptor that asks. */
  private locate(id: ModuleId): string | undefined {
    const { context, settings, read } = this;
    const asked: RevisionId = onItsBranch(settings, { ...id, revision: id.revision ?? ANY_REVISION });
    const input = { context, settings, read, barred: NOTHING_BARRED };
    const search = new RepositorySearch(input, plainDependency(asked, ALL_TO_ALL, wholeFile(context.roots[0])));
    const published = search.locate(resolverFor(settings, asked));
    const sibling = published ? undefined : findInWorkspace(context, settings, asked)?.project;
    if (!sibling) this.want(search.wanted);
    return published ?? sibling;
  }

  private parse(path: string): Reading<IvyDescriptor> {
    const parsed = parseFile(this.context, path);
    if (parsed.value?.name === 'project') return this.parsePom(path);
    const findParent = (id: ModuleId): string | undefined => this.locate(id);
    const reading = readDescriptor(this.context, path, { settings: () => this.settings, findParent }, parsed);
    this.problems.push(...reading.problems.filter(({ code }) => code === MISSING_PARENT));
    return reading;
  }

  private parsePom(path: string): Reading<IvyDescriptor> {
    this.pomSession ??= foreignSession(this.context, (wanted) => this.locate(idOf(wanted)));
    const pom = effectivePomAt(this.pomSession, path, 'library');
    if (!pom) return { value: undefined, problems: this.context.facts.read(path, readPom).problems };
    if (!pom.isComplete) this.problems.push(...pom.problems);
    const descriptor = descriptorOfPom(pom);
    const moved = relocationOf(pom);
    if (!moved || moduleKey(moved) !== moduleKey(descriptor.id)) return { value: descriptor, problems: [] };
    // Of a POM that has moved to another version, Ivy takes that one's dependencies and no artifact.
    const movedPath = this.locate(moved);
    const target = movedPath && effectivePomAt(this.pomSession, movedPath, 'library');
    const dependencies = target ? descriptorOfPom(target).dependencies : [];
    return { value: { ...descriptor, publications: [], dependencies }, problems: [] };
  }
}

import { folderOf, nameOf } from '../util/paths';
import type { Problem, Reading } from '../model/problem';
import type { Location } from '../model/source';
import type { Steps } from '../util/steps';
import type { Context, Coordinates } from '../model/workspace';
import { declarer } from '../systems/ivy/declarations';
import type { IvyDescriptor } from '../systems/ivy/descriptor';
import { coordinatesOf, formatId, idOf, type ModuleId } from '../systems/ivy/ids';
import { readDescriptor } from '../systems/ivy/read-descriptor';
import { MISSING_PARENT } from '../systems/ivy/read-parents';
import { onItsBranch, type IvySettings } from '../systems/ivy/settings/settings';
import { parseFile } from '../systems/ivy/xml-files';
import { dependenciesOf, effectivePomAt } from '../systems/maven/effective-pom';
import { readPom } from '../systems/maven/read-pom';
import { foreignSession, type Session } from '../systems/maven/session';
import { child } from '../xml/element';
import { listRepository, type Listing } from './find-descriptors';

/** Its version is as written: fixed, or a range or dynamic revision in the words of its module's system. */
export interface PublishedNeed extends Coordinates {
  readonly testOnly: boolean;
  readonly location: Location;
}

export interface PublishedModule extends Coordinates {
  readonly system: 'ivy' | 'maven';
  /** `org#module[#branch];rev` or `group:artifact:version`. */
  readonly id: string;
  readonly status: string;
  readonly settings: IvySettings;
  readonly descriptor: string;
  readonly needs: readonly PublishedNeed[];
}

type SecondRound = () => PublishedModule | undefined;

const keyOf = (id: ModuleId): string => formatId({ ...id, branch: undefined });

/** Without a pattern, the usual layouts still tell: `module/BRANCH/revision/` or `module/BRANCH/ivy-revision.xml`. */
function branchInPath(path: string, { name, revision }: ModuleId): string | undefined {
  const folders = folderOf(path).split('/');
  const start = folders.lastIndexOf(name);
  const [branch, ...deeper] = start < 0 ? [] : folders.slice(start + 1).filter((folder) => folder !== 'ivys');
  const isRevisionFolder = !revision || branch?.includes(revision);
  return !isRevisionFolder && (deeper[0] === revision || (!deeper.length && nameOf(path).includes(revision)))
    ? branch
    : undefined;
}

function ivyModule(descriptor: IvyDescriptor, { path, tokens }: Listing, settings: IvySettings): PublishedModule {
  const written = { ...descriptor.id, revision: descriptor.id.revision ?? tokens?.get('revision') };
  const id = onItsBranch(settings, {
    ...written,
    branch: written.branch ?? (tokens ? tokens.get('branch') : branchInPath(path, written)),
  });
  const declarationOf = declarer(descriptor);
  const needs = descriptor.dependencies.map((dependency) => {
    const { testOnly, location } = declarationOf(dependency);
    return { ...coordinatesOf(onItsBranch(settings, dependency.id)), testOnly, location };
  });
  const status = descriptor.status ?? settings.defaultStatus;
  return { ...coordinatesOf(id), system: 'ivy', id: formatId(id), status, settings, descriptor: path, needs };
}

function pomModule(
  session: Session,
  path: string,
  settings: IvySettings,
  problems: Problem[],
): PublishedModule | undefined {
  const pom = effectivePomAt(session, path, 'library');
  if (!pom) return undefined;
  if (!pom.isComplete) problems.push(...pom.problems.map((problem): Problem => ({ ...problem, severity: 'warning' })));
  const { group, artifact, version, lineage } = pom.model;
  const written = lineage.poms[0].parent;
  const parent = written && { ...written, group: written.group ?? group, artifact: written.artifact ?? '' };
  const needs = [
    ...[...(parent ? [parent] : []), ...pom.imports.map(({ dependency }) => dependency)].map((need) => ({
      ...need,
      testOnly: false,
    })),
    ...dependenciesOf(pom).map((dependency) => ({ ...dependency, testOnly: dependency.scope === 'test' })),
  ];
  const status = version.endsWith('SNAPSHOT') ? 'integration' : 'release';
  const id = `${group}:${artifact}:${version}`;
  return { system: 'maven', group, artifact, version, id, status, settings, descriptor: path, needs };
}

/** Files are read in two rounds, since a parent or a BOM may be met after its children. */
class RepositoryReader {
  private readonly pathsById = new Map<string, string>();
  private readonly session: Session;

  constructor(
    private readonly context: Context,
    private readonly problems: Problem[],
  ) {
    this.session = foreignSession(context, (wanted) => this.locate(idOf(wanted)));
  }

  private readonly locate = (id: ModuleId): string | undefined => this.pathsById.get(keyOf(id));

  /** The first round, which gives the second. Undefined for a file that is no descriptor. */
  meet(file: Listing, settings: IvySettings): SecondRound | undefined {
    if (file.path.endsWith('.pom')) return this.meetPom(file, settings);
    const parsed = parseFile(this.context, file.path);
    const root = parsed.value;
    if (root?.name === 'project' && child(root, 'artifactId')) return this.meetPom(file, settings);
    // A repository may hold XML artifacts too.
    const isDescriptor = root ? root.name === 'ivy-module' : file.tokens || nameOf(file.path).includes('ivy');
    if (!isDescriptor) return undefined;
    return this.meetIvyFile(
      file,
      settings,
      readDescriptor(this.context, file.path, { settings: () => settings }, parsed),
    );
  }

  private meetPom({ path }: Listing, settings: IvySettings): SecondRound | undefined {
    const { value: pom, problems } = this.context.facts.read(path, readPom);
    if (!pom) return void this.problems.push(...problems);
    const valueOf = (name: string): string => pom.values.get(name) ?? pom.values.get(`parent.${name}`) ?? '';
    this.pathsById.set(
      keyOf({ organisation: valueOf('groupId'), name: pom.artifact, revision: valueOf('version') }),
      path,
    );
    return () => pomModule(this.session, path, settings, this.problems);
  }

  private meetIvyFile(file: Listing, settings: IvySettings, first: Reading<IvyDescriptor>): SecondRound {
    if (first.value) this.pathsById.set(keyOf(first.value.id), file.path);
    const lacksParent = ({ code }: Problem): boolean => code === MISSING_PARENT;
    return () => {
      const { value, problems } = first.problems.some(lacksParent)
        ? readDescriptor(this.context, file.path, { settings: () => settings, findParent: this.locate })
        : first;
      this.problems.push(...(value ? problems.filter(lacksParent) : problems));
      return value && ivyModule(value, file, settings);
    };
  }
}

/** Reads the descriptors in repositories on disk. Parents and BOMs are looked for among them. */
export function* readPublishedModules(
  context: Context,
  addresses: readonly string[],
  problems: Problem[],
): Steps<PublishedModule[]> {
  const reader = new RepositoryReader(context, problems);
  const secondRounds = [];
  for (const address of addresses) {
    const listing = yield* listRepository(context, address);
    for (const problem of listing.problems) problems.push(problem);
    for (const file of listing.files) {
      secondRounds.push(reader.meet(file, listing.settings));
      yield;
    }
  }
  const modules = [];
  for (const secondRound of secondRounds) {
    modules.push(secondRound?.());
    yield;
  }
  return modules.filter((module) => module !== undefined);
}

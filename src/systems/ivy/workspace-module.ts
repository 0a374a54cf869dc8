import { descriptorPaths } from '../../repository-layout/layout';
import { childPath } from '../../util/paths';
import type { Problem, Reading } from '../../model/problem';
import { hasProperty } from '../../properties/property-reference';
import type { Context, Declaration, Module, Request } from '../../model/workspace';
import { NOT_VALID } from './attributes';
import { declarer } from './declarations';
import { NONE, type IvyDescriptor } from './descriptor';
import { IVY_FILE, type DescriptorFile } from './descriptor-files';
import { coordinatesOf, formatId, moduleKey, type ModuleId, type RevisionId } from './ids';
import { readDescriptor } from './read-descriptor';
import { propertyGaps, settingsFor } from './settings/module-settings';
import { cacheLayout, localLayouts, onItsBranch, type IvySettings } from './settings/settings';
import { sourceFoldersOf } from './source-folders';

/** A dependency, ready to be linked or else handed on as a request. */
export interface Need extends Request {
  readonly id: RevisionId;
}

export interface WorkspaceModule {
  readonly path: string;
  /** That of its project, in which its build runs. */
  readonly folder: string;
  readonly key: string;
  readonly descriptor: IvyDescriptor;
  readonly needs: readonly Need[];
}

/** From `org#module` to the descriptor that a child may inherit from. */
type ParentPaths = ReadonlyMap<string, string>;

function needOf(id: RevisionId, declaration: Declaration): Need {
  const { organisation: group, name: artifact, revision: version, branch } = id;
  return { group, artifact, version, branch, declaration, id };
}

function publishedDescriptor({ facts }: Context, settings: IvySettings, id: ModuleId): string | undefined {
  const file = {
    ...coordinatesOf(onItsBranch(settings, id)),
    version: id.revision ?? '',
    type: 'ivy',
    extension: 'xml',
  };
  return [...localLayouts(settings, id), cacheLayout(settings)]
    .flatMap((layout) => descriptorPaths(layout, file))
    .find((path) => facts.kindOf(path) === 'file');
}

const namesProperty = ({ organisation, name, revision }: ModuleId): boolean =>
  [organisation, name, revision].some(hasProperty);

/** A module's own name is not kept unresolved, but replaced with its folder's. */
function lacksProperty({ id, dependencies }: IvyDescriptor, problems: readonly Problem[]): boolean {
  return (
    namesProperty(id) ||
    dependencies.some((each) => namesProperty(each.id)) ||
    problems.some(({ code }) => code === 'ivy-incomplete')
  );
}

function read(
  context: Context,
  { path, folder }: DescriptorFile,
  parents: ParentPaths | undefined,
): Reading<WorkspaceModule> {
  let loaded: IvySettings | undefined;
  const settings = (): IvySettings => (loaded ??= settingsFor(context, folder));
  const findParent = (id: ModuleId): string | undefined =>
    parents && (parents.get(moduleKey(id)) ?? publishedDescriptor(context, settings(), id));
  const reading = readDescriptor(context, path, { settings, findParent, folder });
  const isMoot = ({ code }: Problem): boolean => code === NOT_VALID && settings().defaults.get('validate') === 'false';
  const problems = reading.problems.filter((problem) => !isMoot(problem)).concat(loaded?.problems ?? NONE);
  const descriptor = reading.value;
  if (!descriptor) return { value: undefined, problems };
  if (loaded && lacksProperty(descriptor, problems))
    for (const gap of propertyGaps(context, folder)) problems.push(gap);
  const declarationOf = declarer(descriptor);
  const needs = descriptor.dependencies.map((dependency) => needOf(dependency.id, declarationOf(dependency)));
  return { value: { path, folder, key: moduleKey(descriptor.id), descriptor, needs }, problems };
}

/** `parents` is given only for the few whose parent is not at its `location`. */
export function readWorkspaceModule(
  context: Context,
  file: DescriptorFile,
  parents?: ParentPaths,
): Reading<WorkspaceModule> {
  const key = `ivy ${parents ? 'child' : 'module'}\n${file.path}\n${file.folder}`;
  return context.facts.remember(key, () => read(context, file, parents), parents);
}

export class IvyModule implements Module {
  readonly system = 'ivy';
  readonly descriptor: string;
  readonly folder: string;
  readonly name: string;
  readonly yieldsName: boolean;
  readonly location: Module['location'];
  readonly #context: Context;
  readonly #contents: IvyDescriptor;

  constructor(
    context: Context,
    { path, folder, descriptor }: WorkspaceModule,
    readonly requests: readonly Request[],
    readonly otherDescriptors: readonly string[] = NONE,
  ) {
    this.descriptor = path;
    this.folder = folder;
    this.name = descriptor.id.name;
    this.yieldsName = path !== childPath(folder, IVY_FILE);
    this.location = descriptor.location;
    this.#context = context;
    this.#contents = descriptor;
  }

  get longNames(): string[] {
    const { id } = this.#contents;
    return [...new Set([moduleKey(id), formatId(id)])];
  }

  /** Maven and Ant ask for a jar by its own name, which need not be the module's. */
  get provides(): Module['provides'] {
    const { id, publications } = this.#contents;
    const names = new Set([
      id.name,
      ...publications.filter(({ type }) => /^(.ar|bundle)$/.test(type)).map(({ name }) => name),
    ]);
    return [...names].map((name) => coordinatesOf({ ...id, name }));
  }

  /** Worked out when asked for, since it takes the `build.xml`. */
  get sourceFolders(): Module['sourceFolders'] {
    return sourceFoldersOf(this.#context, this.folder);
  }

  static contentsOf(module: Module | undefined): IvyDescriptor | undefined {
    return module instanceof IvyModule ? module.#contents : undefined;
  }
}

import { compareText, groupBy, unique } from '../util/collections';
import { relativePath } from '../util/paths';
import { SYSTEM_NAMES, type SystemName } from '../model/settings';
import type { Steps } from '../util/steps';
import type { Declaration, Edge, Module, Project } from '../model/workspace';
import type { Link, SystemResult } from '../systems/build-system';

type Modules = [Module, ...Module[]];

interface OpenEdge extends Edge {
  readonly declarations: [Declaration, ...Declaration[]];
}

interface OpenProject extends Project {
  readonly needs: OpenEdge[];
  readonly neededBy: Edge[];
}

export interface Graph {
  readonly projects: readonly Project[];
  readonly edges: readonly Edge[];
}

const FIRST_TO_NAME: readonly SystemName[] = ['eclipse', 'maven', 'ivy', 'osgi', 'wtp'];
const NAMING_ORDER = unique([...FIRST_TO_NAME, ...SYSTEM_NAMES]);

/** A folder's modules are one project, but a second module of one system starts another. */
function modulesByProject(modules: readonly Module[]): Modules[] {
  // With the slash, a folder sorts just before the folders in it.
  const folders = [...groupBy(modules, (module) => `${module.folder}/`)].sort(([a], [b]) => compareText(a, b));
  return folders.flatMap(([, inFolder]) => {
    const projects: Modules[] = [];
    for (const module of inFolder) {
      const project = projects.find((members) => members.every(({ system }) => system !== module.system));
      if (project) project.push(module);
      else projects.push([module]);
    }
    return projects;
  });
}

function namingModule(modules: Modules): Module {
  const rankOf = ({ system, yieldsName }: Module): number =>
    NAMING_ORDER.indexOf(system) + (yieldsName ? NAMING_ORDER.length : 0);
  return modules.reduce((best, module) => (rankOf(module) < rankOf(best) ? module : best));
}

/** The short name, or where that collides, the first longer name that does not. Ids hold no white space of ours. */
function distinctNames(modules: readonly Module[], root: string, reserved: ReadonlySet<string>): Map<Module, string> {
  const ids = new Map(modules.map((module) => [module, module.name]));
  const taken = new Set([...reserved, ...ids.values()]);
  if (taken.size === reserved.size + modules.length) return ids;
  const lengthenings: ((module: Module) => string | undefined)[] = [
    (module) => module.longNames[0],
    (module) => module.longNames[1],
    (module) => `${module.name}@${relativePath(root, module.folder)}`,
    (module) => `${module.name}@${relativePath(root, module.descriptor)}`,
  ];
  let colliding = [...groupBy(modules, (module) => module.name)].flatMap(([name, namesakes]) =>
    namesakes.length > 1 || reserved.has(name) ? namesakes : [],
  );
  for (const lengthen of lengthenings) {
    const byLongerName = groupBy(colliding, lengthen);
    colliding = [];
    for (const [name, holders] of byLongerName) {
      const free = name !== undefined && holders.length === 1 && !taken.has(name);
      for (const holder of holders) {
        if (free) ids.set(holder, name);
        else colliding.push(holder);
      }
      if (free) taken.add(name);
    }
  }
  return ids;
}

function idsOf(projects: readonly Modules[], root: string): string[] {
  const naming = projects.map(namingModule);
  const isStray = (index: number): boolean => projects[index]?.some((module) => module.isStray) ?? false;
  const yielding = new Set(naming.filter(({ yieldsName }, index) => yieldsName || isStray(index)));
  const byYielding = groupBy(naming, (module) => yielding.has(module));
  const first = distinctNames(byYielding.get(false) ?? [], root, new Set());
  // A short name that others collide in stays unused, so that it is still reported as ambiguous.
  const reserved = new Set(
    byYielding.has(true) ? [...first].flatMap(([{ name, longNames }, id]) => [name, id, ...longNames]) : [],
  );
  const second = distinctNames(byYielding.get(true) ?? [], root, reserved);
  return naming.map((module) => first.get(module) ?? second.get(module) ?? module.name);
}

function projectsByDescriptor(projects: readonly OpenProject[]): Map<string, OpenProject> {
  const byDescriptor = new Map<string, OpenProject>();
  for (const project of projects) for (const module of project.modules) byDescriptor.set(module.descriptor, project);
  return byDescriptor;
}

/** Merges modules into projects, and links into edges. A project's need of itself is no edge. */
export function* mergeIntoGraph(
  modules: readonly Module[],
  links: readonly (readonly Link[])[],
  root: string,
): Steps<Graph> {
  const grouped = modulesByProject(modules);
  yield;
  const ids = idsOf(grouped, root);
  yield;
  const projects = grouped.map((members, index): OpenProject => ({
    id: ids[index] ?? '',
    index,
    folder: members[0].folder,
    modules: members,
    needs: [],
    neededBy: [],
  }));
  yield;
  const byDescriptor = projectsByDescriptor(projects);
  const linksByProject = projects.map((): Link[] => []);
  for (const ofSystem of links) {
    let from: string | undefined;
    let own: Link[] | undefined;
    for (const link of ofSystem) {
      if (link.from !== from) {
        yield;
        own = linksByProject[byDescriptor.get((from = link.from))?.index ?? -1];
      }
      own?.push(link);
    }
  }

  const edges: Edge[] = [];
  const latestEdgeTo = projects.map((): OpenEdge | undefined => undefined);
  for (const from of projects) {
    yield;
    for (const { to: descriptor, declaration } of linksByProject[from.index] ?? []) {
      const to = byDescriptor.get(descriptor);
      if (!to || to === from) continue;
      const latest = latestEdgeTo[to.index];
      if (latest?.from === from) {
        latest.declarations.push(declaration);
        continue;
      }
      const edge: OpenEdge = (latestEdgeTo[to.index] = { from, to, declarations: [declaration] });
      from.needs.push(edge);
      to.neededBy.push(edge);
      edges.push(edge);
    }
  }
  return { projects, edges };
}

/** First the projects that a build lists, in its order, and then the others by path. */
export function asListed(projects: readonly Project[], results: readonly SystemResult[]): readonly Project[] {
  const folders = results.flatMap(({ listedFolders = [] }) => listedFolders);
  if (!folders.length) return projects;
  const byFolder = groupBy(projects, ({ folder }) => folder);
  return unique([...folders.flatMap((folder) => byFolder.get(folder) ?? []), ...projects]);
}

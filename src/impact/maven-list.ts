import { groupBy } from '../util/collections';
import { relativePath } from '../util/paths';
import { moduleOf, type Module, type Project, type Workspace } from '../model/workspace';

interface MavenList {
  /** The value of `-pl`. */
  readonly selectors: string;
  readonly modules: readonly Module[];
  /** Those with no POM in the reactor: Maven would refuse the whole list for one of them. */
  readonly leftOut: readonly Project[];
}

function reactorModuleOf(project: Project): Module | undefined {
  const module = moduleOf(project, 'maven');
  return module?.outsideReactor ? undefined : module;
}

const nameOf = ({ provides: [own] }: Module): string => `${own?.group ?? ''}:${own?.artifact ?? ''}`;

/** `group:artifact` works from any folder. Where that would be ambiguous, the POM's path from `base` stands in. */
export function mavenList(workspace: Workspace, projects: readonly Project[], base = workspace.roots[0]): MavenList {
  const namesakes = groupBy(
    workspace.projects.flatMap((project) => reactorModuleOf(project) ?? []),
    nameOf,
  );
  const selectorOf = (module: Module): string => {
    const name = nameOf(module);
    const isUsable = /^\w[\w.-]*:[\w.-]+$/.test(name) && namesakes.get(name)?.length === 1;
    return isUsable ? name : `./${relativePath(base, module.descriptor)}`;
  };
  const modules = projects.flatMap((project) => reactorModuleOf(project) ?? []);
  return {
    selectors: modules.map(selectorOf).join(','),
    modules,
    leftOut: projects.filter((project) => !reactorModuleOf(project)),
  };
}

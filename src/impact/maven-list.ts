import { groupBy } from '../util/collections';
import { relativePath } from '../util/paths';
import { moduleOf, type Module, type Project, type Workspace } from '../model/workspace';

interface MavenList {
  /** The items of `-pl`. */
  readonly selectors: readonly string[];
  /** The same without the groups that are not needed, for a list that would be too long. */
  readonly shortSelectors: readonly string[];
  readonly modules: readonly Module[];
  /** Those with no POM in the reactor: Maven would refuse the whole list for one of them. */
  readonly leftOut: readonly Project[];
  /** Those that need a path, and have one in which Maven would see two items or coordinates. */
  readonly unnameable: readonly Project[];
}

function reactorModuleOf(project: Project): Module | undefined {
  const module = moduleOf(project, 'maven');
  return module?.outsideReactor ? undefined : module;
}

const artifactOf = ({ provides: [own] }: Module): string => own?.artifact ?? '';
const nameOf = ({ provides: [own] }: Module): string => `${own?.group ?? ''}:${own?.artifact ?? ''}`;

/** `group:artifact` works from any folder. Where that would be ambiguous, the POM's path from `base` stands in. */
export function mavenList(workspace: Workspace, projects: readonly Project[], base = workspace.roots[0]): MavenList {
  const reactor = workspace.projects.flatMap((project) => reactorModuleOf(project) ?? []);
  const namesakes = groupBy(reactor, nameOf);
  const byArtifact = groupBy(reactor, artifactOf);
  const selectorOf = (module: Module): string | undefined => {
    const name = nameOf(module);
    if (/^\w[\w.-]*:[\w.-]+$/.test(name) && namesakes.get(name)?.length === 1) return name;
    const path = relativePath(base, module.descriptor);
    return /[,:\p{Cc}]/u.test(path) ? undefined : `./${path}`;
  };
  const items = projects.flatMap((project) => {
    const module = reactorModuleOf(project);
    return module ? [{ project, module, selector: selectorOf(module) }] : [];
  });
  const named = items.flatMap(({ module, selector }) => (selector ? [{ module, selector }] : []));
  return {
    selectors: named.map(({ selector }) => selector),
    shortSelectors: named.map(({ module, selector }) =>
      byArtifact.get(artifactOf(module))?.length === 1 ? selector.replace(/^.*:/, ':') : selector,
    ),
    modules: named.map(({ module }) => module),
    leftOut: projects.filter((project) => !reactorModuleOf(project)),
    unnameable: items.filter(({ selector }) => !selector).map(({ project }) => project),
  };
}

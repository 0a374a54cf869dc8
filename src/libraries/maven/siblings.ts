import { appendTo, groupBy } from '../../util/collections';
import type { Project, Workspace } from '../../model/workspace';
import { WORKING } from '../../systems/ivy/revisions';
import type { Dependency } from '../../systems/maven/dependency';
import { dependenciesOf, type EffectivePom } from '../../systems/maven/effective-pom';
import { keyOf } from '../../systems/maven/merge';
import type { Product } from '../module-poms';
import { linksOf } from '../siblings';

export interface Sibling extends Product {
  /** The module's descriptor. */
  readonly path: string;
}

const indexes = new WeakMap<readonly Project[], Map<string, Sibling[]>>();

function indexOf(projects: readonly Project[]): Map<string, Sibling[]> {
  const index = new Map<string, Sibling[]>();
  for (const project of projects) {
    for (const module of project.modules) {
      for (const built of module.provides)
        appendTo(index, `${built.group}:${built.artifact}`, { ...built, path: module.descriptor, project, module });
    }
  }
  return index;
}

/** Where a POM describes one of them, the other systems' descriptions do not count. */
export function siblingsNamed({ projects }: Workspace, group: string, artifact: string): readonly Sibling[] {
  let index = indexes.get(projects);
  if (!index) indexes.set(projects, (index = indexOf(projects)));
  const named = index.get(`${group}:${artifact}`) ?? [];
  const poms = named.filter(({ module }) => module.system === 'maven');
  return poms.length ? poms : named;
}

/**
 * What a project without a `pom.xml` passes on to those who need it. Its own tool has linked it to other projects, by
 * versions and jar names that Maven's rules would not match, so those take the coordinates of what they are linked to.
 */
export function passedOnBy({ project }: Sibling, poms: readonly EffectivePom[]): Dependency[] {
  const dependencies = [...groupBy(poms.flatMap(dependenciesOf), keyOf).values()].flatMap((same) => same.slice(0, 1));
  const linkOf = linksOf(project, dependencies, ({ location }) => location);
  return dependencies.map((dependency) => {
    const products = linkOf(dependency)?.modules.flatMap(({ provides }) => provides) ?? [];
    const built = products.find(({ artifact }) => artifact === dependency.artifact) ?? products[0];
    return built
      ? { ...dependency, group: built.group, artifact: built.artifact, version: built.version ?? WORKING }
      : dependency;
  });
}

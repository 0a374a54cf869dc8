import { reach } from '../graph/reach';
import { nameOf } from '../util/paths';
import type { Problem } from '../model/problem';
import type { SystemName } from '../model/settings';
import type { Steps } from '../util/steps';
import { moduleOf, type Edge, type Project } from '../model/workspace';

/** The systems whose descriptor is meant to list everything that a project compiles against. */
const COMPLETE_SYSTEMS: readonly SystemName[] = ['eclipse', 'maven', 'ivy'];

function declares(edge: Edge, system: SystemName): boolean {
  return edge.declarations.some((declaration) => declaration.system === system);
}

/** With a Maven, Ivy or plug-in container, Eclipse takes its entries from the other descriptor. */
function listsItsOwnClasspath(project: Project, textOf: (path: string) => string): boolean {
  const classpath = moduleOf(project, 'eclipse')?.otherDescriptors.find((path) => nameOf(path) === '.classpath');
  return (
    classpath !== undefined && !/MAVEN2_CLASSPATH_CONTAINER|IVYDE_CONTAINER|requiredPlugins/.test(textOf(classpath))
  );
}

/** Finds needs that one descriptor of a project has and another lacks, even indirectly. */
export function* driftProblems(projects: readonly Project[], textOf: (path: string) => string): Steps<Problem[]> {
  const problems: Problem[] = [];
  for (const project of projects) {
    if (project.modules.length < 2) continue;
    yield;
    for (const { system, descriptor } of project.modules) {
      if (!COMPLETE_SYSTEMS.includes(system)) continue;
      const absent = project.needs.filter(
        (edge) => !declares(edge, system) && (system !== 'eclipse' || moduleOf(edge.to, system)),
      );
      if (!absent.length || (system === 'eclipse' && !listsItsOwnClasspath(project, textOf))) continue;
      const reached = reach([project], 'dependencies', (edge) => declares(edge, system));
      for (const { to, declarations } of absent) {
        const declaration = declarations.find(
          (each) => each.onClasspath && each.binding && COMPLETE_SYSTEMS.includes(each.system),
        );
        if (!declaration || reached.has(to)) continue;
        const { location } = declaration;
        const lacking = system === 'eclipse' ? '.classpath' : nameOf(descriptor);
        const message = `${project.id} needs ${to.id} in ${nameOf(location.source.path)}, but not in ${lacking}`;
        problems.push({ severity: 'warning', code: 'drift', message, location });
      }
    }
  }
  return problems;
}

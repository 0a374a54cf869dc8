import { componentsOf } from '../graph/components';
import type { SystemName } from '../model/settings';
import { listed } from '../util/wording';
import type { Project } from '../model/workspace';

/** Eclipse orders one workspace by its Java, WTP and plug-in references together. */
const SYSTEMS_BY_TOOL: readonly (readonly [string, readonly SystemName[]])[] = [
  ['Eclipse', ['eclipse', 'wtp', 'osgi']],
  ['Maven', ['maven']],
  ['Ivy', ['ivy']],
  ['Gradle', ['gradle']],
  ['bnd', ['bnd']],
  ['Ant', ['ant']],
  ['IntelliJ', ['intellij']],
];

/** The tools whose own declarations close a loop among the cycle's members. */
export function toolsBrokenBy(cycle: readonly Project[]): string[] {
  const positions = new Map(cycle.map((member, position) => [member, position]));
  const closesLoop = (systems: readonly SystemName[]): boolean => {
    const targets = cycle.map(({ needs }) =>
      needs
        .filter(({ declarations }) => declarations.some(({ binding, system }) => binding && systems.includes(system)))
        .map(({ to }) => positions.get(to))
        .filter((position) => position !== undefined),
    );
    return new Set(componentsOf(targets)).size < cycle.length;
  };
  return SYSTEMS_BY_TOOL.filter(([, systems]) => closesLoop(systems)).map(([tool]) => tool);
}

/** Follows "it" or "the cycle". */
export function breakageText(cycle: readonly Project[]): string {
  const tools = toolsBrokenBy(cycle);
  return tools.length ? `breaks ${listed(tools)}` : 'exists only across systems';
}

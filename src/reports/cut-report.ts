import { standingOf } from '../checks/accepted-cycles';
import { breakageText, toolsBrokenBy } from '../checks/broken-tools';
import { chainText } from '../checks/cycle-problems';
import type { CutPlan } from '../cycle-fix/cut-plan';
import type { Use } from '../cycle-fix/direct-uses';
import type { Evidence } from '../cycle-fix/evidence';
import { alsoChanged } from '../cycle-fix/removal';
import { alsoChangesText, costText, edgeText, useText } from '../cycle-fix/wording';
import { shortestLoop } from '../graph/paths';
import { relativePath } from '../util/paths';
import { counted, listed } from '../util/wording';
import type { Workspace } from '../model/workspace';
import { edgeJson, idsOf, JSON_VERSION } from './json';
import { placeText } from './problem-text';

const MOST_MEMBERS_SHOWN = 50;
const MOST_EDGES_SHOWN = 50;
const MOST_USES_SHOWN = 10;

function firstOf<T>(items: readonly T[], most: number, noun: string, linesOf: (item: T) => string[]): string[] {
  const rest =
    items.length > most ? [`and ${counted(items.length - most, `more ${noun}`)}; --format json lists all`] : [];
  return [...items.slice(0, most).flatMap(linesOf), ...rest];
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function evidenceLines(root: string, evidence: Evidence): string[] {
  const useLine = (use: Use): string[] => [
    `${relativePath(root, use.file.path)}:${use.file.lineOf(use.name)}  ${useText(use)}`,
  ];
  return [
    `${edgeText(evidence)} (${costText(evidence)}${alsoChangesText(evidence)})`,
    ...indented([
      ...evidence.edge.declarations
        .filter(({ binding }) => binding)
        .map(({ location }) => `declared at ${placeText(root, location)}`),
      ...firstOf(evidence.uses, MOST_USES_SHOWN, 'file', useLine),
    ]),
  ];
}

export function cutLines(workspace: Workspace, { cycle, cut, exact }: CutPlan): string[] {
  const title = { new: 'Cycle', accepted: 'Accepted cycle', grown: 'Grown cycle' }[standingOf(workspace, cycle).status];
  return [
    `${title} of ${counted(cycle.length, 'project')}: ${listed(idsOf(cycle), MOST_MEMBERS_SHOWN)}`,
    ...indented([
      `It ${breakageText(cycle)}.`,
      `Shortest loop: ${chainText(shortestLoop(cycle))}`,
      `Cheapest cut${exact ? '' : ' found'}:`,
      ...indented(firstOf(cut, MOST_EDGES_SHOWN, 'edge', (evidence) => evidenceLines(workspace.roots[0], evidence))),
    ]),
  ];
}

function evidenceJson(root: string, { edge, verdict, reason, removal, uses }: Evidence): object {
  return {
    ...edgeJson(root, edge),
    verdict,
    reason,
    alsoChanges: idsOf(alsoChanged(edge, removal)),
    uses: uses.map(({ user, used, file, name, exposed }) => ({
      project: user.id,
      file: relativePath(root, file.path),
      line: file.lineOf(name),
      testOnly: file.testOnly,
      name,
      exposed,
      of: used.id,
    })),
  };
}

export function cutsJson(workspace: Workspace, plans: readonly CutPlan[]): object {
  const [root] = workspace.roots;
  return {
    version: JSON_VERSION,
    cycles: plans.map(({ cycle, cut, exact }) => ({
      projects: idsOf(cycle),
      status: standingOf(workspace, cycle).status,
      breaks: toolsBrokenBy(cycle),
      loop: idsOf(shortestLoop(cycle).map(({ from }) => from)),
      exact,
      cut: cut.map((evidence) => evidenceJson(root, evidence)),
    })),
  };
}

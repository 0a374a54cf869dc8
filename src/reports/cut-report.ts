import { standingOf } from '../checks/accepted-cycles';
import { breakageText, toolsBrokenBy } from '../checks/broken-tools';
import { chainText } from '../checks/cycle-problems';
import type { CutPlan } from '../cycle-fix/cut-plan';
import { usingFiles, type Evidence } from '../cycle-fix/evidence';
import { holdingTypes, type HoldingType } from '../cycle-fix/holding-types';
import type { Use } from '../cycle-fix/named-uses';
import { alsoChanged } from '../cycle-fix/removal';
import { edgeText, fullCostText, INCOMPLETE_TEXT } from '../cycle-fix/wording';
import { shortestLoop } from '../graph/paths';
import { relativePath } from '../util/paths';
import { counted, listed } from '../util/wording';
import type { Workspace } from '../model/workspace';
import { edgeJson, idsOf, JSON_VERSION } from './json';
import { placeText } from './problem-text';

const MOST_MEMBERS_SHOWN = 50;
const MOST_EDGES_SHOWN = 50;
const MOST_TYPES_SHOWN = 5;
const MOST_USES_SHOWN = 3;

function firstOf<T>(items: readonly T[], most: number, noun: string, linesOf: (item: T) => string[]): string[] {
  const rest =
    items.length > most ? [`and ${counted(items.length - most, `more ${noun}`)}; --format json lists all`] : [];
  return [...items.slice(0, most).flatMap(linesOf), ...rest];
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function evidenceLines(root: string, evidence: Evidence): string[] {
  const useLine = ({ file, name, exposed }: Use): string[] => [
    `used in ${relativePath(root, file.path)}:${file.lineOf(name)}${exposed ? `, through ${name}` : ''}`,
  ];
  const typeLines = ({ name, declaring, uses }: HoldingType): string[] => [
    `held by ${name}${declaring ? ` (${relativePath(root, declaring.path)})` : ''}`,
    ...indented(firstOf(uses, MOST_USES_SHOWN, 'file', useLine)),
  ];
  return [
    `${edgeText(evidence)} (${fullCostText(evidence)})`,
    ...indented([
      ...evidence.edge.declarations
        .filter(({ binding }) => binding)
        .map(({ location }) => `declared at ${placeText(root, location)}`),
      ...firstOf(holdingTypes(evidence.uses), MOST_TYPES_SHOWN, 'type', typeLines),
    ]),
  ];
}

export function cutLines(workspace: Workspace, { cycle, cut, exact, isComplete }: CutPlan): string[] {
  const title = { new: 'Cycle', accepted: 'Accepted cycle', grown: 'Grown cycle' }[standingOf(workspace, cycle).status];
  return [
    `${title} of ${counted(cycle.length, 'project')}: ${listed(idsOf(cycle), MOST_MEMBERS_SHOWN)}`,
    ...indented([
      `It ${breakageText(cycle)}.`,
      `Shortest loop: ${chainText(shortestLoop(cycle))}`,
      ...(isComplete ? [] : [INCOMPLETE_TEXT]),
      `Cheapest cut${exact ? '' : ' found'}:`,
      ...indented(firstOf(cut, MOST_EDGES_SHOWN, 'edge', (evidence) => evidenceLines(workspace.roots[0], evidence))),
    ]),
  ];
}

function evidenceJson(root: string, evidence: Evidence): object {
  const { edge, verdict, reason, newSince, removal, uses } = evidence;
  return {
    ...edgeJson(root, edge),
    verdict,
    reason,
    newSince,
    alsoChanges: idsOf(alsoChanged(edge, removal)),
    uses: usingFiles(evidence).map(({ user, used, file, name, exposed }) => ({
      project: user.id,
      file: relativePath(root, file.path),
      line: file.lineOf(name),
      testOnly: file.testOnly,
      name,
      exposed,
      of: used.id,
    })),
    types: holdingTypes(uses).map(({ name, project, declaring, uses: ofType }) => ({
      name,
      project: project.id,
      file: declaring && relativePath(root, declaring.path),
      usedIn: ofType.map(({ file }) => relativePath(root, file.path)),
    })),
  };
}

export function cutsJson(workspace: Workspace, plans: readonly CutPlan[]): object {
  const [root] = workspace.roots;
  return {
    version: JSON_VERSION,
    cycles: plans.map(({ cycle, cut, exact, isComplete }) => ({
      projects: idsOf(cycle),
      status: standingOf(workspace, cycle).status,
      breaks: toolsBrokenBy(cycle),
      loop: idsOf(shortestLoop(cycle).map(({ from }) => from)),
      exact,
      complete: isComplete,
      cut: cut.map((evidence) => evidenceJson(root, evidence)),
    })),
  };
}

import { LIMITS } from '../../model/limits';
import type { Reading } from '../../model/problem';
import type { Location } from '../../model/source';
import type { Context } from '../../model/workspace';
import type { XmlElement } from '../../xml/element';
import { Budgets } from './budgets';
import { isRepeat, type Call } from './call';
import { CallReach } from './call-reach';
import { BUILD_TOO_LARGE, type PropertyTable } from './property-table';
import { placeOf, type Task } from './task';
import { projectIn, Evaluator, type LibraryTask } from './evaluator';

export const BUILD_FILE = 'build.xml';

export interface Run {
  /** Those of its call. Empty for the walk through all targets. */
  readonly sites: Call['sites'];
  readonly properties: ReadonlyMap<string, string>;
  /** In the order in which Ant would meet them. */
  readonly tasks: readonly LibraryTask[];
}

/** What is left of a build file once its imports, properties and macros are worked out. */
export interface Script extends Run {
  readonly name: string | undefined;
  readonly location: Location;
  readonly baseFolder: string;
  readonly sourceFolders: readonly string[];
  /** One for each `antcall` that may lead to a library task. */
  readonly calls: readonly Run[];
}

/** A task may count on a property of a target that it does not depend on. */
export function settled<T extends Task>(task: T, properties: PropertyTable): T {
  const attributes = new Map(task.attributes);
  for (const [name, value] of attributes)
    if (value.includes('${')) attributes.set(name, properties.expand(value, task.location));
  return { ...task, attributes, children: task.children.map((inner) => settled(inner, properties)) };
}

/** Nothing comes back from a call, so all can wait until the rest of the build has had its share of the budgets. */
function followCalls(whole: Evaluator, project: XmlElement, budgets: Budgets, usual: Run['properties']): Run[] {
  const reach = new CallReach(whole, (element, holder) => whole.libraries.mayDeclare(element, holder));
  const runs: Run[] = [];
  const callers = [whole];
  for (const caller of callers) {
    for (const call of caller.calls.splice(0)) {
      if (!reach.mayLeadToTask(call.targets) || isRepeat(call)) continue;
      if (call.sites.length > LIMITS.expansionDepth) {
        budgets.warn(BUILD_TOO_LARGE, `Calls nest past the limit of ${LIMITS.expansionDepth} levels`, call.location);
        continue;
      }
      const called = new Evaluator(whole.context, project, budgets, { call, caller });
      called.walk();
      // A walk that the limit cut short may hold half a declaration.
      if (!budgets.spendOnCopy(whole.properties.size + called.properties.size, call.location)) return runs;
      if (called.calls.length) callers.push(called);
      runs.push({
        sites: call.sites,
        properties: new Map([...usual, ...called.properties.snapshot()]),
        tasks: called.tasks.map((task) => settled(task, whole.properties)),
      });
    }
  }
  return runs;
}

function scriptOf(context: Context, project: XmlElement, budgets: Budgets): Script {
  const whole = new Evaluator(context, project, budgets);
  whole.walk();
  const properties = whole.properties.settle();
  return {
    ...whole.identity(),
    baseFolder: whole.baseFolder,
    sites: [],
    properties,
    tasks: whole.tasks.map((task) => settled(task, whole.properties)),
    sourceFolders: [...whole.sourceFolders],
    calls: followCalls(whole, project, budgets, properties),
  };
}

export function scriptAt(context: Context, path: string): Reading<Script> {
  return context.facts.remember(`ant script ${path}`, () => {
    const { value: project, problems } = projectIn(context, path);
    if (!project) return { value: undefined, problems };
    const budgets = new Budgets();
    const value = scriptOf(context, project, budgets);
    // Each call meets the problems of the top level again.
    const met = new Map(budgets.problems.map((one) => [`${placeOf(one)} ${one.message}`, one]));
    return { value, problems: [...problems, ...met.values()] };
  });
}

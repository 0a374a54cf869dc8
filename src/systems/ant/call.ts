import type { Location } from '../../model/source';
import type { BuildState } from './build-state';
import { property } from './property-tasks';
import { flagOf, nested, placeOf, valueOf, type Task } from './task';

type Values = ReadonlyMap<string, string>;

/** An `antcall` or an `ant`, with the properties that it hands over. */
export interface Call {
  readonly targets: readonly string[];
  /** Those of the calls around it too, which Ant passes on whatever `inheritAll` says. */
  readonly parameters: Values;
  readonly inherited: Values;
  readonly outer: Call | undefined;
  /** Where it stands, and then where the calls around it do, from the inside out. */
  readonly sites: readonly string[];
  readonly location: Location;
}

export function callOf(task: Task, target: string, caller: BuildState, outer: Call | undefined): Call {
  const inheritsByDefault = task.name !== 'subant' && task.name !== 'foreach';
  const inherited = flagOf(task, 'inheritall', inheritsByDefault)
    ? caller.properties.inheritance()
    : new Map<string, string>();
  const parameters = caller.properties.blank();
  parameters.delegate('', (name) => inherited.get(name));
  // Unlike properties, of two parameters with one name the last wins.
  for (const parameter of nested(task, 'param', 'property').reverse())
    property(parameter, { ...caller, properties: parameters });
  return {
    targets: [valueOf(task, 'target') ?? [], ...nested(task, 'target').map((one) => valueOf(one, 'name') ?? [])].flat(),
    parameters: new Map([...(outer?.parameters ?? []), ...parameters.snapshot()]),
    inherited,
    outer,
    sites: [`${target} ${placeOf(task)}`, ...(outer?.sites ?? [])],
    location: task.location,
  };
}

function areEqual(some: Values, others: Values): boolean {
  if (some.size !== others.size) return false;
  for (const [name, value] of some) if (others.get(name) !== value) return false;
  return true;
}

/** Inside a call just like it, so that it would find nothing new, and never end. */
export function isRepeat(call: Call): boolean {
  for (let outer = call.outer; outer; outer = outer.outer) {
    const hasSameTargets = outer.targets.join() === call.targets.join();
    if (hasSameTargets && areEqual(outer.parameters, call.parameters) && areEqual(outer.inherited, call.inherited))
      return true;
  }
  return false;
}

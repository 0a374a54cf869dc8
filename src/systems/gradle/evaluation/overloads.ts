import type { Parameter } from '../syntax/tree';

import type { Call, Callable, Value } from './runtime';
import { hasType, isPlainType, NamedArguments } from './values';

export function requiredIn(parameters: readonly Parameter[]): number {
  return parameters.filter(({ defaultValue, variadic }) => !defaultValue && !variadic).length;
}

/** Few types are known well enough to rule an argument out. A trailing closure may be meant for a later parameter. */
function isRefused(arg: Value, type: string): boolean {
  const isTold =
    isPlainType(type) || (typeof arg === 'string' && /^(Dependency|Project|Provider|File|Function)/.test(type));
  return isTold && arg !== null && !hasType(arg, 'Closure') && hasType(arg, type) === false;
}

/** How many of the arguments are known to fit; -1 where the call cannot be meant for this function. */
function fitOf({ node, scope }: Callable, call: Call): number {
  if (node.kind === 'variable') return call.isProperty ? 0 : -1;
  if (call.isProperty || !node.body) return -1;
  const parameters = node.parameters ?? [];
  const named = scope.script.language === 'kotlin' && call.args[0] instanceof NamedArguments ? call.args[0] : undefined;
  const args = call.args.slice(named ? 1 : 0);
  const count = args.length + (named?.size ?? 0);
  if (count < requiredIn(parameters) || (count > parameters.length && !parameters.some(({ variadic }) => variadic)))
    return -1;
  const typeAt = (index: number): string => parameters[index]?.type?.name ?? 'Any';
  // Build logic often adds an overload, such as `implementation(List<String>)`, beside Gradle's own.
  if (scope.script.language === 'kotlin' && args.some((arg, index) => isRefused(arg, typeAt(index)))) return -1;
  return args.filter((arg, index) => hasType(arg, typeAt(index))).length;
}

/** Of overloads that fit equally, one in the caller's own file wins, since the others may be private. */
export function bestOverload<T extends Callable>(candidates: readonly T[], call: Call): T | undefined {
  let best: T | undefined;
  let bestScore = -1;
  for (const candidate of candidates) {
    const score = fitOf(candidate, call) * 2 + (candidate.scope.script === call.scope.script ? 1 : 0);
    if (score > bestScore) [best, bestScore] = [candidate, score];
  }
  return best;
}

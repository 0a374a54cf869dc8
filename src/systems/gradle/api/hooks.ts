import type { Location } from '../../../model/source';
import { configure } from '../evaluation/functions';
import type { Call, Value } from '../evaluation/runtime';

/** An action that Gradle runs later, under the condition that it was registered under. */
export interface Hook {
  readonly call: Call;
  readonly condition: Location | undefined;
}

export function hookOf(call: Call): Hook {
  return { call, condition: call.run.condition };
}

export function runHook({ call, condition }: Hook, value: Value): void {
  const { run } = call;
  const outer = run.condition;
  run.condition ??= condition;
  configure(call, value);
  run.condition = outer;
}

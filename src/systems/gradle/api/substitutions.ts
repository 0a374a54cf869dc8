import { ScriptObject, type Call, type Value } from '../evaluation/runtime';
import { textOf, UNKNOWN } from '../evaluation/values';
import type { Substitution } from './model';

/** The value of `module(...)` or `project(...)` in a substitution. */
class Selector extends ScriptObject {
  constructor(
    readonly kind: string,
    readonly written: string,
  ) {
    super();
  }
}

/** What `dependencySubstitution { }` configures. Only rules that put a project in a module's place are kept. */
export class Substitutions extends ScriptObject {
  constructor(
    private readonly rules: Substitution[],
    private readonly replaced?: Value,
  ) {
    super();
  }

  override member({ name, args: [first], isProperty, run }: Call): Value | undefined {
    if (isProperty) return undefined;
    const { rules, replaced } = this;
    const written = textOf(first);
    if (name === 'module' || name === 'project') return written === undefined ? UNKNOWN : new Selector(name, written);
    if (name === 'substitute') return new Substitutions(rules, first);
    if (name === 'because') return this;
    if (name !== 'using' && name !== 'with') return undefined;
    const putsProject =
      replaced instanceof Selector &&
      replaced.kind === 'module' &&
      first instanceof Selector &&
      first.kind === 'project';
    if (putsProject && !run.condition)
      rules.push({ module: replaced.written.split(':', 2).join(':'), projectPath: first.written });
    return this;
  }
}

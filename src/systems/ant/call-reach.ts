import { memoized } from '../../util/collections';
import type { XmlElement } from '../../xml/element';
import type { Definition } from './macros';
import type { Target } from './targets';
import { writtenValue } from './task';
import type { Evaluator } from './evaluator';

type Part = Target | Definition;

/** The targets and macros that a part leads to, or true where it may hold a wanted task itself. */
type Leads = readonly Part[] | true;

/** Whether the element, in the target or definition `holder`, is a task of the kind that is looked for. */
type IsWanted = (element: XmlElement, holder: XmlElement) => boolean;

/** Tells from the text alone which calls can lead to a wanted task. Most cannot, and are not worth a walk. */
export class CallReach {
  private readonly leads = new Map<Part, Leads>();
  private readonly barren = new Set<Part>();

  constructor(
    private readonly build: Pick<Evaluator, 'targets' | 'definitions'>,
    private readonly isWanted: IsWanted,
  ) {}

  mayLeadToTask(targets: readonly string[]): boolean {
    const reached = new Set<Part>(this.build.targets.named(targets));
    for (const part of reached) {
      if (this.barren.has(part)) continue;
      const leads = memoized(this.leads, part, () => this.leadsOf(part));
      if (leads === true) return true;
      for (const next of leads) reached.add(next);
    }
    for (const part of reached) this.barren.add(part);
    return false;
  }

  private leadsOf(part: Part): Leads {
    const { targets, definitions } = this.build;
    const leads: Part[] = 'depends' in part ? targets.named(part.depends) : part.base ? [part.base] : [];
    const pending = [part.element];
    for (let element; (element = pending.pop());) {
      const called = element.name === 'antcall' ? calledNames(element) : [];
      if (this.isWanted(element, part.element) || called.some((name) => !name || /[$@]\{/.test(name))) return true;
      const definition = definitions.of(element);
      if (definition) leads.push(definition);
      for (const target of targets.named(called)) leads.push(target);
      for (const inner of element.children) pending.push(inner);
    }
    return leads;
  }
}

/** As written. The name is empty where a preset or a macro leaves it to its caller. */
function calledNames(call: XmlElement): string[] {
  const inner = call.children.filter(({ name }) => name.toLowerCase() === 'target');
  return inner.length ? inner.map((one) => writtenValue(one, 'name') ?? '') : [writtenValue(call, 'target') ?? ''];
}

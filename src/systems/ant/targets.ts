import { LIMITS } from '../../model/limits';
import type { XmlElement } from '../../xml/element';
import { writtenValue } from './task';

export interface Target {
  readonly name: string;
  readonly element: XmlElement;
  readonly depends: readonly string[];
}

/** One target, as a part of what one start of Ant would run. */
export interface Step {
  readonly target: Target;
  /** Only the user can ask for it. */
  readonly isAlternative: boolean;
  /** Whether the same start of Ant runs that target too. */
  readonly runsWith: (other: Target) => boolean;
}

export function isTarget({ name }: XmlElement): boolean {
  return name === 'target' || name === 'extension-point';
}

export class Targets {
  private readonly byName = new Map<string, Target>();
  /** Imported targets under `project.target`, the only name left to those that were overridden. */
  private readonly byLongName = new Map<string, Target>();

  private visitsLeft: number = LIMITS.elementsPerFile;

  get all(): Target[] {
    return [...this.byName.values()];
  }

  /** A file's targets must be added before those of its imports, which they override. An `include` prefixes them. */
  add(project: XmlElement, prefix: string, importedAs: string): void {
    for (const element of project.children.filter(isTarget)) {
      const name = writtenValue(element, 'name') ?? '';
      const depends = writtenValue(element, 'depends')?.split(',') ?? [];
      const target = { name: prefix + name, element, depends: depends.map((other) => prefix + other.trim()) };
      if (!this.byName.has(target.name)) this.byName.set(target.name, target);
      this.byLongName.set(`${prefix}${importedAs}.${name}`, target);
    }
  }

  /** Every target after those that it depends on, starting with the default one. */
  *inOrder(defaultName: string): Generator<Step> {
    const { all } = this;
    const needed = new Set(this.named([defaultName, ...all.flatMap(({ depends }) => depends)]));
    const seen = new Set<Target>();
    for (const goal of [...this.named([defaultName]), ...all]) {
      const runsWith = this.runOf(goal);
      for (const target of this.withDependencies(goal, seen))
        yield { target, isAlternative: !needed.has(target), runsWith };
    }
  }

  /** What one `antcall` runs. A target that several of its targets depend on runs once. */
  *calledAs(names: readonly string[]): Generator<Step> {
    const seen = new Set<Target>();
    for (const goal of this.named(names))
      for (const target of this.withDependencies(goal, seen))
        yield { target, isAlternative: false, runsWith: () => true };
  }

  private *withDependencies(goal: Target, seen: Set<Target>): Generator<Target> {
    const pending = [{ target: goal, isReady: false }];
    for (let next; (next = pending.pop());) {
      const { target, isReady } = next;
      if (isReady) yield target;
      if (seen.has(target)) continue;
      seen.add(target);
      pending.push({ target, isReady: true });
      for (const other of this.named(target.depends).reverse()) pending.push({ target: other, isReady: false });
    }
  }

  named(names: readonly string[]): Target[] {
    return names.flatMap((name) => this.byName.get(name) ?? this.byLongName.get(name) ?? []);
  }

  /** Worked out only when asked. Thousands of long runs would take minutes, so past a limit all targets are one run. */
  private runOf(goal: Target): Step['runsWith'] {
    let run: Set<Target> | undefined;
    return (other) => {
      if (!run) {
        if (this.visitsLeft <= 0) return true;
        run = new Set([goal]);
        for (const { depends } of run) {
          this.visitsLeft -= depends.length;
          for (const target of this.named(depends)) run.add(target);
        }
      }
      return run.has(other);
    };
  }
}

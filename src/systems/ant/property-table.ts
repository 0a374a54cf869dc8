import type { PropertyEntry } from '../../properties/java-properties';
import { LIMITS } from '../../model/limits';
import type { Location } from '../../model/source';
import { grouped } from '../../util/wording';
import { FREE_CHARACTERS, type ExpansionBudget } from './expansion-budget';
import type { Step } from './targets';

export type Warn = (code: string, message: string, location: Location) => void;

export const PROPERTY_LOOP = 'property-loop';
export const BUILD_TOO_LARGE = 'build-too-large';

/** Each use of the property looks through them. */
const MOST_CLAIMS = 1000;

const REFERENCE = /\$\$|\$\{([^${}]*)\}/g;

/** What a target gave a property. */
interface Claim {
  readonly target: Step['target'];
  readonly value: string;
}

/** Ant's properties: the first definition wins, and a `${name}` that nothing sets stays in the text. */
export class PropertyTable {
  private readonly values = new Map<string, string>();
  /** Set by targets that an ordinary build does not run. */
  private readonly spare = new Map<string, string>();
  /** For each name that a target set first, what every target gave it. Two that never run together both have their way. */
  private readonly claims = new Map<string, Claim[]>();
  /** For each open scope, what its local names stood for before. */
  private readonly scopes: Map<string, [value: string | undefined, claims: Claim[] | undefined]>[] = [];
  private readonly delegates = new Map<string, (name: string) => string | undefined>();
  private setAside: string[] | undefined;
  private step: Step | undefined;

  constructor(
    private readonly warn: Warn,
    private readonly budget: ExpansionBudget,
  ) {}

  get size(): number {
    return this.values.size;
  }

  get(name: string): string | undefined {
    const isContested = (this.claims.get(name)?.length ?? 0) > 1;
    return (isContested ? this.inThisRun(name) : undefined) ?? this.values.get(name) ?? this.delegated(name);
  }

  private delegated(name: string): string | undefined {
    for (const [prefix, valueOf] of this.delegates) {
      const delegated = name.startsWith(prefix) ? valueOf(name.slice(prefix.length)) : undefined;
      if (delegated !== undefined) return delegated;
    }
    return undefined;
  }

  /** Undefined also where only targets of other runs have set it. */
  private inThisRun(name: string): string | undefined {
    const claims = this.claims.get(name);
    if (this.step && claims) return this.claimedInThisRun(claims);
    return this.values.get(name) ?? this.delegated(name);
  }

  private claimedInThisRun(claims: readonly Claim[]): string | undefined {
    return claims.find(({ target }) => this.step?.runsWith(target))?.value;
  }

  /** What a called target starts with: the properties of this run, and in place of a local one what it hides. */
  inheritance(): ReadonlyMap<string, string> {
    const inherited = new Map<string, string>();
    const pass = (name: string, value: string | undefined, claims: Claim[] | undefined): void => {
      const passed = claims ? this.claimedInThisRun(claims) : value;
      if (passed === undefined) inherited.delete(name);
      else inherited.set(name, passed);
    };
    for (const [name, value] of this.values) pass(name, value, this.claims.get(name));
    for (const scope of this.scopes.toReversed()) for (const [name, hidden] of scope) pass(name, ...hidden);
    return inherited;
  }

  /** What follows is defined and read by this target. */
  enter(step: Step): void {
    this.step = step;
  }

  /** Lets `valueOf` answer for the unset names that start with `prefix`. */
  delegate(prefix: string, valueOf: (name: string) => string | undefined): void {
    this.delegates.set(prefix, valueOf);
  }

  /** An empty table on the same budget. In it, a value may name the property that it overrides. */
  blank(): PropertyTable {
    const warn: Warn = (code, ...rest) => code !== PROPERTY_LOOP && this.warn(code, ...rest);
    return new PropertyTable(warn, this.budget);
  }

  snapshot(): ReadonlyMap<string, string> {
    return new Map(this.values);
  }

  define(name: string, value: string): void {
    const target = this.step?.target;
    if (!this.values.has(name)) {
      this.values.set(name, value);
      if (target) this.claims.set(name, [{ target, value }]);
    } else {
      const claims = this.claims.get(name);
      if (!target || !claims || claims.at(-1)?.target === target || claims.length >= MOST_CLAIMS) return;
      claims.push({ target, value });
    }
    this.setAside?.push(name);
  }

  /** Ant-contrib's `var`, which alone can change a property. */
  remove(name: string): void {
    this.values.delete(name);
    this.claims.delete(name);
  }

  /** Frees the name until the innermost scope ends. */
  makeLocal(name: string): void {
    const scope = this.scopes.at(-1);
    if (!scope) return;
    if (!scope.has(name)) scope.set(name, [this.values.get(name), this.claims.get(name)]);
    this.remove(name);
  }

  inScope(run: () => void): void {
    const scope: (typeof this.scopes)[number] = new Map();
    this.scopes.push(scope);
    run();
    this.scopes.pop();
    for (const [name, [value, claims]] of scope) {
      this.remove(name);
      if (value !== undefined) this.values.set(name, value);
      if (claims) this.claims.set(name, claims);
    }
  }

  /** What `run` defines is hidden from all that follows, until `settle`. */
  aside(run: () => void): void {
    const names: string[] = (this.setAside = []);
    run();
    this.setAside = undefined;
    for (const name of names) {
      const claims = this.claims.get(name) ?? [];
      const own = claims.at(-1)?.target === this.step?.target ? claims.pop() : undefined;
      if (!own || claims.length) continue;
      if (!this.spare.has(name)) this.spare.set(name, own.value);
      this.remove(name);
    }
  }

  settle(): ReadonlyMap<string, string> {
    this.step = undefined;
    for (const [name, value] of this.spare) this.define(name, value);
    return this.values;
  }

  expand(text: string, location: Location, valueOf = (name: string) => this.get(name)): string {
    if (!text.includes('$')) return text;
    return this.replace(text, REFERENCE, location, (name) => (name === undefined ? '$' : valueOf(name)));
  }

  /** Replaces each match with the value for its first group, or none of them once the build is past its limit. */
  replace(
    text: string,
    pattern: RegExp,
    location: Location,
    valueOf: (name: string | undefined) => string | undefined,
  ): string {
    let added = 0;
    const expanded = text.replace(pattern, (reference, name?: string) => {
      const value = valueOf(name) ?? reference;
      added += value.length;
      return added < this.budget.allowance ? value : '';
    });
    return this.spend(added, location) ? expanded : text;
  }

  /** For text that a task makes in any number of pieces, so that even short ones count towards the limit. */
  affords(characters: number, location: Location): boolean {
    return this.spend(FREE_CHARACTERS + characters + 1, location);
  }

  private spend(added: number, location: Location): boolean {
    const fits = added < this.budget.allowance;
    if (this.budget.spend(added)) {
      const limit = grouped(LIMITS.expandedCharacters);
      this.warn(BUILD_TOO_LARGE, `The properties here expand past the limit of ${limit} characters`, location);
    }
    return fits;
  }

  warnOfLoop(names: readonly string[], location: Location): void {
    const way = names.length > 1 ? `, through ${names.slice(1).join(', ')}` : '';
    this.warn(PROPERTY_LOOP, `The property ${names[0]} refers to itself${way}`, location);
  }

  /** The values of one file may refer to each other in any order, and do so without the prefix. */
  load(entries: readonly PropertyEntry[], prefix: string): void {
    const excess = entries[LIMITS.elementsPerFile];
    if (excess) {
      const limit = grouped(LIMITS.elementsPerFile);
      return this.warn(BUILD_TOO_LARGE, `This file is past the limit of ${limit} properties, and is not read`, excess);
    }
    const written = new Map(entries.map((entry) => [entry.key, entry]));
    const expanded = new Map<string, string>();
    const open: string[] = [];
    const valueInFile = (name: string): string | undefined => {
      const entry = written.get(name);
      if (!entry || expanded.has(name)) return expanded.get(name);
      if (open.includes(name)) this.warnOfLoop(open.slice(open.indexOf(name)), entry);
      else if (open.length >= LIMITS.expansionDepth) {
        this.warn(BUILD_TOO_LARGE, `Properties nest past the limit of ${LIMITS.expansionDepth} levels`, entry);
      } else {
        open.push(name);
        expanded.set(
          name,
          this.expand(entry.value, entry, (inner) => this.inThisRun(inner) ?? valueInFile(inner) ?? this.get(inner)),
        );
        open.pop();
      }
      return expanded.get(name);
    };
    for (const name of written.keys())
      this.define(prefix + name, this.inThisRun(prefix + name) ?? valueInFile(name) ?? '');
  }
}

import { LIMITS } from '../../model/limits';
import { grouped } from '../../util/wording';

export type PropertySource = (name: string) => string | undefined;

interface Fault {
  readonly kind: 'loop' | 'limit';
  /** The property to blame. A loop is blamed on the same one wherever it is entered. */
  readonly property: string;
  readonly message: string;
}

/** Replaces `${name}` with the value of the first source that has one. What cannot be expanded stays as it is. */
export class Interpolator {
  /** Only the first, since one fault breeds others. */
  fault: Fault | undefined;
  private readonly expansions = new Map<string, string>();
  private readonly open: string[] = [];
  private spent = 0;

  constructor(private readonly sources: readonly PropertySource[]) {}

  expand(text: string): string {
    if (!text.includes('${')) return text;
    let expanded = this.expansions.get(text);
    if (expanded === undefined) this.expansions.set(text, (expanded = this.substitute(text)));
    return expanded;
  }

  private substitute(text: string): string {
    let result = '';
    let copied = 0;
    for (let start, end; (start = text.indexOf('${', copied)) >= 0 && (end = text.indexOf('}', start)) >= 0;) {
      const reference = text.slice(start, end + 1);
      result += text.slice(copied, start) + (this.valueOf(reference.slice(2, -1), reference) ?? reference);
      copied = end + 1;
    }
    return result + text.slice(copied);
  }

  private valueOf(name: string, reference: string): string | undefined {
    if (this.fault?.kind === 'limit') return undefined;
    if (this.open.includes(name)) return this.loop(this.open.slice(this.open.indexOf(name)));
    if (this.open.length >= LIMITS.expansionDepth)
      return this.limit(name, `nests properties past the limit of ${LIMITS.expansionDepth} levels`);
    let namesItself = false;
    for (const source of this.sources) {
      const value = source(name);
      if (value === undefined) continue;
      // Maven passes over a value that names itself, in case a later source has a better one.
      if (!value.includes(reference)) return this.expandValue(name, value);
      namesItself = true;
    }
    return namesItself ? this.loop([name]) : undefined;
  }

  private expandValue(name: string, value: string): string | undefined {
    this.open.push(name);
    const expanded = this.expand(value);
    this.open.pop();
    this.spent += expanded.length;
    if (this.spent <= LIMITS.expandedCharacters) return expanded;
    return this.limit(name, `expands past the limit of ${grouped(LIMITS.expandedCharacters)} characters`);
  }

  private loop(names: readonly string[]): undefined {
    const property = names.reduce((least, name) => (name < least ? name : least));
    const first = names.indexOf(property);
    const chain = [...names.slice(first), ...names.slice(0, first), property].join(' → ');
    const message = `The property ${property} refers to itself${names.length > 1 ? `: ${chain}` : ''}`;
    this.fault ??= { kind: 'loop', property, message };
    return undefined;
  }

  private limit(name: string, excess: string): undefined {
    const property = this.open[0] ?? name;
    if (this.fault?.kind !== 'limit')
      this.fault = { kind: 'limit', property, message: `the property ${property} ${excess}` };
    return undefined;
  }
}

import { LIMITS } from '../../model/limits';
import type { Problem } from '../../model/problem';
import { hasProperty } from '../../properties/property-reference';
import type { Location } from '../../model/source';
import { grouped } from '../../util/wording';
import { locationOf } from '../../xml/element';
import { ExpansionBudget } from '../ant/expansion-budget';

/** A property's value, which may itself name properties. */
export type Variables = (name: string) => string | undefined;

const REFERENCE = /\$\{([^${}]*)\}/g;

class Runaway extends Error {}

/** An unknown property stays in the text, as in Ivy. One that loops or grows past a limit leaves the text as written. */
export function substitute(
  text: string,
  variables: Variables,
  at: Location,
  problems: Problem[],
  budget = new ExpansionBudget(),
): string {
  if (!hasProperty(text)) return text;
  let spent = 0;
  const expand = (written: string, open: readonly string[]): string =>
    written.replace(REFERENCE, (reference, name: string) => {
      const value = variables(name);
      if (value === undefined) return reference;
      if (open.includes(name)) throw new Runaway(`refers to itself: ${[...open, name].join(' -> ')}`);
      if (open.length >= LIMITS.expansionDepth) throw new Runaway(`nests past the limit of ${LIMITS.expansionDepth}`);
      if ((spent += value.length) >= budget.allowance)
        throw new Runaway(`grows past the limit of ${grouped(LIMITS.expandedCharacters)} characters`);
      return expand(value, [...open, name]);
    });
  try {
    return expand(text, []);
  } catch (error) {
    if (!(error instanceof Runaway)) throw error;
    const message = `A property in this value ${error.message}`;
    problems.push({ severity: 'warning', code: 'ivy-property', message, location: locationOf(at) });
    return text;
  } finally {
    budget.spend(spent);
  }
}

/** How to mend a value that names an unset property, to be added to a message. Empty for any other value. */
export function unsetPropertyHint(text: string): string {
  const [name] = [...text.matchAll(REFERENCE)].map((match) => match[1]);
  return name ? `. Set the property with -D ${name}=VALUE, or under "properties" in buildmap.json` : '';
}

import { LIMITS } from '../../model/limits';
import type { Problem } from '../../model/problem';
import type { Location } from '../../model/source';
import { grouped } from '../../util/wording';
import { locationOf } from '../../xml/element';
import { ExpansionBudget } from './expansion-budget';
import { Patterns } from './patterns';
import { BUILD_TOO_LARGE, type Warn } from './property-table';

/** Copying a property is far less work than reading an element. */
const PROPERTIES_PER_ELEMENT = 8;

/** What one build may spend, with all its calls together, and the problems that it meets. */
export class Budgets {
  readonly problems: Problem[] = [];
  readonly warn: Warn = (code, message, location) =>
    this.problems.push({ severity: 'warning', code, message, location: locationOf(location) });
  readonly patterns = new Patterns(this.warn);
  readonly characters = new ExpansionBudget();
  private elementsLeft: number = LIMITS.elementsPerFile;

  /** False once the limit is passed. */
  spendElements(count: number, location: Location): boolean {
    if (this.elementsLeft < 0) return false;
    this.elementsLeft -= count;
    if (this.elementsLeft >= 0) return true;
    const limit = grouped(LIMITS.elementsPerFile);
    this.warn(BUILD_TOO_LARGE, `Macros and calls expand past the limit of ${limit} elements`, location);
    return false;
  }

  spendOnCopy(properties: number, location: Location): boolean {
    return this.spendElements(Math.ceil(properties / PROPERTIES_PER_ELEMENT), location);
  }
}

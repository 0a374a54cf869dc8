import { LIMITS } from '../../model/limits';

/** Paths and versions are shorter, so they are never counted, and still expand once the budget is spent. */
export const FREE_CHARACTERS = 256;

/** One limit for all the values of a file or a build, since thousands of them may each stay just below it. */
export class ExpansionBudget {
  private left: number = LIMITS.expandedCharacters;

  /** What the properties in the next value may add to it. */
  get allowance(): number {
    return this.left + FREE_CHARACTERS;
  }

  /** Tells whether this is the first value to go past the limit. */
  spend(characters: number): boolean {
    const isFirstExcess = this.left > 0 && characters >= this.allowance;
    this.left = Math.max(0, this.left - Math.max(0, characters - FREE_CHARACTERS));
    return isFirstExcess;
  }
}

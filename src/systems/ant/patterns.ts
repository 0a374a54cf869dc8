import { javaRegExp, REGEXP_TIMEOUT_MESSAGE, RegExpBudget } from '../../util/regexp';
import { BUILD_TOO_LARGE, type Warn } from './property-table';
import { flagOf, type Task } from './task';

function flagsOf(task: Task): string {
  const flags = [flagOf(task, 'multiline') && 'm', flagOf(task, 'singleline') && 's'];
  return [!flagOf(task, 'casesensitive', true) && 'i', ...flags].filter(Boolean).join('');
}

/** Runs the regular expressions of one build. */
export class Patterns {
  private readonly budget = new RegExpBudget();

  constructor(private readonly warn: Warn) {}

  /** The first match with its groups, null for none, or undefined where that cannot be told. */
  find(pattern: string, text: string, task: Task): readonly (string | undefined)[] | null | undefined {
    const expression = javaRegExp(pattern, { flags: flagsOf(task) });
    const onTimeout = (): void => this.warn(BUILD_TOO_LARGE, REGEXP_TIMEOUT_MESSAGE, task.location);
    return expression && this.budget.run(() => expression.exec(text), onTimeout);
  }
}

import { LIMITS } from '../model/limits';
import type { Problem } from '../model/problem';
import { counted } from '../util/wording';
import { printable, problemLine } from '../reports/problem-text';
import { standardError, standardOutput } from './streams';

export const EXIT_NOT_FIT = 1;
export const EXIT_NO_ANSWER = 2;

/** How many problems a command prints beside an answer to some other question. */
const PROBLEMS_IN_PASSING = 20;

const joined = (lines: readonly string[]): string => lines.map((line) => `${printable(line)}\n`).join('');

export function printLines(lines: readonly string[]): void {
  standardOutput.write(joined(lines));
}

export function printJson(value: object): void {
  standardOutput.write(`${JSON.stringify(value, undefined, 2)}\n`);
}

/** For what is neither a result nor a problem in a file. */
export function printNotes(lines: readonly string[]): void {
  if (lines.length) standardError.write(joined(lines));
}

/** Where not all fit, errors come first. */
export function printProblems(root: string, problems: readonly Problem[], most: number = LIMITS.problemsShown): void {
  const hidden = problems.length - most;
  const isError = (problem: Problem): number => Number(problem.severity === 'error');
  const shown = hidden > 0 ? problems.toSorted((a, b) => isError(b) - isError(a)).slice(0, most) : problems;
  printNotes(shown.map((problem) => problemLine(root, problem)));
  if (hidden <= 0) return;
  const command = most < LIMITS.problemsShown ? 'buildmap check' : 'buildmap check --format json';
  printNotes([`${counted(hidden, 'more problem')} past the limit of ${most}; "${command}" lists them.`]);
}

export function printProblemsInPassing(root: string, problems: readonly Problem[]): void {
  printProblems(
    root,
    problems.filter(({ severity }) => severity !== 'info'),
    PROBLEMS_IN_PASSING,
  );
}

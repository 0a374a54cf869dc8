import { appendTo, compareText, unique } from '../util/collections';
import type { Cause, Problem } from '../model/problem';
import type { Settings } from '../model/settings';
import { listed } from '../util/wording';

const MOST_ITEMS_NAMED = 4;

/** By file and place, each once: several systems may read one file, and many projects inherit from one. */
export function tidyProblems(problems: Iterable<Problem>): Problem[] {
  const distinct = new Map<string, Problem>();
  for (const problem of problems) {
    const { source, start } = problem.location;
    distinct.set(`${source.path}\n${start}\n${problem.message}`, problem);
  }
  return [...distinct.values()].sort(
    (a, b) => compareText(a.location.source.path, b.location.source.path) || a.location.start - b.location.start,
  );
}

/** Applies the `severities` setting. */
export function withChosenSeverities({ severities }: Settings, problems: readonly Problem[]): Problem[] {
  return problems.flatMap((problem) => {
    // A fault in the settings could else hide itself.
    const severity = problem.code === 'bad-setting' ? undefined : severities.get(problem.code)?.severity;
    if (severity === 'off') return [];
    return severity ? { ...problem, severity, hasChosenSeverity: true } : problem;
  });
}

interface Symptom {
  readonly problem: Problem;
  readonly cause: Cause;
}

/** Each error is mended by itself. Other problems that name no cause share one where they read alike. */
function causesOf({ causes, severity, message }: Problem): readonly Cause[] {
  return causes ?? (severity === 'error' ? [] : [{ opening: message, item: '', ending: '' }]);
}

function merged({ problem, cause }: Symptom, others: readonly Symptom[]): Problem {
  const items = unique([cause, ...others.map((other) => other.cause)].map(({ item }) => item));
  const message = items.length > 1 ? cause.opening + listed(items, MOST_ITEMS_NAMED) + cause.ending : problem.message;
  const otherPlaces = others.map(({ problem: { message, location } }) => ({ message, location }));
  return { ...problem, message, related: [...(problem.related ?? []), ...otherPlaces] };
}

/** One problem for each cause, at its first place. A problem with several causes joins the largest group. */
export function mergedByCause(problems: readonly Problem[]): Problem[] {
  const groups = new Map<string, Symptom[]>();
  for (const problem of problems) {
    for (const cause of causesOf(problem))
      appendTo(groups, `${problem.severity}\n${cause.opening}\n${cause.ending}`, { problem, cause });
  }
  const replacements = new Map<Problem, Problem[]>();
  for (const group of [...groups.values()].sort((a, b) => b.length - a.length)) {
    const [first, ...others] = group.filter(({ problem }) => !replacements.has(problem));
    if (!first || !others.length) continue;
    replacements.set(first.problem, [merged(first, others)]);
    for (const { problem } of others) replacements.set(problem, []);
  }
  return problems.flatMap((problem) => replacements.get(problem) ?? problem);
}

/** What a user is shown of these problems. */
export function problemsToShow(settings: Settings, problems: readonly Problem[]): Problem[] {
  return mergedByCause(withChosenSeverities(settings, problems));
}

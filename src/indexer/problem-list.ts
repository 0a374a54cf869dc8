import { compareText } from '../util/collections';
import type { Problem } from '../model/problem';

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

import type { Problem, Severity } from '../../../model/problem';
import { positionOf, type Location } from '../../../model/source';
import { nameOf } from '../../../util/paths';

/** Something that only a running Gradle knows, and that may hide a project or an edge. */
export function notWorkedOut(location: Location, message: string, severity: Severity = 'warning'): Problem {
  return { severity, code: 'not-worked-out', message, location };
}

export function mayBeDependency(location: Location): Problem {
  return notWorkedOut(
    location,
    'This may be a dependency on a project, which cannot be worked out without running Gradle',
  );
}

/** `outcome` says what became of the statement at `location`. */
export function underUnknownCondition(
  location: Location,
  condition: Location,
  outcome: string,
  severity?: Severity,
): Problem {
  const file = condition.source.path === location.source.path ? '' : ` of ${nameOf(condition.source.path)}`;
  const message = `${outcome}: it depends on line ${positionOf(condition).line}${file}, which cannot be worked out without running Gradle`;
  const related = [{ message: 'This cannot be worked out', location: condition }];
  return { ...notWorkedOut(location, message, severity), related };
}

export function missingProject(location: Location, path: string): Problem {
  return { severity: 'warning', code: 'missing-project', message: `The build has no project ${path}`, location };
}

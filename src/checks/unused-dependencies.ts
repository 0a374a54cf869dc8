import { confirmedEvidence, firstEvidence, weighedEvidence } from '../cycle-fix/evidence';
import { SourceScanner } from '../cycle-fix/sources/scanner';
import { withChosenSeverities } from '../indexer/problem-list';
import type { Problem } from '../model/problem';
import type { Steps } from '../util/steps';
import { isBinding, type Workspace } from '../model/workspace';

export interface UnusedDependencies {
  /** Each can be removed alone. Two of them may still bring the same types. */
  readonly problems: Problem[];
  /** How many more no source is seen to use, where the sources do not tell. */
  readonly unknown: number;
}

export function* unusedDependencies(workspace: Workspace): Steps<UnusedDependencies> {
  const scanner = new SourceScanner(workspace);
  const problems: Problem[] = [];
  let unknown = 0;
  for (const edge of workspace.edges.filter(isBinding)) {
    const first = yield* firstEvidence(scanner, edge);
    const { verdict } =
      first.verdict === 'unused' ? yield* confirmedEvidence(scanner, yield* weighedEvidence(scanner, first)) : first;
    if (verdict === 'unknown') unknown++;
    if (verdict !== 'unused') continue;
    const [location, ...others] = edge.declarations.filter(({ binding }) => binding).map((each) => each.location);
    problems.push({
      severity: 'warning',
      code: 'unused-dependency',
      message: `${edge.from.id} depends on ${edge.to.id}, but no source uses it`,
      location: location ?? edge.declarations[0].location,
      related: others.map((other) => ({ message: 'Also declared here', location: other })),
    });
  }
  return { problems: withChosenSeverities(workspace.settings, problems), unknown };
}

import type { Loss } from '../../model/library-tree';
import type { Problem } from '../../model/problem';
import { listed } from '../../util/wording';
import { satisfies } from '../../systems/maven/version-range';
import type { Verdict } from './mediation';
import type { Occurrence } from './occurrence';
import { rangeOf } from './selection';

function whyAnotherWon(loser: Occurrence, depth: number, { winner, claims }: Verdict): string {
  const won = winner.occurrence.version ?? 'another version';
  const ranges = claims.flatMap(({ occurrence }) => rangeOf(occurrence) ?? []);
  const refusing = loser.version && ranges.find((range) => !satisfies(range, loser.version ?? ''));
  if (refusing) return `it is outside ${refusing}, so ${won} is used`;
  if (loser.siblings === winner.occurrence.siblings) return `${won} is declared beside it, and is higher`;
  if (winner.depth === depth) return `${won} is as near, and is declared first`;
  return winner.depth < depth ? `${won} is nearer` : `${won} was chosen before it was reached`;
}

export function lossOf(loser: Occurrence, depth: number, verdict: Verdict, isBelowItself: boolean): Loss {
  const winningVersion = verdict.winner.occurrence.version;
  if (isBelowItself) return { reason: 'loop', message: 'it needs itself', winningVersion };
  if (winningVersion === loser.version)
    return { reason: 'duplicate', message: 'it is already in the tree', winningVersion };
  return { reason: 'conflict', message: whyAnotherWon(loser, depth, verdict), winningVersion };
}

/** Names each declaration whose range takes part. `askerOf` names the library that declares an occurrence. */
export function rangeConflictProblem(
  { winner, claims }: Verdict,
  askerOf: (occurrence: Occurrence) => string,
): Problem | undefined {
  const ranged = claims.map(({ occurrence }) => occurrence).filter(rangeOf);
  const related = [...new Map(ranged.map((each) => [each.declared, each])).values()].map((occurrence) => ({
    message: `${askerOf(occurrence)} asks for ${rangeOf(occurrence)}`,
    location: occurrence.dependency.managedBy ?? occurrence.dependency.location,
  }));
  if (!related[0] || (related.length === 1 && winner.occurrence.version === undefined)) return undefined;
  const { group, artifact } = winner.occurrence.dependency;
  const message = `No version of ${group}:${artifact} satisfies every range: ${listed(related.map((each) => each.message))}`;
  return { severity: 'error', code: 'unsatisfied-range', message, location: related[0].location, related };
}

export function gapProblem({ dependency, version, descriptor: { gap } }: Occurrence): Problem | undefined {
  if (!gap) return undefined;
  const name = [dependency.group, dependency.artifact, version].filter(Boolean).join(':');
  const severity = gap.code === 'unsatisfied-range' ? 'error' : 'warning';
  return { severity, code: gap.code, message: `${name} is incomplete: ${gap.message}`, location: dependency.location };
}

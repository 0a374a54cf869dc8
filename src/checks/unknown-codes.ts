import { distance } from 'fastest-levenshtein';
import type { Problem } from '../model/problem';
import type { Workspace } from '../model/workspace';

const MOST_SLIPS = 2;

/** A code under `severities` that nearly matches one of the workspace's problems was mistyped, and does nothing. */
export function unknownCodeProblems({ settings, unmergedProblems, cycles }: Workspace): Problem[] {
  const codes = new Set([...unmergedProblems.map(({ code }) => code), ...(cycles.length ? ['cycle'] : [])]);
  const unset = [...codes].filter((code) => !settings.severities.has(code));
  return [...settings.severities].flatMap(([written, { location }]): Problem[] => {
    // `missing-pom` and `missing-bom` are both codes.
    const isKnown = codes.has(written) || /^missing-[pb]om$/.test(written);
    const meant = isKnown ? undefined : unset.find((code) => distance(code, written) <= MOST_SLIPS);
    const message = `No problem has the code "${written}". Did you mean "${meant}"?`;
    return meant ? [{ severity: 'warning', code: 'bad-setting', message, location }] : [];
  });
}

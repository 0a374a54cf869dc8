import { appendTo, unique } from '../util/collections';
import type { Problem } from '../model/problem';
import type { AcceptedCycle } from '../model/settings';
import { listed } from '../util/wording';
import { namesOf, type Project, type Workspace } from '../model/workspace';

export interface Standing {
  /** `grown`: the entry holds only a part of the cycle. A cycle that has shrunk is still accepted. */
  readonly status: 'new' | 'accepted' | 'grown';
  /** The entry of `acceptedCycles` that shares the most projects with the cycle. */
  readonly entry?: AcceptedCycle;
  /** The members that the entry lacks. */
  readonly newcomers: readonly Project[];
}

export function standingOf({ settings }: Workspace, cycle: readonly Project[]): Standing {
  let best: Standing = { status: 'new', newcomers: cycle };
  for (const entry of settings.acceptedCycles) {
    const names = new Set(entry.projects);
    const newcomers = cycle.filter((member) => !namesOf(member).some((name) => names.has(name)));
    if (newcomers.length < best.newcomers.length && cycle.length - newcomers.length > 1) {
      best = { status: newcomers.length ? 'grown' : 'accepted', entry, newcomers };
    }
  }
  return best;
}

export function isAccepted(workspace: Workspace, cycle: readonly Project[]): boolean {
  return standingOf(workspace, cycle).status === 'accepted';
}

/** An entry that allows more than is there would let a mended cycle come back unnoticed. */
export function outdatedAcceptanceProblems(workspace: Workspace): Problem[] {
  const membersByEntry = new Map<AcceptedCycle | undefined, Project[]>();
  for (const cycle of workspace.cycles) {
    const { entry } = standingOf(workspace, cycle);
    for (const member of cycle) appendTo(membersByEntry, entry, member);
  }
  return workspace.settings.acceptedCycles.flatMap((entry): Problem[] => {
    const { projects, location } = entry;
    const present = new Set(membersByEntry.get(entry)?.flatMap(namesOf));
    if (!present.size) {
      const message = `The accepted cycle of ${listed(projects)} is gone. Remove this entry, so that it cannot return`;
      return [{ severity: 'warning', code: 'accepted-cycle-gone', message, location }];
    }
    const left = unique(projects).filter((name) => !present.has(name));
    const message = `This accepted cycle no longer holds ${listed(left)}`;
    return left.length ? [{ severity: 'info', code: 'accepted-cycle-shrunk', message, location }] : [];
  });
}

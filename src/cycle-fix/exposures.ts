import { memoized } from '../util/collections';
import type { Steps } from '../util/steps';
import type { Declaration, Project } from '../model/workspace';
import { classPathOf } from './class-path';
import type { Loss } from './losses';
import { namedUses, type Use } from './named-uses';
import { lastPartOf } from './sources/names';
import type { SourceScanner } from './sources/scanner';

function isInSignature({ file, name }: Use): boolean {
  const word = lastPartOf(name);
  return file.details.outline.signatures.some(({ names }) => names.some((each) => each.includes(word)));
}

/** Of class paths. Past it, all is forgotten and worked out again. */
const MOST_ENTRIES_KEPT = 200_000;

/** Where the signatures of a project that stays name a type that goes. Without that, no use can be indirect. */
export class Exposures {
  private readonly classPaths = new Map<Project, ReadonlyMap<Project, unknown>>();
  private readonly uses = new Map<Project, Map<Project, Use[]>>();
  private entriesKept = 0;

  constructor(
    private readonly scanner: SourceScanner,
    private readonly isGone: (declaration: Declaration) => boolean,
  ) {}

  /** Whether a project that stays shows the loser a type that it would lose. */
  *concern(loss: Loss): Steps<boolean> {
    const lost = loss.lost.filter((each) => loss.losesClassesOf(each));
    const holders = [...loss.kept.keys()].filter((each) => each !== loss.project);
    for (const holder of lost.length ? holders : []) {
      if (!this.classPaths.has(holder)) yield;
      const seen = this.classPathOf(holder);
      for (const other of lost.filter((each) => each !== holder && seen.has(each))) {
        const isShown = (use: Use): boolean =>
          loss.mayBeShown(holder, use.file, other, use.declaring) && isInSignature(use);
        if ((yield* this.usesOf(holder, other)).some(isShown)) return true;
      }
    }
    return false;
  }

  private classPathOf(holder: Project): ReadonlyMap<Project, unknown> {
    const ways = { follows: (each: Declaration) => !this.isGone(each), onlySure: false };
    if (this.entriesKept > MOST_ENTRIES_KEPT) {
      this.classPaths.clear();
      this.uses.clear();
      this.entriesKept = 0;
    }
    return memoized(this.classPaths, holder, () => {
      const { entries } = classPathOf(holder, ways);
      this.entriesKept += entries.size;
      return entries;
    });
  }

  private *usesOf(holder: Project, other: Project): Steps<Use[]> {
    const known = memoized(this.uses, holder, () => new Map<Project, Use[]>());
    const uses =
      known.get(other) ??
      (yield* namedUses(yield* this.scanner.sourcesOf(holder), yield* this.scanner.sourcesOf(other)));
    known.set(other, uses);
    return uses;
  }
}

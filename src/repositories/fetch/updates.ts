import { createHash } from 'node:crypto';
import { childPath } from '../../util/paths';
import type { Schedule, Store, UpdateRule } from '../../model/repository';
import { contentOf, save } from '../content';
import type { Disk } from '../machine';

/** The number is the version of what is kept there. */
const STATE_FOLDER = '.buildmap/1';
const MINUTE = 60_000;
const MARKER_TEXT = "# This file's time is that of the last check for newer libraries.\n";

/** `daily` means since local midnight, as in Maven. A check that lies in the future was made by a wrong clock. */
export function isDue(rule: UpdateRule, lastCheck: number | undefined, now: number): boolean {
  if (rule === 'never') return false;
  if (rule === 'always' || lastCheck === undefined || lastCheck > now + MINUTE) return true;
  return rule === 'daily' ? lastCheck < new Date(now).setHours(0, 0, 0, 0) : now - lastCheck >= rule.minutes * MINUTE;
}

/** Where a store keeps what it knows of an address. */
export function statePath(store: Store, address: string, extension: string): string {
  return childPath(store.folder, `${STATE_FOLDER}/${createHash('sha1').update(address).digest('hex')}.${extension}`);
}

/** When each address was last asked, kept as the time of a small file, so that two runs never have to merge. */
export class UpdateLog {
  private readonly schedules = new Map<string, boolean>();

  constructor(private readonly disk: Disk) {}

  lastCheck(store: Store, address: string): number | undefined {
    return this.disk.fileAt(statePath(store, address, 'checked'))?.modified;
  }

  isDue(rule: UpdateRule, store: Store, address: string): boolean {
    return isDue(rule, this.lastCheck(store, address), Date.now());
  }

  noteCheck(store: Store, address: string): Promise<void> {
    return save(this.disk, statePath(store, address, 'checked'), contentOf(`${address}\n`));
  }

  isScheduled({ markerFile, minutes }: Schedule): boolean {
    const due =
      this.schedules.get(markerFile) ?? isDue({ minutes }, this.disk.fileAt(markerFile)?.modified, Date.now());
    this.schedules.set(markerFile, due);
    return due;
  }

  /** After a run without failure. A marker's content stays, whatever file the build names as one. */
  async renewMarkers(): Promise<void> {
    for (const [path, wasDue] of this.schedules) {
      if (wasDue) await save(this.disk, path, this.disk.fileAt(path) ?? contentOf(MARKER_TEXT));
    }
  }
}

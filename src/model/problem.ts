import type { Location } from './source';

export type Severity = 'error' | 'warning' | 'info';

/** What problems have in common. Those with one opening and ending are shown as one, which lists their items between. */
export interface Cause {
  readonly opening: string;
  readonly item: string;
  readonly ending: string;
}

export interface Problem {
  readonly severity: Severity;
  /** Scripts match on it, so a code never changes; docs/problems.md lists them. */
  readonly code: string;
  readonly message: string;
  readonly location: Location;
  readonly related?: readonly { readonly message: string; readonly location: Location }[];
  readonly causes?: readonly Cause[];
  /** The `severities` setting gave it its severity. */
  readonly hasChosenSeverity?: boolean;
}

export const UNREADABLE_FILE = 'unreadable-file';

/** The one problem that a file gets when nothing can be read from it. It makes `order`, `psf` and `check` exit with 1. */
export function unreadableFile(location: Location, cause: string): Problem {
  return { severity: 'error', code: UNREADABLE_FILE, message: `Cannot read this file: ${cause}`, location };
}

export function unopenedFile(unreadable: Problem): Problem {
  return { ...unreadable, severity: 'warning', message: `${unreadable.message}. No build opens it` };
}

/** An unreadable file is only a warning where no build opens it, or where the settings say so. */
export function spoilsTheAnswer({ code, severity }: Problem): boolean {
  return code === UNREADABLE_FILE && severity === 'error';
}

/** What a reader made of a file. `value` is undefined when the file is absent or cannot be read at all. */
export interface Reading<T> {
  readonly value: T | undefined;
  readonly problems: readonly Problem[];
}

/** A request that has no answer. Its message is shown as it is, and the command line exits with 2. */
export class UserError extends Error {
  constructor(
    message: string,
    readonly location?: Location,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

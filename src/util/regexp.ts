import { createContext, Script, type Context } from 'node:vm';
import { memoized } from './collections';

/** A sound expression takes microseconds; one that backtracks can take years. */
const MILLISECONDS = 1000;

const MOST_HARMLESS_REPEATS = 3;
const LONGEST_HARMLESS_TEXT = 250;

export const REGEXP_TIMEOUT_MESSAGE = `Regular expressions run past the limit of ${MILLISECONDS / 1000} second`;

/** JavaScript would take these for plain characters. */
const ONLY_IN_JAVA = /^(?:\\.|[^\\])*?(?:\\[AGHPQRXZaehpz]|\[[^[\]]*&&)/s;

let sandbox: Context | undefined;
let call: Script | undefined;

/** Compiles a Java expression. Undefined where it is malformed, or would mean something else in JavaScript. */
export function javaRegExp(pattern: string, { flags = '', whole = false } = {}): RegExp | undefined {
  if (ONLY_IN_JAVA.test(pattern)) return undefined;
  const [lead = '', ownFlags = ''] = /^\(\?([ims]+)\)/.exec(pattern) ?? [];
  const source = pattern.slice(lead.length);
  try {
    return new RegExp(whole ? `^(?:${source})$` : source, [...new Set(ownFlags + flags)].join(''));
  } catch {
    return undefined;
  }
}

/** Whether a regular expression or glob repeats no group, and has so few other repeats that a short text is soon done. */
function cannotRunLong(pattern: string): boolean {
  return !/\)[*+{]|[*+!]\(/.test(pattern) && (pattern.match(/\*+|[+?{(]/g)?.length ?? 0) <= MOST_HARMLESS_REPEATS;
}

/** The time that the regular expressions and globs of one build, file or request may take together. */
export class RegExpBudget {
  private left = MILLISECONDS;

  get isSpent(): boolean {
    return this.left <= 0;
  }

  /** Puts `matches`, which stands for `pattern`, under this budget. A text that cannot be told in time does not match. */
  limit(pattern: string, matches: (text: string) => boolean, onTimeout?: () => void): (text: string) => boolean {
    const isHarmless = cannotRunLong(pattern);
    const results = new Map<string, boolean>();
    return (text) =>
      isHarmless && text.length <= LONGEST_HARMLESS_TEXT
        ? matches(text)
        : memoized(results, text, () => this.run(() => matches(text), onTimeout) ?? false);
  }

  /**
   * The result of `match`, or undefined when time is up. `onTimeout` is called for the one match that uses it up.
   * A call costs about 0.1 ms, so try many texts in one. `match` may be stopped anywhere: it must change nothing.
   */
  run<T>(match: () => T, onTimeout?: () => void): T | undefined {
    if (this.isSpent) return undefined;
    const timed = (): T => {
      const start = performance.now();
      const result = match();
      this.left -= performance.now() - start;
      return result;
    };
    // Only a script can be stopped in the middle of a match.
    sandbox = Object.assign(sandbox ?? createContext(), { timed });
    call ??= new Script('timed()');
    try {
      return call.runInContext(sandbox, { timeout: MILLISECONDS }) as T;
    } catch (error) {
      // A RangeError tells that backtracking has filled the stack.
      if ((error as { code?: string }).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT' && !(error instanceof RangeError))
        throw error;
      this.left = 0;
      return undefined;
    } finally {
      if (this.isSpent) onTimeout?.();
    }
  }
}

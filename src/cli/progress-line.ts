import { finish, type Steps } from '../util/steps';
import { printable } from '../reports/problem-text';
import { standardError } from './streams';

export const CLEAR_LINE = '\r\x1b[K';
/** Work that ends sooner shows nothing. */
const QUIET_MILLISECONDS = 500;
const INTERVAL_MILLISECONDS = 100;

/** Runs `steps` to the end. On a terminal, one line tells how far long work has come; a log gets nothing. */
export function finishWithProgress<T>(steps: Steps<T>, status: () => string): T {
  if (!process.stderr.isTTY) return finish(steps);
  let due = performance.now() + QUIET_MILLISECONDS;
  let isShown = false;
  try {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      if (performance.now() < due) continue;
      // A line that wraps could not be cleared.
      standardError.write(CLEAR_LINE + printable(status()).slice(0, (process.stderr.columns || 80) - 1));
      due = performance.now() + INTERVAL_MILLISECONDS;
      isShown = true;
    }
  } finally {
    if (isShown) standardError.write(CLEAR_LINE);
  }
}

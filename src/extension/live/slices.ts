import { setImmediate } from 'node:timers/promises';
import type { Steps } from '../../util/steps';

const SLICE_MILLISECONDS = 10;

/**
 * Runs `steps` to the end, and lets the event loop turn between slices.
 * `betweenSlices` may report progress, or throw to drop the work.
 */
export async function inSlices<T>(steps: Steps<T>, betweenSlices?: () => void): Promise<T> {
  for (;;) {
    await setImmediate();
    betweenSlices?.();
    const sliceEnd = performance.now() + SLICE_MILLISECONDS;
    do {
      const step = steps.next();
      if (step.done) return step.value;
    } while (performance.now() < sliceEnd);
  }
}

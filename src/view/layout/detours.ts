import { curveThrough, STUB, type Band, type Run } from './curve';
import { bottomOf, topOf, type Rectangle, type Route } from './geometry';

const CLEARANCE = 6;
const FROM_CORNER = 10;

/** Boxes that lie side by side. */
export interface Barrier extends Band {
  readonly boxes: readonly Rectangle[];
}

/** Boxes that are less than `leastGap` above one another count as side by side. */
export function barriersOf(boxesFromTop: readonly Rectangle[], leastGap = 2 * STUB): Barrier[] {
  const barriers: { top: number; bottom: number; boxes: Rectangle[] }[] = [];
  for (const box of boxesFromTop) {
    const last = barriers.at(-1);
    if (last && topOf(box) < last.bottom + leastGap) {
      last.bottom = Math.max(last.bottom, bottomOf(box));
      last.boxes.push(box);
    } else barriers.push({ top: topOf(box), bottom: bottomOf(box), boxes: [box] });
  }
  return barriers;
}

/** The way through a barrier that strays least from going from `x` to `goal`. */
function openingIn({ boxes }: Barrier, x: number, goal: number): number {
  const sides = boxes.flatMap((box) => [-1, 1].map((side) => box.x + side * (box.width / 2 + CLEARANCE)));
  const isFree = (at: number): boolean => boxes.every((box) => Math.abs(at - box.x) > box.width / 2 + CLEARANCE - 1);
  const cost = (at: number): number => Math.abs(at - x) + 0.9 * Math.abs(at - goal);
  return [x, ...sides].filter(isFree).reduce((best, at) => (cost(at) < cost(best) ? at : best));
}

/** Routes the arrows that the layout kept no lane for. They slip between `boxes`, and meet theirs near a corner. */
export function detourRouter(boxes: readonly Rectangle[]): (from: Rectangle, to: Rectangle) => Route {
  const fromTop = boxes.toSorted((a, b) => topOf(a) - topOf(b));

  function downwards(upper: Rectangle, lower: Rectangle): Route {
    const side = lower.x < upper.x ? -1 : 1;
    const isAbove = Math.abs(lower.x - upper.x) < (upper.width + lower.width) / 2;
    const start = upper.x + side * (upper.width / 2 - FROM_CORNER);
    const goal = lower.x + (isAbove ? side : -side) * (lower.width / 2 - FROM_CORNER);
    const [top, bottom] = [bottomOf(upper), topOf(lower)];
    if (bottom - top < 2 * STUB) {
      const under = Math.max(top, bottomOf(lower)) + 3 * STUB;
      return [
        { x: start, y: top },
        { x: start, y: under },
        { x: goal, y: under },
        { x: goal, y: bottomOf(lower) },
      ];
    }
    const runs: Run[] = [{ x: start, top, bottom: top + STUB }];
    const between = fromTop.filter((box) => topOf(box) > top + STUB && bottomOf(box) < bottom - STUB);
    for (const barrier of barriersOf(between)) {
      const x = openingIn(barrier, runs.at(-1)?.x ?? start, goal);
      runs.push({ x, top: barrier.top - STUB / 2, bottom: barrier.bottom + STUB / 2 });
    }
    return curveThrough([...runs, { x: goal, top: bottom - STUB, bottom }]);
  }
  return (from, to) => (from.y <= to.y ? downwards(from, to) : downwards(to, from).toReversed());
}

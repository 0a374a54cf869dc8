import { groupBy } from '../util/collections';
import { standsOut, strokeOf, type Arrow, type Box, type Frame } from './boxes';

/** Up to this many arrows in cycles are all drawn, since each is a candidate for removal. */
const MOST_CYCLE_ARROWS = 12;

/** `boxes` is an order in which every arrow points at an earlier box. */
function impliedAmong(boxes: readonly Box[], arrows: readonly Arrow[]): Arrow[] {
  const leaving = groupBy(arrows, ({ from }) => from);
  const bits = new Map(boxes.map((box, place) => [box, 1n << BigInt(place)]));
  const reaches = new Map<Box, bigint>();
  return boxes.flatMap((box) => {
    const own = leaving.get(box) ?? [];
    const indirect = own.reduce((set, { to }) => set | (reaches.get(to) ?? 0n), 0n);
    reaches.set(
      box,
      own.reduce((set, { to }) => set | (bits.get(to) ?? 0n), indirect),
    );
    return own.filter(({ to }) => indirect & (bits.get(to) ?? 0n));
  });
}

/** For each group, an implied arrow that leads to far more projects than any of its others, which so cannot stand for it. */
function mainArrows(arrows: readonly Arrow[], implied: ReadonlySet<Arrow>): Arrow[] {
  const breadthOf = (arrow?: Arrow): number => new Set(arrow?.links.map(({ to }) => to)).size;
  const ofGroups = arrows.filter(({ from }) => from.kind === 'group');
  return [...groupBy(ofGroups, ({ from }) => from).values()].flatMap((own) => {
    const [broadest] = own.sort((a, b) => breadthOf(b) - breadthOf(a));
    const drawn = own.find((arrow) => !implied.has(arrow));
    return broadest && breadthOf(broadest) > 2 * breadthOf(drawn) + 1 ? broadest : [];
  });
}

/** The arrows that a longer way says as well. A way through a test or non-binding arrow implies no solid one. */
export function impliedArrows({ boxes, arrows }: Frame): Set<Arrow> {
  const places = new Map(boxes.map((box, place) => [box, place]));
  const isForward = ({ from, to }: Arrow): boolean => (places.get(from) ?? 0) > (places.get(to) ?? 0);
  const isSolid = (arrow: Arrow): boolean => strokeOf(arrow) === 'solid';
  const impliedIn = (order: readonly Box[], oneWay: readonly Arrow[]): Arrow[] => [
    ...impliedAmong(order, oneWay.filter(isSolid)),
    ...impliedAmong(order, oneWay).filter((arrow) => !isSolid(arrow)),
  ];
  const backward = arrows.filter((arrow) => !isForward(arrow));
  const implied = new Set([...impliedIn(boxes, arrows.filter(isForward)), ...impliedIn(boxes.toReversed(), backward)]);
  const inCycles = arrows.filter(({ inCycle }) => inCycle);
  const kept = [
    ...mainArrows(arrows, implied),
    ...arrows.filter(standsOut),
    ...(inCycles.length <= MOST_CYCLE_ARROWS ? inCycles : []),
  ];
  for (const arrow of kept) implied.delete(arrow);
  return implied;
}

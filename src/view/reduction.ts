import { standsOut, type Arrow } from './boxes';
import type { Link, Vertex } from './network';

/** Up to this many arrows in cycles are all drawn, since each is a candidate for removal. */
const MOST_CYCLE_ARROWS = 12;
/** What each project reaches is kept as bits, for this many words of targets at a time. */
const WORDS = 64;

interface Step {
  readonly link: Link;
  readonly to: number;
}

/** The links to a project that a longer way leads to as well. Only links to earlier projects in `order` count. */
function impliedAmong(order: readonly Vertex[], links: readonly Link[]): Link[] {
  const places = new Map(order.map((vertex, place) => [vertex, place]));
  const steps = order.map((): Step[] => []);
  for (const link of links) {
    const [from, to] = [places.get(link.from) ?? 0, places.get(link.to) ?? 0];
    if (to < from) steps[from]?.push({ link, to });
  }
  const words = Math.min(WORDS, Math.ceil(order.length / 32));
  const reached = new Int32Array(order.length * words);
  const implied: Link[] = [];
  for (let first = 0; first < order.length; first += 32 * words) {
    reached.fill(0);
    for (let from = first; from < order.length; from++) {
      const own = steps[from]?.filter(({ to }) => to >= first) ?? [];
      const row = from * words;
      for (const { to } of own)
        for (let word = 0; word < words; word++)
          reached[row + word] = (reached[row + word] ?? 0) | (reached[to * words + word] ?? 0);
      for (const { link, to } of own) {
        if (to >= first + 32 * words) continue;
        const [word, bit] = [row + ((to - first) >> 5), 1 << (to & 31)];
        if ((reached[word] ?? 0) & bit) implied.push(link);
        reached[word] = (reached[word] ?? 0) | bit;
      }
    }
  }
  return implied;
}

const isSolid = ({ binding, testOnly, plumbing }: Link): boolean => binding && !testOnly && !plumbing;

/**
 * The links that a longer way says as well. A way through a test, plumbing or non-binding link implies no solid one.
 * In `order`, few links point at a later project.
 */
export function impliedLinks(order: readonly Vertex[], links: readonly Link[]): Set<Link> {
  const solid = links.filter(isSolid);
  const impliedIn = (oneWay: readonly Vertex[]): Link[] => [
    ...impliedAmong(oneWay, solid),
    ...(solid.length < links.length ? impliedAmong(oneWay, links) : []).filter(
      (link) => !isSolid(link) && !link.inCycle,
    ),
  ];
  const hasCycle = links.some(({ inCycle }) => inCycle);
  return new Set([...impliedIn(order), ...(hasCycle ? impliedIn(order.toReversed()) : [])]);
}

/** An arrow is implied only if each of its links is, so that paths between real projects say all that it would. */
export function impliedArrows(arrows: readonly Arrow[], implied: ReadonlySet<Link>): Set<Arrow> {
  const keepsCycles = arrows.filter(({ inCycle }) => inCycle).length <= MOST_CYCLE_ARROWS;
  const mayHide = (arrow: Arrow): boolean => !standsOut(arrow) && !(keepsCycles && arrow.inCycle);
  return new Set(arrows.filter((arrow) => mayHide(arrow) && arrow.links.every((link) => implied.has(link))));
}

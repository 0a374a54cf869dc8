import { groupBy, memoized } from '../util/collections';
import { counted } from '../util/wording';
import { arrowKey, arrowsOf, boxesByMember, standsOut, type Arrow, type Box, type Frame } from './boxes';
import { meanPosition } from './folding/siblings';
import { sum } from './layout/geometry';
import { linksAmong, type Link, type Vertex } from './network';
import { inFlowOrder, weightOf } from './ordering';
import { impliedArrows, impliedLinks } from './reduction';
import type { Extent } from './scope';
import type { ViewState } from './state';

/** Among `arrows` or more, one is minor if its tail has `rank` heavier ones, or if it is under `share` of the heaviest. */
const MINOR = { arrows: 12, rank: 3, share: 0.3 };
const SMALLEST_FAN = 7;

/** Every folding of an extent has the same links at its top. */
const impliedAtTop = new WeakMap<Extent, Set<Link>>();

function annotator({ marks }: Extent, { place: { scope } }: ViewState): (arrow: Arrow) => Arrow {
  const cuts = new Map(scope.kind === 'cut' ? scope.cut.map(({ from, to, cost }) => [arrowKey(from, to), cost]) : []);
  return (arrow) => {
    if (!cuts.size && !marks) return arrow;
    const keys = arrow.links.map(({ from, to }) => arrowKey(from.id, to.id));
    const costs = keys.flatMap((key) => cuts.get(key) ?? []);
    const cut = costs.length > 1 ? counted(costs.length, 'edge') : costs[0];
    return { ...arrow, cut, mark: keys.map((key) => marks?.get(key)).find(Boolean) };
  };
}

/** The heaviest arrow to a box is never minor, so that each box stays tied in. */
function minorMarker(drawn: readonly Arrow[], boxes: readonly Box[]): (arrow: Arrow) => Arrow {
  const places = new Map(boxes.map((box, place) => [box, place]));
  const downward = drawn.filter(({ from, to }) => (places.get(from) ?? 0) > (places.get(to) ?? 0));
  const heaviestFirst = drawn.length < MINOR.arrows ? [] : downward.sort((a, b) => b.links.length - a.links.length);
  const [leaving, arriving] = [groupBy(heaviestFirst, ({ from }) => from), groupBy(heaviestFirst, ({ to }) => to)];
  return (arrow) => {
    const { from, to, links, inCycle } = arrow;
    const ofTail = (leaving.get(from) ?? []).map((other) => other.links.length);
    const isLight = links.length < Math.max((ofTail[0] ?? 0) * MINOR.share, ofTail[MINOR.rank - 1] ?? 0);
    const mayFade = !inCycle && !standsOut(arrow) && arriving.get(to)?.[0] !== arrow;
    return mayFade && isLight ? { ...arrow, minor: true } : arrow;
  };
}

/** An assembly's many arrows leave it as one trunk, and so do those of a focused project. */
function withFans(arrows: readonly Arrow[]): Arrow[] {
  const major = groupBy(
    arrows.filter(({ minor }) => !minor),
    ({ from }) => from,
  );
  const fansOut = ({ from, minor }: Arrow): boolean =>
    from.pinned === true || (!minor && (major.get(from)?.length ?? 0) >= SMALLEST_FAN);
  return arrows.map((arrow) => (fansOut(arrow) ? { ...arrow, fansOut: true } : arrow));
}

/** Joins boxes by arrows, and puts them in order. `implied` counts arrows, whether or not they are hidden. */
export function frameOf(unordered: readonly Box[], extent: Extent, state: ViewState): Frame & { implied: number } {
  const positions = new Map(unordered.map((box) => [box, meanPosition(box.members)]));
  const built = unordered.toSorted((a, b) => (positions.get(a) ?? 0) - (positions.get(b) ?? 0));
  const byMember = boxesByMember(built);
  const links = linksAmong([...byMember.keys()], extent.keeps);
  const arrows = arrowsOf(links, byMember).map(annotator(extent, state));
  const isFolded = built.some(({ kind }) => kind === 'group');
  if (state.mode === 'matrix' && !isFolded) return { boxes: built, arrows, implied: 0 };

  const pulls = arrows.map(({ from, to, cut, links: own }) => ({
    from,
    to,
    weight: cut === undefined ? sum(own.map(weightOf)) : 0,
  }));
  const boxes = inFlowOrder(built, pulls);
  if (state.mode === 'matrix' || !arrows.length) return { boxes, arrows, implied: 0 };

  const members: Vertex[] = boxes.flatMap((box) => box.members);
  const reduce = (): Set<Link> =>
    impliedLinks(isFolded ? members.sort((a, b) => a.position - b.position) : members, links);
  const isTop = isFolded && members.length === extent.members.length;
  const implied = impliedArrows(arrows, isTop ? memoized(impliedAtTop, extent, reduce) : reduce());
  const hidden = state.hideImplied ? implied : new Set<Arrow>();
  const drawn = arrows.filter((arrow) => !hidden.has(arrow));
  const marked = minorMarker(drawn, boxes);
  return { boxes, arrows: withFans(drawn.map(marked)), hidden: [...hidden].map(marked), implied: implied.size };
}

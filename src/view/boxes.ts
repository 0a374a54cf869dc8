import { groupBy } from '../util/collections';
import { MARKS, type Mark } from './marks';
import type { Link, Vertex } from './network';

/** How a box or an arrow relates to what is selected. Of a group that does `partly`, most projects do not. */
export type Role =
  | 'selected'
  | 'dependency'
  | 'dependent'
  | 'indirectDependency'
  | 'indirectDependent'
  | 'changed'
  | 'affected'
  | 'partly'
  | 'plain'
  | 'faded';

/** A project, a group or a library, as it is drawn. */
export interface Box {
  readonly key: string;
  readonly kind: 'project' | 'group' | 'library';
  readonly name: string;
  readonly label: string;
  /** A second line, such as a group's size. */
  readonly caption?: string | undefined;
  /** Stands for the caption where a card has one line. */
  readonly briefCaption?: string | undefined;
  readonly members: readonly Vertex[];
  readonly inCycle: boolean;
  /** Counts into `Scene.areas`. */
  readonly area?: number | undefined;
  /** From 0 to 1, how much it is needed. It sets the tint where there are no areas. */
  readonly demand?: number | undefined;
  /** What the scope is about, such as the focused project. */
  readonly pinned?: boolean | undefined;
  readonly mark?: Mark | undefined;
  /** What an open group holds. */
  readonly inside?: Frame | undefined;
}

/** All the links from one box to another. */
export interface Arrow {
  readonly key: string;
  readonly from: Box;
  readonly to: Box;
  readonly links: readonly Link[];
  readonly testOnly: boolean;
  readonly binding: boolean;
  readonly inCycle: boolean;
  /** What removing it costs, where it is part of the cut that is shown. */
  readonly cut?: string | undefined;
  /** It stands for far fewer links than other arrows from the same box. */
  readonly minor?: boolean;
  /** It is one of many from the same box, with which it merges. */
  readonly fansOut?: boolean;
  readonly mark?: Mark | undefined;
}

/** The whole picture, or the inside of an open group. An arrow joins two boxes of one frame. */
export interface Frame {
  /** Each after those that it needs, as far as loops allow. */
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
  /** Implied arrows that are not drawn. They still set the levels. */
  readonly hidden?: readonly Arrow[];
}

export const arrowKey = (from: string, to: string): string => `${from}\0>${to}`;

/** One arrow for each pair of different boxes that `links` join. */
export function arrowsOf(links: Iterable<Link>, boxOf: ReadonlyMap<Vertex, Box>): Arrow[] {
  const arrows: Arrow[] = [];
  for (const [from, leaving] of groupBy(links, (link) => boxOf.get(link.from))) {
    for (const [to, joined] of groupBy(leaving, (link) => boxOf.get(link.to))) {
      if (!from || !to || from === to) continue;
      arrows.push({
        key: arrowKey(from.key, to.key),
        from,
        to,
        links: joined,
        testOnly: joined.every((link) => link.testOnly),
        binding: joined.some((link) => link.binding),
        inCycle: joined.some((link) => link.inCycle),
      });
    }
  }
  return arrows;
}

export function boxesByMember(boxes: readonly Box[]): Map<Vertex, Box> {
  const boxOf = new Map<Vertex, Box>();
  for (const box of boxes) for (const member of box.members) boxOf.set(member, box);
  return boxOf;
}

/** At any depth, each open group before what it holds. */
export function allBoxes({ boxes }: Frame): Box[] {
  return boxes.flatMap((box) => (box.inside ? [box, ...allBoxes(box.inside)] : box));
}

export function allArrows({ boxes, arrows }: Frame): Arrow[] {
  return arrows.concat(boxes.flatMap(({ inside }) => (inside ? allArrows(inside) : [])));
}

export function linksBetween(from: Pick<Box, 'members'>, to: Pick<Box, 'members'>): Link[] {
  const targets = new Set(to.members);
  return from.members.flatMap(({ needs }) => needs.filter((link) => targets.has(link.to)));
}

/** An open group whose boxes no arrow joins. */
export const isGrid = ({ kind, inside }: Box): boolean =>
  kind === 'group' && inside?.arrows.length === 0 && !inside.boxes.some((held) => held.inside);

export const isStack = ({ kind, inside }: Box): boolean => kind === 'group' && !inside;

/** Arrows that merge share this end, and have their labels at the other. */
export const sharedEndOf = ({ from, to, fansOut }: Arrow): Box => (fansOut ? from : to);

/** Such an arrow is never hidden or merged, and has its label in the middle. */
export const standsOut = ({ cut, mark }: Arrow): boolean => cut !== undefined || mark !== undefined;

export function arrowLabel({ links, cut, mark }: Arrow): string {
  if (mark) return `${MARKS[mark].sign} ${MARKS[mark].word}`;
  if (cut !== undefined) return `cut: ${cut}`;
  return links.length > 1 ? String(links.length) : '';
}

export function strokeOf({ testOnly, binding }: Pick<Arrow, 'testOnly' | 'binding'>): 'solid' | 'dashed' | 'dotted' {
  return !binding ? 'dotted' : testOnly ? 'dashed' : 'solid';
}

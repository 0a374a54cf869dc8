import { componentsOf } from '../../graph/components';
import { leadsTo } from '../../graph/leads-to';
import type { Link } from '../build-system';
import type { Member } from './reactor';

export interface Arc {
  readonly to: number;
  readonly link: Link;
}

/** For each member, its binding links. Members go by their place in the list that Maven collects. */
export type Arcs = readonly (readonly Arc[])[];

const DROPPABLE = new Set(['plugin', 'plugin-dependency', 'extension']);

export function arcsOf(links: readonly (readonly Link[])[], placeOf: ReadonlyMap<string, number>): Arcs {
  return links.map((own) =>
    own.filter((link) => link.declaration.binding).map((link) => ({ to: placeOf.get(link.to) ?? 0, link })),
  );
}

function groupsOf(arcs: Arcs): Int32Array {
  return componentsOf(arcs.map((own) => own.map(({ to }) => to)));
}

/** Maven's depth-first order. */
export function sorted(arcs: Arcs, listed: Iterable<number> = arcs.keys()): number[] {
  const order: number[] = [];
  const seen = new Set<number>();
  const trail = [{ node: -1, pending: [...listed].reverse() }];
  for (let top; (top = trail.at(-1));) {
    const node = top.pending.pop();
    if (node === undefined) {
      if (top.node >= 0) order.push(top.node);
      trail.pop();
    } else if (!seen.has(node)) {
      seen.add(node);
      trail.push({ node, pending: (arcs[node] ?? []).map(({ to }) => to).reverse() });
    }
  }
  return order;
}

/** One run of Maven's sorter, over the links that lie on loops. Returns those that it drops. */
function droppedInPass(looping: Arcs, order: Iterable<number>): Set<Link> {
  const kept = looping.map((): Arc[] => []);
  const keptTargets = (node: number): number[] => (kept[node] ?? []).map(({ to }) => to);
  const dropped = new Set<Link>();
  for (const from of order) {
    for (const arc of looping[from] ?? []) {
      const { kind } = arc.link.declaration;
      const ofTarget = kept[arc.to] ?? [];
      const back = kind === 'parent' ? ofTarget.findIndex(({ to }) => to === from) : -1;
      // A parent edge displaces one edge the other way, unless Maven has already failed on a loop through it.
      if (back >= 0 && !leadsTo(from, arc.to, keptTargets))
        for (const { link } of ofTarget.splice(back, 1)) dropped.add(link);
      if (DROPPABLE.has(kind) && leadsTo(arc.to, from, keptTargets)) dropped.add(arc.link);
      else kept[from]?.push(arc);
    }
  }
  return dropped;
}

function without(arcs: Arcs, dropped: ReadonlySet<Link>): Arcs {
  return arcs.map((own) => own.filter(({ link }) => !dropped.has(link)));
}

/** The binding links that Maven would not order by, because they close a loop and are of a kind that gives way. */
export function droppedLinks(members: readonly Member[], arcs: Arcs): Set<Link> {
  const groups = groupsOf(arcs);
  if (new Set(groups).size === arcs.length) return new Set();
  const onLoops = arcs.map((own, from) => own.filter(({ to }) => groups[to] === groups[from]));
  // Maven takes a project outside the reactor from a repository, so no loop passes through it.
  const leaving = onLoops.flatMap((own, from) =>
    members[from]?.outsideReactor ? [] : own.filter(({ to }) => members[to]?.outsideReactor).map(({ link }) => link),
  );
  const looping = without(onLoops, new Set(leaving));
  const first = droppedInPass(looping, arcs.keys());
  // `mvn` sorts twice, the second time starting from the first result, unless that met a cycle.
  const failed = new Set(groupsOf(without(looping, first))).size < arcs.length;
  const inReactor = arcs.map((own, from) => own.filter(({ to }) => members[to]?.reactor === members[from]?.reactor));
  const last = failed ? first : droppedInPass(looping, sorted(without(inReactor, first)));
  return new Set([...leaving, ...last]);
}

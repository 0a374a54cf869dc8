import { componentsOf } from '../graph/components';
import { groupBy, unique } from '../util/collections';
import type { Project, Workspace } from '../model/workspace';
import type { Block, Entry } from './document';
import { firstEntries, type Matches } from './match';
import { stagesOf, sweep, type Stage } from './stages';

/** A block of the result. */
interface Slot {
  rank: number;
  /** For a block that is split off, the one that it was split from. */
  readonly block: Block;
  readonly isSplitOff: boolean;
}

export interface ArrangedBlock extends Omit<Slot, 'rank'> {
  /** Still in the file's order. */
  readonly entries: readonly Entry[];
}

interface Task {
  readonly stages: readonly Stage[];
  readonly entriesOf: ReadonlyMap<Project | undefined, readonly Entry[]>;
  readonly homeOf: ReadonlyMap<Entry, Block>;
}

interface Plan {
  readonly slots: readonly Slot[];
  readonly slotOf: ReadonlyMap<Entry, Slot>;
}

/** Trying every order of blocks takes factorial time; this many cover five providers. */
const MOST_ORDERS = 120;
const MOST_BLOCKS_TO_SHUFFLE = 12;

/** Whole blocks, each after those that it needs, and otherwise as they stand. */
function blocksInOrder(blocks: readonly Block[], stages: readonly Stage[], matches: Matches): Block[] {
  const listing = blocks.flatMap((block, node) => block.entries.map((entry) => [entry, node] as const));
  const nodeOf = new Map(listing);
  const first = firstEntries(nodeOf.keys(), matches);
  const needsOf = new Map<Project | undefined, number[]>();
  const stageTargets = stages.map(({ members, needs }) => {
    const needed = needs.map((position) => blocks.length + position);
    for (const member of members) needsOf.set(member, needed);
    const entries = members.flatMap((member) => first.get(member) ?? []);
    return needed.concat(entries.flatMap((entry) => nodeOf.get(entry) ?? []));
  });
  const blockTargets = blocks.map(({ entries }) =>
    unique(entries.map((entry) => needsOf.get(matches.get(entry)?.project) ?? [])).flat(),
  );
  const component = componentsOf([...blockTargets, ...stageTargets]);
  return [...blocks.entries()].sort(([a], [b]) => (component[a] ?? 0) - (component[b] ?? 0)).map(([, block]) => block);
}

/** Every sequence of providers that the blocks can form, starting with the one that they are in. */
function* shuffles(blocks: readonly Block[]): Generator<readonly Block[]> {
  if (blocks.length < 2 || blocks.length > MOST_BLOCKS_TO_SHUFFLE) return yield blocks;
  for (const [first] of groupBy(blocks, (block) => block.provider).values()) {
    if (first) for (const rest of shuffles(blocks.filter((block) => block !== first))) yield [first, ...rest];
  }
}

/** Puts each entry in a block of its provider that comes no earlier than all it needs, and opens one if there is none. */
function plan({ stages, entriesOf, homeOf }: Task, sequence: readonly Block[], prefersHome: boolean): Plan {
  const slots = sequence.map((block, rank): Slot => ({ block, rank, isSplitOff: false }));
  const homeSlots = new Map(slots.map((slot) => [slot.block, slot]));
  const slotOf = new Map<Entry, Slot>();
  function slotFor(home: Slot, earliest: number): Slot {
    if (prefersHome && home.rank >= earliest) return home;
    const existing = slots.slice(earliest).find(({ block }) => block.provider === home.block.provider);
    if (existing) return existing;
    const opened = { block: home.block, rank: earliest + 1, isSplitOff: true };
    for (const slot of slots.slice(opened.rank)) slot.rank++;
    slots.splice(opened.rank, 0, opened);
    return opened;
  }
  for (const [entry, block] of homeOf) {
    const home = homeSlots.get(block);
    if (home) slotOf.set(entry, home);
  }
  sweep<Slot>(stages, (project, latestNeed) => {
    let earliest: Slot | undefined;
    for (const entry of entriesOf.get(project) ?? []) {
      const home = slotOf.get(entry);
      if (!home) continue;
      const slot = slotFor(home, latestNeed?.rank ?? 0);
      slotOf.set(entry, slot);
      if (!earliest || slot.rank < earliest.rank) earliest = slot;
    }
    return earliest;
  });
  return { slots, slotOf };
}

function planWithFewestSplits(task: Task, sequence: readonly Block[]): Plan {
  let best = plan(task, sequence, true);
  let tried = 0;
  for (const shuffled of shuffles(sequence)) {
    if (best.slots.length === sequence.length || ++tried > MOST_ORDERS) break;
    for (const candidate of [plan(task, shuffled, true), plan(task, shuffled, false)]) {
      if (candidate.slots.length < best.slots.length) best = candidate;
    }
  }
  return best;
}

/**
 * Decides which block holds which entry, so that no entry needs one in a later block. It moves whole blocks
 * if that is enough, else entries between the blocks of one provider, and only then splits a block.
 */
export function arrangeBlocks(workspace: Workspace, blocks: readonly Block[], matches: Matches): ArrangedBlock[] {
  if (blocks.length < 2) return blocks.map((block) => ({ block, isSplitOff: false, entries: block.entries }));
  const stages = stagesOf(workspace);
  const homeOf = new Map(blocks.flatMap((block) => block.entries.map((entry) => [entry, block] as const)));
  const entriesOf = groupBy(homeOf.keys(), (entry) => matches.get(entry)?.project);
  const { slots, slotOf } = planWithFewestSplits({ stages, entriesOf, homeOf }, blocksInOrder(blocks, stages, matches));
  const entriesIn = groupBy(homeOf.keys(), (entry) => slotOf.get(entry));
  return slots.map((slot) => ({ ...slot, entries: entriesIn.get(slot) ?? [] }));
}

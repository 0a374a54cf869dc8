import { LIMITS } from '../../../model/limits';
import type { Location } from '../../../model/source';
import { childPath, folderOf, isInside } from '../../../util/paths';
import type { Target } from '../targets';
import type { PlainBuild } from './builds';
import type { BuildCall, Run } from './findings';
import { needOf, type Need } from './needs';
import { NETBEANS_FOLDER } from './netbeans';

/** Such targets run in any order, and often backwards. */
const CLEANS = /clean|clobber|mrproper/i;

const cleans = ({ targets }: BuildCall): boolean => targets.length > 0 && targets.every((name) => CLEANS.test(name));

export interface Called {
  /** The projects that the master has built just before. */
  readonly after: readonly string[];
  /** Its target names their targets in `depends`. Otherwise it is only listed after them. */
  readonly isDeclared: boolean;
  readonly location: Location;
}

export interface Surroundings {
  readonly buildsByPath: ReadonlyMap<string, PlainBuild>;
  readonly isProject: (folder: string) => boolean;
}

/** Follows one start of a master build, also through the masters below it, and notes the first call of each project. */
class Goal {
  readonly called = new Map<string, Called>();
  private last: Omit<Called, 'location'> = { after: [], isDeclared: false };

  constructor(
    private readonly master: PlainBuild,
    private readonly around: Surroundings,
    private readonly budget: { visitsLeft: number },
  ) {}

  /** A target whose dependencies build projects follows just those. Any other follows what was built last. */
  follow(run: Run, names: readonly string[], depth = 0): void {
    if (depth > LIMITS.expansionDepth) return;
    const endings = new Map<Target, readonly string[]>();
    for (const { target } of run.targets.calledAs(names)) {
      if (this.budget.visitsLeft-- <= 0) return;
      const awaited = [...new Set(run.targets.named(target.depends).flatMap((other) => endings.get(other) ?? []))];
      const calls =
        CLEANS.test(target.name) && !names.includes(target.name) ? [] : (run.callsByTarget.get(target) ?? []);
      const before = { last: this.last, count: this.called.size };
      if (awaited.length) this.last = { after: awaited, isDeclared: calls.length === 1 };
      for (const call of calls) {
        if ('run' in call) this.follow(call.run, call.targets, depth + 1);
        else if (!cleans(call)) this.start(call, depth);
      }
      const buildsMore = this.called.size > before.count;
      endings.set(target, buildsMore ? this.last.after : awaited);
      if (!buildsMore) this.last = before.last;
    }
  }

  private start({ buildFile, targets, location }: BuildCall, depth: number): void {
    const folder = folderOf(buildFile);
    const { outline } = this.around.buildsByPath.get(buildFile) ?? {};
    // A build that compiles is a master only of what lies in its folder. It calls a sibling because it needs it.
    if (
      isInside(folder, this.master.folder) ||
      (this.master.outline?.compiles && !isInside(this.master.folder, folder))
    )
      return;
    if (!this.around.isProject(folder)) {
      if (outline) this.follow(outline.run, targets.length ? targets : [outline.defaultTarget], depth + 1);
    } else if (!this.called.has(folder)) {
      this.called.set(folder, { ...this.last, location });
      this.last = { after: [folder], isDeclared: false };
    }
  }
}

/** A target that another depends on starts nothing more than that one. */
function goalsOf({ targets }: Run): string[] {
  const building = targets.all.filter(({ name }) => !CLEANS.test(name));
  const needed = new Set(building.flatMap(({ depends }) => depends));
  return building.map(({ name }) => name).filter((name) => !needed.has(name));
}

/** Each project takes its place from the default target if that calls it, or else from the target that calls the most. */
export function callOrderOf(master: PlainBuild, around: Surroundings): Map<string, Called> {
  const { outline } = master;
  if (!outline?.buildCalls.length || master.netBeans) return new Map();
  const budget = { visitsLeft: LIMITS.elementsPerFile };
  const calledBy = (name: string): ReadonlyMap<string, Called> => {
    const goal = new Goal(master, around, budget);
    goal.follow(outline.run, [name]);
    return goal.called;
  };
  const usual = calledBy(outline.defaultTarget);
  const others = goalsOf(outline.run).map(calledBy);
  const order = new Map<string, Called>();
  for (const goal of [usual, ...others.sort((a, b) => b.size - a.size)].filter(({ size }) => size > 1))
    for (const [folder, called] of goal) if (!order.has(folder)) order.set(folder, called);
  return order;
}

/** A build that compiles, and starts one that is neither above nor below it, needs that one. */
export function callNeeds({ folder: from, outline }: PlainBuild, { isProject }: Surroundings): Need[] {
  if (!outline?.compiles || !isProject(from)) return [];
  const generated = childPath(from, NETBEANS_FOLDER);
  const calls = outline.buildCalls.filter((call) => !cleans(call) && !isInside(generated, call.location.source.path));
  return [...new Map(calls.toReversed().map(({ buildFile, location }) => [folderOf(buildFile), location]))]
    .filter(([to]) => isProject(to) && !isInside(from, to) && !isInside(to, from))
    .reverse()
    .map(([to, location]) => needOf({ from, to, sign: 'faint' }, 'call', location));
}

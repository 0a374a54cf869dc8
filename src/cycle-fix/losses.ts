import { reach } from '../graph/reach';
import { groupBy, unique } from '../util/collections';
import type { SystemName } from '../model/settings';
import type { Declaration, Edge, Project } from '../model/workspace';
import {
  ALL_CODE,
  bringsClasses,
  classPathOf,
  isHosting,
  NOBODY,
  TESTS,
  type ClassPath,
  type Entry,
} from './class-path';
import type { Removal } from './removal';
import type { SourceFile } from './sources/source-file';

/** Edges looked at for one removal. In a ring, every project may lose nearly every other. */
const MOST_STEPS = 3_000_000;
/** For looking through the loser's names. */
const STEPS_FOR_A_LOST_PROJECT = 10;

type Part = 'mainClasses' | 'testClasses' | 'dependencies';
type Entries = ReadonlyMap<Project, Entry>;
const PARTS: readonly Part[] = ['mainClasses', 'testClasses', 'dependencies'];

/** What one tool sees, or what chains across systems bring. */
interface View {
  /** What the removed declarations bring. */
  readonly brought: Entries;
  /** Who gets that at all: a project that has the declaring one only for its tests loses nothing else. */
  readonly most: number;
  /** What is left for certain, and what may be left. */
  readonly sure: Entries;
  readonly possible: Entries;
}

const accessFor = (user: SourceFile): number => (user.testOnly ? TESTS : ALL_CODE);
const partOf = (declaring: SourceFile): Part => (declaring.testOnly ? 'testClasses' : 'mainClasses');
const accessIn = (entries: Entries, project: Project, part: Part): number => entries.get(project)?.[part] ?? NOBODY;

/** What would leave one project's class path. Each of its tools must keep a thing for it to stay. */
export class Loss {
  /** The projects of which something would go. */
  readonly lost: readonly Project[];
  /** What stays, by all systems together. */
  readonly kept: Entries;
  private had: Entries | undefined;

  constructor(
    readonly project: Project,
    /** Those that it would no longer declare. Naming their types is a use, even if another way leads to them. */
    readonly undeclared: readonly Project[],
    private readonly views: readonly View[],
    /** Its class path as it is. Worked out only for a project in which something was found. */
    private readonly present: () => Entries,
  ) {
    const brought = unique(views.flatMap((view) => [...view.brought.keys()]));
    this.lost = brought.filter((other) => other !== project && PARTS.some((part) => this.losesAny(other, part)));
    this.kept = views.at(-1)?.sure ?? new Map();
  }

  losesClassesOf(other: Project): boolean {
    return this.losesAny(other, 'mainClasses') || this.losesAny(other, 'testClasses');
  }

  private losesAny(other: Project, part: Part): boolean {
    return this.loses(other, part, ALL_CODE, 'sure') || this.loses(other, part, TESTS, 'sure');
  }

  /** Whether `user` might no longer see a file of another project. */
  mayLose(user: SourceFile, other: Project, declaring: SourceFile): boolean {
    const [part, access] = [partOf(declaring), accessFor(user)];
    return this.loses(other, part, access, 'sure') && accessIn((this.had ??= this.present()), other, part) >= access;
  }

  surelyLoses(user: SourceFile, other: Project, declaring: SourceFile): boolean {
    return this.loses(other, partOf(declaring), accessFor(user), 'possible');
  }

  keeps(user: SourceFile, other: Project, declaring: SourceFile): boolean {
    return accessIn(this.kept, other, partOf(declaring)) >= accessFor(user) && !this.mayLose(user, other, declaring);
  }

  /** Whether some code would still see one file, but no longer a second one that the first needs. */
  mayBeShown(holder: Project, shown: SourceFile, other: Project, declaring: SourceFile): boolean {
    return [ALL_CODE, TESTS].some(
      (access) =>
        accessIn(this.kept, holder, partOf(shown)) >= access && this.loses(other, partOf(declaring), access, 'sure'),
    );
  }

  /** The exclusions on the way by which a lost project came. */
  entryOf(lost: Project): Entry | undefined {
    return this.views.findLast(({ brought }) => brought.has(lost))?.brought.get(lost);
  }

  private loses(other: Project, part: Part, access: number, left: 'sure' | 'possible'): boolean {
    return this.views.some(
      (view) =>
        Math.min(view.most, accessIn(view.brought, other, part)) >= access &&
        accessIn(view[left], other, part) < access,
    );
  }
}

const by = (test: (declaration: Declaration) => boolean) => (edge: Edge) => edge.declarations.some(test);
const passesOn = (declaration: Declaration): boolean => declaration.exported && bringsClasses(declaration);

/** The projects that declare it, then those that may get something through them, nearest first. */
function receiversOf(edge: Edge, { declarations }: Removal): Project[] {
  const declarers = unique([edge, ...declarations.values()].map(({ from }) => from));
  const exporters = [...declarations].flatMap(([declaration, { from }]) => (passesOn(declaration) ? from : []));
  const neighbours = (projects: Iterable<Project>, test: (declaration: Declaration) => boolean): Project[] =>
    [...projects].flatMap(({ neededBy }) => neededBy.filter(by(test)).map(({ from }) => from));
  const receivers = [...declarers, ...neighbours(reach(exporters, 'dependents', by(passesOn)).keys(), bringsClasses)];
  return unique([...receivers, ...neighbours(unique(receivers), isHosting)]);
}

/**
 * What each project would lose by a removal, after the declarations in `gone` have gone; the edge's own project first.
 * Ends with `undefined` when that takes more than `MOST_STEPS`.
 */
export function* lossesOf(edge: Edge, removal: Removal, gone: ReadonlySet<Declaration>): Generator<Loss | undefined> {
  const { declarations } = removal;
  const changed = groupBy([edge, ...declarations.values()], ({ from }) => from);
  const removed = [...declarations.keys()].filter(bringsClasses);
  let work = 0;
  const viewers = (removed.length ? [...unique(removed.map(({ system }) => system)), undefined] : []).map(viewerFor);

  function viewerFor(system: SystemName | undefined): (project: Project) => View & { isMixed: boolean } {
    let isMixed = false;
    const sees = (each: Declaration): boolean => !system || each.system === system || !(isMixed = true);
    const stays = (each: Declaration): boolean => sees(each) && !gone.has(each) && !declarations.has(each);
    const pathOf = (
      project: Project,
      follows: (each: Declaration, isOwn: boolean) => boolean,
      onlySure = false,
    ): ClassPath => {
      const path = classPathOf(project, { follows, onlySure });
      work += path.work;
      return path;
    };
    const broughtTo = (project: Project): Entries =>
      pathOf(project, (each, isOwn) => sees(each) && (!isOwn || declarations.has(each))).entries;
    const brought = broughtTo(edge.from);
    return (project) => {
      isMixed = false;
      const { entries: sure, metFilter } = pathOf(project, stays, true);
      const possible = metFilter ? pathOf(project, stays).entries : sure;
      const most = changed.has(project)
        ? ALL_CODE
        : Math.max(...[...changed.keys()].map((declarer) => accessIn(possible, declarer, 'dependencies')));
      return { brought, most, sure, possible, isMixed };
    };
  }

  for (const project of receiversOf(edge, removal)) {
    if (work > MOST_STEPS) return yield undefined;
    const views: View[] = [];
    for (const viewer of viewers) {
      const view = viewer(project);
      views.push(view);
      // Where one system declares all, the view across systems is the same.
      if (!view.isMixed && viewers.length === 2) break;
    }
    const present = (): Entries => classPathOf(project, { follows: () => true, onlySure: false }).entries;
    const loss = new Loss(project, unique(changed.get(project)?.map(({ to }) => to) ?? []), views, present);
    work += loss.lost.length * STEPS_FOR_A_LOST_PROJECT;
    if (loss.lost.length || loss.undeclared.length) yield loss;
  }
}

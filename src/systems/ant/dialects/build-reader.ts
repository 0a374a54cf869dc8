import { groupBy, memoized } from '../../../util/collections';
import type { DeclaredLibrary, InlinePom, LibrarySet, Pom, Publication } from '../../../model/library';
import type { Problem } from '../../../model/problem';
import type { Location } from '../../../model/source';
import type { Context, Coordinates } from '../../../model/workspace';
import { pathIn } from '../build-state';
import type { Run, Script } from '../script';
import { placeOf, valueOf, type Task } from '../task';
import type { LibraryTask } from '../evaluator';

type Unnamed<T> = T extends unknown ? Omit<T, 'name' | 'dialect' | 'location'> : never;

export type DialectReader = (task: LibraryTask, build: BuildReader) => void;

/** What the readers of all dialects share: Ant's references, and the lists that they fill. */
export class BuildReader {
  /** Their names are not yet unique. */
  readonly sets: LibrarySet[] = [];
  readonly publications: Publication[] = [];
  /** Every POM that the build loads or spells out. */
  readonly poms: Pom[] = [];
  /** By the path that `writepom` gives them. */
  private readonly writtenPoms = new Map<string, InlinePom>();
  readonly problems: Problem[] = [];
  private readonly references = new Map<string, Task>();
  private readonly selections = new Map<string, readonly LibraryTask[]>();

  /** The reader of a call falls back on that of the `whole` build for what the called targets do not declare. */
  constructor(
    readonly context: Context,
    readonly script: Run & Pick<Script, 'baseFolder'>,
    private readonly whole?: BuildReader,
  ) {
    // Targets may run in another order than ours, so an id that is defined only later counts too.
    for (const task of script.tasks.toReversed()) this.register(task);
  }

  register(task: Task): void {
    const id = valueOf(task, 'id');
    if (id && !valueOf(task, 'refid')) this.references.set(`${task.name} ${id}`, task);
    for (const inner of task.children) this.register(inner);
  }

  /** The element, of one of these names, whose id stands in `attribute`. */
  referenced(task: Task, attribute: string, ...names: string[]): Task | undefined {
    const id = valueOf(task, attribute);
    if (!id) return undefined;
    const found = this.withId(id, names) ?? this.whole?.withId(id, names);
    if (!found) this.warn('unknown-reference', `Nothing in this build has the id ${id}`, task.location);
    return found;
  }

  private withId(id: string, names: readonly string[]): Task | undefined {
    return names.map((name) => this.references.get(`${name} ${id}`)).find(Boolean);
  }

  /** The nested elements of these names, with each `refid` followed. */
  parts(task: Task | undefined, ...names: string[]): Task[] {
    return (task?.children ?? []).flatMap((part) => {
      if (!names.includes(part.name)) return [];
      const attribute = ['refid', 'ref'].find((name) => valueOf(part, name));
      return attribute ? (this.referenced(part, attribute, ...names) ?? []) : part;
    });
  }

  /** The build's own tasks of these names, in the dialect of `task`. */
  tasksBeside(task: LibraryTask, ...names: string[]): readonly LibraryTask[] {
    const key = `${task.dialect} ${names.join()}`;
    return memoized(this.selections, key, () => {
      const own = this.script.tasks.filter(({ dialect, name }) => dialect === task.dialect && names.includes(name));
      if (!this.whole) return own;
      const usual = groupBy(this.whole.tasksBeside(task, ...names), placeOf);
      return [...new Map([...usual, ...groupBy(own, placeOf)]).values()].flat();
    });
  }

  lastPom<T extends Pom>(fits: (pom: Pom) => pom is T): T | undefined {
    return this.poms.findLast(fits) ?? this.whole?.lastPom(fits);
  }

  writePom(path: string, pom: InlinePom): void {
    this.writtenPoms.set(path, pom);
  }

  pomWrittenTo(path: string): InlinePom | undefined {
    return this.writtenPoms.get(path) ?? this.whole?.pomWrittenTo(path);
  }

  resolve(written: string): string {
    return pathIn({ context: this.context, baseFolder: this.script.baseFolder }, written);
  }

  path(task: Task | undefined, ...names: string[]): string | undefined {
    const written = valueOf(task, ...names);
    return written && this.resolve(written);
  }

  warn(code: string, message: string, location: Location): void {
    this.problems.push({ severity: 'warning', code, message, location });
  }

  /** One library, or none and a warning where its name cannot be worked out. */
  library(
    { location }: Task,
    { group, artifact, ...rest }: Partial<Record<'group' | 'artifact', string | undefined>> & LibraryDetails,
  ): DeclaredLibrary[] {
    const unset = /\$\{([^${}]*)\}/.exec(`${group} ${artifact}`)?.[1];
    if (group !== undefined && artifact && !unset) return [{ group, artifact, exclusions: [], location, ...rest }];
    const cause = unset
      ? `the property ${unset} is not set. Set it with -D ${unset}=VALUE, or under "properties" in buildmap.json`
      : 'it lacks a group or a name';
    this.warn('unnamed-library', `This library is left out, because ${cause}`, location);
    return [];
  }

  addSet({ dialect, location, target, name: taskName }: LibraryTask, set: Unnamed<LibrarySet>, id?: string): void {
    const name = set.references.path ?? set.references.fileset ?? id ?? target ?? taskName;
    this.sets.push({ ...set, dialect, location, name });
  }
}

type LibraryDetails = Partial<Omit<DeclaredLibrary, 'group' | 'artifact' | 'location'>>;

export function listPom(
  { location }: Task,
  dependencies: readonly DeclaredLibrary[],
  coordinates?: Coordinates,
): InlinePom {
  return { coordinates, dependencies, managed: [], location };
}

/** A password or the like; a property that nothing sets is none. */
export function secretOf(task: Task | undefined, ...names: string[]): string | undefined {
  return names.map((name) => task?.attributes.get(name)).find((value) => value && !/^\$\{.*\}$/.test(value));
}

import type { Facts, FileReader, Trace } from '../model/facts';
import type { Files, FolderEntry, PathKind } from '../model/files';
import { LIMITS } from '../model/limits';
import { folderOf, isInside, nameOf } from '../util/paths';
import { messageOf, unreadableFile, type Problem, type Reading } from '../model/problem';
import type { SystemName } from '../model/settings';
import type { Steps } from '../util/steps';
import { wholeFile, type Source } from '../model/source';
import { decode } from '../xml/encoding';
import { CanonicalPaths } from './canonical-paths';

interface Cell<T> {
  value: T;
  /** The revision in which the value last became different. */
  changedAt: number;
  /** The last revision in which the value was known to be true. */
  checkedAt: number;
}

/** Something taken from the disk. It is loaded again when its path, or a folder above it, was reported changed. */
interface Input<T> extends Cell<T> {
  readonly path: string;
  readonly probe: Probe<T>;
}

interface Derived<T> extends Cell<T> {
  readonly inputs: readonly AnyCell[];
  readonly stamp: unknown;
}

type AnyCell = Input<unknown> | Derived<unknown>;

interface Probe<T> {
  readonly cells: Map<string, Input<T>>;
  load(files: Files, path: string): T;
  same(a: T, b: T): boolean;
}

const NO_PROBLEMS: readonly Problem[] = [];
const SUSPECT = -1;

function loadSource(files: Files, path: string): Reading<Source> {
  try {
    const unsaved = files.unsavedText?.(path);
    const bytes = unsaved === undefined ? files.read(path, LIMITS.descriptorBytes) : undefined;
    const text = bytes ? decode(bytes).text : unsaved;
    return { value: text === undefined ? undefined : { path, text }, problems: NO_PROBLEMS };
  } catch (error) {
    return { value: undefined, problems: [unreadableFile(wholeFile(path), messageOf(error))] };
  }
}

function loadListing(files: Files, path: string): Reading<readonly FolderEntry[]> {
  try {
    return { value: files.list(path), problems: NO_PROBLEMS };
  } catch (error) {
    const message = `Cannot look for projects in this folder: ${messageOf(error)}`;
    return {
      value: undefined,
      problems: [{ severity: 'warning', code: 'unreadable-folder', message, location: wholeFile(path) }],
    };
  }
}

export class FactStore implements Facts {
  private readonly kinds: Probe<PathKind | undefined> = {
    cells: new Map(),
    load: (files, path) => files.kindOf(path),
    same: (a, b) => a === b,
  };
  private readonly listings: Probe<Reading<readonly FolderEntry[]>> = {
    cells: new Map(),
    load: loadListing,
    same: (a, b) => JSON.stringify(a) === JSON.stringify(b),
  };
  private readonly sources: Probe<Reading<Source>> = {
    cells: new Map(),
    load: loadSource,
    same: (a, b) => a.value?.text === b.value?.text && a.problems[0]?.message === b.problems[0]?.message,
  };
  private readonly readings = new Map<FileReader<unknown>, Map<string, Derived<unknown>>>();
  private readonly memories = new Map<string, Derived<unknown>>();
  private readonly inputsBySystem = new Map<SystemName, readonly AnyCell[]>();
  private readonly pathsNotFiled: string[] = [];
  private readonly filedFolders = new Set<string>();
  private inputsInUse: AnyCell[] | undefined;
  private revision = 0;

  constructor(
    readonly files: Files,
    readonly paths = new CanonicalPaths(files),
    private readonly similar?: Facts,
  ) {}

  get filesRead(): number {
    return this.sources.cells.size;
  }

  canonicalPath(path: string): string {
    return this.paths.of(path);
  }

  kindOf(path: string): PathKind | undefined {
    return this.input(this.kinds, this.paths.of(path));
  }

  list(folder: string): Reading<readonly FolderEntry[]> {
    const path = this.paths.of(folder);
    const listing = this.input(this.listings, path);
    if (listing.value) this.paths.noteListing(path, listing.value);
    return listing;
  }

  source(path: string): Reading<Source> {
    return this.input(this.sources, this.paths.of(path));
  }

  read<T>(path: string, reader: FileReader<T>): Reading<T> {
    let cells = this.readings.get(reader);
    if (!cells) this.readings.set(reader, (cells = new Map()));
    return this.derived(cells, this.paths.of(path), undefined, () => {
      const { value, problems } = this.source(path);
      if (!value) return { value: undefined, problems };
      return (
        (this.similar instanceof FactStore && this.similar.readingOfSameText(value, reader)) || reader(value, this)
      );
    });
  }

  remember<T>(key: string, compute: () => T, stamp?: unknown): T {
    return this.derived(this.memories, key, stamp, compute);
  }

  trace(work: () => void): Trace {
    const inputs: AnyCell[] = [];
    this.notingIn(inputs, work);
    return this.pathsBehind(inputs);
  }

  traceOf(system: SystemName): Trace {
    return this.pathsBehind(this.inputsBySystem.get(system) ?? []);
  }

  /** Runs a build system's `read`, and notes for `traceOf` what it takes. Other work may run between its steps. */
  *record<T>(system: SystemName, steps: Steps<T>): Steps<T> {
    const inputs: AnyCell[] = [];
    const next = (): IteratorResult<void, T> => steps.next();
    for (;;) {
      const step = this.notingIn(inputs, next);
      if (step.done) {
        this.inputsBySystem.set(system, inputs);
        return step.value;
      }
      yield;
    }
  }

  /** Whether the file's text was asked for, found or not. */
  hasRead(path: string): boolean {
    return this.sources.cells.has(this.paths.known(path));
  }

  /**
   * A file or a whole folder was edited, created or deleted. Tells whether anything known may be untrue now,
   * which is not so when a Java source is saved or a compiler fills a folder that was never walked.
   */
  changed(path: string): boolean {
    const suspects: (Cell<unknown> | undefined)[] = [];
    for (const { cells } of [this.kinds, this.listings, this.sources]) {
      suspects.push(cells.get(path));
      if (!this.foldersWithFacts.has(path)) continue;
      for (const cell of cells.values()) if (isInside(path, cell.path)) suspects.push(cell);
    }
    // The folders above may have come or gone with it.
    for (let inner = path, folder; (folder = folderOf(inner)) !== inner; inner = folder) {
      const listing = this.listings.cells.get(folder);
      const kind = this.kinds.cells.get(folder);
      const listedKind = listing?.value.value?.find(({ name }) => name === nameOf(inner))?.kind;
      if (listing && listedKind !== this.files.kindOf(inner)) suspects.push(listing);
      if (kind && kind.value !== this.files.kindOf(folder)) suspects.push(kind);
    }
    const cells = suspects.filter((cell) => cell !== undefined);
    for (const cell of cells) cell.checkedAt = SUSPECT;
    if (cells.length) this.revision++;
    return cells.length > 0;
  }

  /** Worked out only when a change comes, since a single run never needs it. */
  private get foldersWithFacts(): ReadonlySet<string> {
    for (const path of this.pathsNotFiled.splice(0)) {
      for (let folder = folderOf(path); !this.filedFolders.has(folder); folder = folderOf(folder))
        this.filedFolders.add(folder);
    }
    return this.filedFolders;
  }

  /** What the reader made of this very text, where it took nothing else. */
  private readingOfSameText<T>({ path, text }: Source, reader: FileReader<T>): Reading<T> | undefined {
    const [reading, source] = [this.readings.get(reader)?.get(path), this.sources.cells.get(path)];
    const isOfSource = source && reading?.inputs.length === 1 && source.changedAt <= reading.changedAt;
    return isOfSource && source.value.value?.text === text ? (reading.value as Reading<T>) : undefined;
  }

  private notingIn<T>(inputs: AnyCell[], work: () => T): T {
    const outer = this.inputsInUse;
    this.inputsInUse = inputs;
    try {
      return work();
    } finally {
      this.inputsInUse = outer;
    }
  }

  private pathsBehind(inputs: readonly AnyCell[]): Trace {
    const trace = { read: new Set<string>(), probed: new Set<string>() };
    const cells = new Set(inputs);
    for (const cell of cells) {
      if (!('probe' in cell)) for (const input of cell.inputs) cells.add(input);
      else if (cell.probe === this.sources) trace.read.add(cell.path);
      else if (cell.probe === this.kinds) trace.probed.add(cell.path);
    }
    return trace;
  }

  private input<T>(probe: Probe<T>, path: string): T {
    let cell = probe.cells.get(path);
    if (cell) this.reload(cell);
    else {
      cell = { value: probe.load(this.files, path), changedAt: this.revision, checkedAt: this.revision, path, probe };
      probe.cells.set(path, cell);
      this.pathsNotFiled.push(path);
    }
    this.inputsInUse?.push(cell);
    return cell.value;
  }

  private reload<T>(cell: Input<T>): void {
    if (cell.checkedAt !== SUSPECT) return;
    const value = cell.probe.load(this.files, cell.path);
    cell.checkedAt = this.revision;
    if (cell.probe.same(value, cell.value)) return;
    cell.value = value;
    cell.changedAt = this.revision;
  }

  private isCurrent(cell: AnyCell): boolean {
    if ('probe' in cell) {
      this.reload(cell);
      return true;
    }
    if (cell.checkedAt === this.revision) return true;
    if (cell.checkedAt === SUSPECT) return false;
    const current = cell.inputs.every((input) => this.isCurrent(input) && input.changedAt <= cell.checkedAt);
    cell.checkedAt = current ? this.revision : SUSPECT;
    return current;
  }

  private derived<T>(cells: Map<string, Derived<unknown>>, key: string, stamp: unknown, compute: () => T): T {
    let cell = cells.get(key);
    if (!cell || cell.stamp !== stamp || !this.isCurrent(cell)) {
      if (cell) cell.checkedAt = SUSPECT;
      const inputs: AnyCell[] = [];
      const value = this.notingIn(inputs, compute);
      cell = { value, changedAt: this.revision, checkedAt: this.revision, inputs, stamp };
      cells.set(key, cell);
    }
    this.inputsInUse?.push(cell);
    return cell.value as T;
  }
}

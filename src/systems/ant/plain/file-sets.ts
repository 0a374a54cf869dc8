import type { Location } from '../../../model/source';
import { hasProperty } from '../../../properties/property-reference';
import { appendTo } from '../../../util/collections';
import { folderOf, nameOf, resolvePath, withForwardSlashes } from '../../../util/paths';
import { pathIn, splitPath, type BuildState } from '../build-state';
import type { PropertyTable } from '../property-table';
import { settled } from '../script';
import { nested, valueOf, type Task } from '../task';

/** Files that a task names, which need not exist. */
export interface FileSet {
  readonly path: string;
  /** Ant's patterns, from `path`. Without them, the file or folder itself is meant. */
  readonly includes?: readonly string[];
  readonly excludes?: readonly string[];
  readonly isClasspath: boolean;
  readonly location: Location;
}

type Lookup = (id: string) => Task | undefined;
type Place = Pick<BuildState, 'context' | 'baseFolder'>;

/** The elements that have an `id`. A later one replaces an earlier, so each is kept with its moment. */
export class References {
  private readonly byId = new Map<string, { task: Task; readonly moment: number }[]>();
  private moment = 0;

  /** Takes the ids in a task, and tells the moment at which it runs. */
  define(task: Task): number {
    const pending = [task];
    for (const part of pending) {
      const id = valueOf(part, 'id');
      if (id) appendTo(this.byId, id, { task: part, moment: this.moment });
      for (const inner of part.children) pending.push(inner);
    }
    return this.moment++;
  }

  settle(properties: PropertyTable): void {
    for (const known of this.byId.values()) for (const each of known) each.task = settled(each.task, properties);
  }

  /** A target may count on one that it does not depend on, so an id that comes only later is taken too. */
  at(moment: number): Lookup {
    return (id) => {
      const known = this.byId.get(id);
      return (known?.findLast((each) => each.moment <= moment) ?? known?.[0])?.task;
    };
  }
}

const REFERENCE_TEXT = /\$\{(?:toString|ant\.refid):([^}]*)\}/g;

/** As a build writes a path's content into a text. */
export function referenceText(id: string): string {
  return `\${toString:${id}}`;
}

const CLASSPATHS = /^(classpath|bootclasspath|modulepath|processorpath|aspectpath|inpath|extdirs)$/;
const SETS = /(fileset|dirset)$|^(lib|classes|webinf|metainf)$/;
/** What they hold is no input, or is source code. */
const NO_FILES = /mapper$|^(src|sourcepath|manifest|formatter|filterset|filterchain|param|include|exclude|batchtest)$/;

const words = (text: string | undefined): string[] => text?.match(/[^,\s]+/g) ?? [];

/** In a file's name, a property that nothing sets is mostly its version or a time stamp. */
const UNSET_IN_NAME = /(?<=[^/])\$\{[^${}]*\}(?=[^/]*\.\w+$)/g;

export function namedFile(path: string, isClasspath: boolean, location: Location): FileSet {
  const name = nameOf(path);
  const pattern = name === '*' ? '*.jar' : name.replace(UNSET_IN_NAME, '*');
  const isPlain = pattern === name || hasProperty(pattern);
  return isPlain
    ? { path, isClasspath, location }
    : { path: folderOf(path), includes: [pattern], isClasspath, location };
}

function patternsOf(set: Task, kind: 'include' | 'exclude', lookUp: Lookup): string[] {
  const holders = new Set([set]);
  for (const holder of holders)
    for (const inner of nested(holder, 'patternset')) holders.add(lookUp(valueOf(inner, 'refid') ?? '') ?? inner);
  return [...holders]
    .flatMap((holder) => [
      ...words(valueOf(holder, `${kind}s`)),
      ...nested(holder, kind).flatMap((one) => valueOf(one, 'name') ?? []),
    ])
    .map((pattern) => withForwardSlashes(pattern).replace(/\/$/, '/**').replace(UNSET_IN_NAME, '*'));
}

/** All files that a task or a path names as its input, in the order written. */
export function fileSetsOf(task: Task, place: Place, lookUp: Lookup): FileSet[] {
  const sets: FileSet[] = [];
  const followed = new Set<Task>();
  const pending = [{ part: task, isClasspath: false }];
  for (let next; (next = pending.pop());) {
    const { part } = next;
    const { name, location } = part;
    if (followed.has(part) || NO_FILES.test(name)) continue;
    followed.add(part);
    const isClasspath = next.isClasspath || CLASSPATHS.test(name);
    const inner = part.children.map((child) => ({ part: child, isClasspath }));
    const follow = (id: string | undefined, isOnPath: boolean): void => {
      const referenced = id === undefined ? undefined : lookUp(id);
      if (referenced) inner.unshift({ part: referenced, isClasspath: isOnPath });
    };
    const add = (written: string, isOnPath = isClasspath): unknown =>
      sets.push(namedFile(pathIn(place, written.trim()), isOnPath, location));

    for (const [attribute, value] of part.attributes) {
      const isOnPath = isClasspath || CLASSPATHS.test(attribute.replace(/ref$/, ''));
      if (/^(refid|pathref)$|path(ref)$/.test(attribute)) follow(value, isOnPath);
      else if (attribute === 'path' || CLASSPATHS.test(attribute)) {
        for (const [, id] of value.matchAll(REFERENCE_TEXT)) follow(id, isOnPath);
        for (const entry of splitPath(value.replace(REFERENCE_TEXT, ''))) if (entry.trim()) add(entry, isOnPath);
      } else if (/^(location|file|src|jar)$/.test(attribute) && value.trim()) add(value);
    }
    const folder = valueOf(part, SETS.test(name) || name === 'filelist' ? 'dir' : 'basedir');
    if (folder && name === 'filelist') {
      const listed = [
        ...words(valueOf(part, 'files')),
        ...nested(part, 'file').flatMap((file) => valueOf(file, 'name') ?? []),
      ];
      for (const file of listed) add(resolvePath(pathIn(place, folder), file));
    } else if (folder) {
      const [includes, excludes] = [patternsOf(part, 'include', lookUp), patternsOf(part, 'exclude', lookUp)];
      sets.push({
        path: pathIn(place, folder),
        includes: includes.length ? includes : ['**'],
        excludes,
        isClasspath,
        location,
      });
    }
    for (const each of inner.reverse()) pending.push(each);
  }
  return sets;
}

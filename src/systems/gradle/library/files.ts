import type { Source } from '../../../model/source';
import {
  childPath,
  folderOf,
  isAbsolute,
  nameOf,
  normalizedPath,
  relativePath,
  resolvePath,
} from '../../../util/paths';
import { members, renamed } from '../evaluation/call';
import { applyTo } from '../evaluation/functions';
import { ScriptObject, type Call, type Value } from '../evaluation/runtime';
import { textOf, truthOf, UNKNOWN } from '../evaluation/values';
import { unwrapped } from './providers';

const STEPS_PER_LISTING = 10;

/** A `File`, `Path`, `Directory` or `RegularFile`, or a stream of one. It can only be read. */
export class FileValue extends ScriptObject {
  override readonly types = ['File', 'Path', 'Directory', 'RegularFile'];

  constructor(readonly path: string) {
    super();
  }

  override text(): string {
    return this.path;
  }

  override member(call: Call): Value | undefined {
    return call.isProperty && !PROPERTIES.has(call.name) ? undefined : fileMember(this, call);
  }

  absolutePath({ run }: Call): string {
    return resolvePath(run.host.folder, this.path);
  }

  kind(call: Call): string | undefined {
    return call.run.host.context.facts.kindOf(this.absolutePath(call));
  }

  source(call: Call): Source | undefined {
    const { host } = call.run;
    host.noteInput(this.absolutePath(call));
    return this.kind(call) === 'file' ? host.context.facts.source(this.absolutePath(call)).value : undefined;
  }

  children(call: Call, kind?: 'file' | 'folder'): FileValue[] {
    const entries = call.run.host.context.facts.list(this.absolutePath(call)).value ?? [];
    call.run.spend(STEPS_PER_LISTING + entries.length);
    return entries
      .filter((entry) => !kind || entry.kind === kind)
      .map(({ name }) => new FileValue(childPath(this.path, name)));
  }

  /** All that is in it, each folder before its contents. No link is followed. */
  descendants(call: Call, enters: (folder: FileValue, depth: number) => boolean = () => true): FileValue[] {
    const found: FileValue[] = [];
    const pending = [{ file: this as FileValue, depth: 0, isFolder: true }];
    for (let next; (next = pending.pop());) {
      const { file, depth, isFolder } = next;
      if (depth) found.push(file);
      if (!isFolder || !enters(file, depth)) continue;
      const entries = call.run.host.context.facts.list(file.absolutePath(call)).value ?? [];
      call.run.spend(STEPS_PER_LISTING + entries.length);
      for (const { name, kind, isLink } of entries.toReversed()) {
        const isWalked = kind === 'folder' && !isLink && name !== '.git' && name !== 'node_modules';
        pending.push({ file: new FileValue(childPath(file.path, name)), depth: depth + 1, isFolder: isWalked });
      }
    }
    return found;
  }
}

/** As Gradle's `file(...)`: a path that is not absolute starts at `folder`. */
export function fileIn(folder: string, written: Value | undefined): Value {
  const path = written === undefined || written === null ? undefined : textOf(unwrapped(written));
  return path === undefined ? UNKNOWN : new FileValue(resolvePath(folder, path));
}

/** As Java's `File(parent, child)` and `Path.of(first, more)`. */
export function fileFrom(parts: readonly Value[]): Value {
  const texts = parts.map(textOf);
  if (texts.includes(undefined)) return UNKNOWN;
  const path = texts.join('/');
  return new FileValue(isAbsolute(path) ? normalizedPath(path) : path.replaceAll('\\', '/'));
}

function relative(from: Value | undefined, to: Value | undefined, call: Call): Value {
  if (!(from instanceof FileValue && to instanceof FileValue)) return UNKNOWN;
  const path = relativePath(from.absolutePath(call), to.absolutePath(call));
  return new FileValue(path === '.' ? '' : path);
}

function each(items: Value, call: Call): Value {
  return call.run.member(items, renamed(call, 'each', call.args.slice(-1)));
}

function filtered(files: Value[], call: Call, argsOf: (file: FileValue) => Value[]): Value {
  return files.filter(
    (file) => !call.args.length || (file instanceof FileValue && truthOf(applyTo(call, ...argsOf(file))) !== false),
  );
}

/** Kotlin's `FileTreeWalk`. */
class TreeWalk extends ScriptObject {
  constructor(
    private readonly call: Call,
    private readonly top: FileValue,
    private readonly enters: (folder: FileValue, depth: number) => boolean = () => true,
  ) {
    super();
  }

  override member(call: Call): Value | undefined {
    const narrowed = (test: TreeWalk['enters']): TreeWalk =>
      new TreeWalk(this.call, this.top, (folder, depth) => this.enters(folder, depth) && test(folder, depth));
    if (call.name === 'maxDepth') return narrowed((_, depth) => depth < Number(call.args[0]));
    return call.name === 'onEnter' ? narrowed((folder) => truthOf(applyTo(call, folder)) !== false) : undefined;
  }

  override items(): Value[] {
    return [this.top, ...this.top.descendants(this.call, this.enters)];
  }
}

const PROPERTIES = new Set(
  `name fileName nameWithoutExtension extension path absolutePath canonicalPath invariantSeparatorsPath parent parentFile
  absoluteFile canonicalFile asFile directory isDirectory file isFile hidden isHidden text`.split(/\s+/),
);
const contentOf = (self: FileValue, call: Call): Value => self.source(call)?.text ?? UNKNOWN;
const linesOf = (self: FileValue, call: Call): Value =>
  call.run.member(contentOf(self, call), renamed(call, 'lines', []));
const parentOf = ({ path }: FileValue): Value => (path.includes('/') ? new FileValue(folderOf(path)) : null);

const fileMember = members<FileValue>({
  'name fileName': ({ path }) => nameOf(path),
  nameWithoutExtension: ({ path }) => nameOf(path).replace(/\.[^.]*$/, ''),
  extension: ({ path }) => /\.([^./]*)$/.exec(path)?.[1] ?? '',
  'path invariantSeparatorsPath': ({ path }) => path,
  'absolutePath canonicalPath': (self, call) => self.absolutePath(call),
  'absoluteFile canonicalFile toAbsolutePath toRealPath': (self, call) => new FileValue(self.absolutePath(call)),
  'parent parentFile': parentOf,
  'asFile toFile toPath toURI normalize inputStream reader bufferedReader newReader newInputStream newDataInputStream':
    (self) => self,
  'withInputStream withReader': (self, call) => applyTo(call, self),
  'resolve dir file div': (self, call) =>
    call.isProperty ? self.kind(call) === 'file' : fileIn(self.absolutePath(call), call.args[0]),
  resolveSibling: (self, call) => fileIn(folderOf(self.absolutePath(call)), call.args[0]),
  relativeTo: (self, call) => relative(call.args[0], self, call),
  relativize: (self, call) => relative(self, call.args[0], call),
  toRelativeString: (self, call) => textOf(relative(call.args[0], self, call)) ?? UNKNOWN,
  relativePath: (self, call) => textOf(relative(self, call.args[0], call)) ?? UNKNOWN,
  'exists canRead': (self, call) => self.kind(call) !== undefined,
  'isDirectory directory': (self, call) => self.kind(call) === 'folder',
  'isFile isRegularFile': (self, call) => self.kind(call) === 'file',
  'isHidden hidden': ({ path }) => nameOf(path).startsWith('.'),
  'text readText': contentOf,
  'readLines lines': linesOf,
  'eachLine forEachLine': (self, call) => each(linesOf(self, call), call),
  useLines: (self, call) => applyTo(call, linesOf(self, call)),
  'listFiles listDirectoryEntries': (self, call) =>
    self.kind(call) === 'folder' ? filtered(self.children(call), call, (file) => [file]) : null,
  list: (self, call) => (self.kind(call) === 'folder' ? self.children(call).map(({ path }) => nameOf(path)) : null),
  eachDir: (self, call) => each(self.children(call, 'folder'), call),
  eachFile: (self, call) => each(self.children(call, KINDS[textOf(call.args[0]) ?? '']), call),
  'eachDirMatch eachFileMatch': (self, call) => {
    const children = self.children(call, call.name === 'eachDirMatch' ? 'folder' : undefined);
    return each(
      children.filter(
        ({ path }) => call.run.member(nameOf(path), renamed(call, 'matches', call.args.slice(-2, -1))) === true,
      ),
      call,
    );
  },
  'eachFileRecurse eachDirRecurse': (self, call) => {
    const kind = call.name === 'eachDirRecurse' ? 'folder' : KINDS[textOf(call.args[0]) ?? ''];
    return each(
      self.descendants(call).filter((file) => !kind || file.kind(call) === kind),
      call,
    );
  },
  'walk walkTopDown walkBottomUp': (self, call) => new TreeWalk(call, self),
});

/** Groovy's `FileType`. */
const KINDS: Readonly<Record<string, 'file' | 'folder' | undefined>> = { FILES: 'file', DIRECTORIES: 'folder' };

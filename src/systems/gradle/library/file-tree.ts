import picomatch from 'picomatch/posix.js';
import { relativePath } from '../../../util/paths';
import type { Call } from '../evaluation/call';
import { configure } from '../evaluation/functions';
import { itemsOf, ScriptObject, textOf, UNKNOWN, type Value } from '../evaluation/values';
import { fileIn, FileValue } from './files';

/** Ant's patterns, as Gradle takes them: only `*`, `**` and `?` are special. */
function matcherOf(patterns: readonly string[]): (path: string) => boolean {
  const globs = patterns.map((pattern) =>
    pattern
      .replace(/^\//, '')
      .replace(/\/$/, '/**')
      .replace(/[[\]{}()!+@|]/g, '\\$&'),
  );
  return picomatch(globs.filter(Boolean), { dot: true });
}

class FileTree extends ScriptObject {
  override readonly types = ['FileTree', 'FileCollection'];
  private readonly patterns = { include: [] as string[], exclude: [] as string[] };
  private isKnown = true;

  constructor(
    private readonly call: Call,
    private readonly top: FileValue,
  ) {
    super();
  }

  narrow(kind: 'include' | 'exclude', given: readonly Value[]): this {
    for (const pattern of given.flatMap(itemsOf).map(textOf)) {
      if (pattern === undefined) this.isKnown = false;
      else this.patterns[kind].push(pattern);
    }
    return this;
  }

  override member(call: Call): Value | undefined {
    const { name, args } = call;
    if (name === 'include' || name === 'exclude') return this.narrow(name, args);
    return name === 'matching' ? configure(call, this) : name === 'files' ? this.items() : undefined;
  }

  override items(): Value[] {
    const { call, top, patterns } = this;
    const { regExpBudget } = call.run.host;
    const [isIncluded, isExcluded] = [matcherOf(patterns.include), matcherOf(patterns.exclude)];
    const pathOf = ({ path }: FileValue): string => relativePath(top.path, path);
    const all = top.descendants(call);
    const matching = regExpBudget.run(
      () => {
        // An excluded folder takes its contents with it.
        let excluded: string | undefined;
        return all.filter((file) => {
          if (excluded && file.path.startsWith(excluded)) return false;
          excluded = isExcluded(pathOf(file)) ? `${file.path}/` : undefined;
          return !excluded && (!patterns.include.length || isIncluded(pathOf(file)));
        });
      },
      () => undefined,
    );
    return matching && this.isKnown ? matching.filter((file) => file.kind(call) === 'file') : [UNKNOWN];
  }
}

/** Gradle's `fileTree(...)`. The disk is read only when something goes through the files. */
export function fileTreeIn(folder: string, call: Call): Value {
  const [first] = call.args;
  const options = first instanceof Map ? first : undefined;
  const top = fileIn(folder, options ? options.get('dir') : first);
  if (!(top instanceof FileValue)) return UNKNOWN;
  const tree = new FileTree(call, top);
  for (const kind of ['include', 'exclude'] as const)
    tree.narrow(kind, [options?.get(kind) ?? options?.get(`${kind}s`) ?? null]);
  return configure(call, tree);
}

import { relativePath } from '../../../util/paths';
import { configure } from '../evaluation/functions';
import { ScriptObject, type Call, type Value } from '../evaluation/runtime';
import { itemsOf, textOf, UNKNOWN } from '../evaluation/values';
import { fileIn, FileValue } from './files';

/** Whether `items` fit `pattern`, in which `any` stands for any run of them. It backtracks only to the last `any`. */
function fits(
  pattern: ArrayLike<string>,
  items: ArrayLike<string>,
  any: string,
  fitsOne: (wanted: string, item: string) => boolean,
): boolean {
  let [at, lastAny, resumeAt] = [0, -1, 0];
  for (let index = 0; index < items.length || at < pattern.length;) {
    const [wanted, item] = [pattern[at], items[index]];
    if (wanted === any) [lastAny, resumeAt] = [at++, index];
    else if (wanted !== undefined && item !== undefined && fitsOne(wanted, item)) [at, index] = [at + 1, index + 1];
    else if (lastAny < 0 || resumeAt >= items.length) return false;
    else [at, index] = [lastAny + 1, ++resumeAt];
  }
  return true;
}

/**
 * Ant's patterns, as Gradle takes them. They are no regular expressions here, since those have a limit on time, which
 * a large tree on a busy machine would reach.
 */
function matcherOf({ run }: Call, patterns: readonly string[]): (path: string) => boolean {
  const split = patterns.map((pattern) => pattern.replace(/\/$/, '/**').split('/').filter(Boolean));
  const fitsName = (wanted: string, name: string): boolean => {
    run.spend(wanted.length / 100);
    return fits(wanted, name, '*', (mark, character) => mark === '?' || mark === character);
  };
  return (path) => split.some((pattern) => fits(pattern, path.split('/'), '**', fitsName));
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
    if (!this.isKnown) return [UNKNOWN];
    const [isIncluded, isExcluded] = [matcherOf(call, patterns.include), matcherOf(call, patterns.exclude)];
    const pathOf = ({ path }: FileValue): string => relativePath(top.path, path);
    return top
      .descendants(call, (folder, depth) => !depth || !isExcluded(pathOf(folder)))
      .filter((file) => (!patterns.include.length || isIncluded(pathOf(file))) && !isExcluded(pathOf(file)))
      .filter((file) => file.kind(call) === 'file');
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

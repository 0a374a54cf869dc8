import { LIMITS } from '../../model/limits';
import type { Problem } from '../../model/problem';
import type { Context } from '../../model/workspace';
import { readJavaProperties, type PropertyEntry } from '../../properties/java-properties';
import { commaList } from '../../util/comma-list';
import { compareText, unique } from '../../util/collections';
import { childPath, folderOf, relativePath, resolvePath } from '../../util/paths';
import { locationOf } from '../../xml/element';
import { expandMacros, type Definition, type MacroScope } from './macros';

/** The properties of a workspace, a project or a sub-bundle. Each sees those of the one around it. */
export class BndProperties implements MacroScope {
  readonly problems: Problem[] = [];
  private readonly entries = new Map<string, PropertyEntry>();
  private readonly included = new Set<string>();

  /** `builtIn` is what bnd itself defines at this level. */
  constructor(
    readonly context: Context,
    readonly folder: string,
    private readonly builtIn: ReadonlyMap<string, string>,
    private readonly parent?: BndProperties,
  ) {}

  /** The entry that counts, from this level or one around it. */
  entry(key: string): PropertyEntry | undefined {
    return this.entries.get(key) ?? this.parent?.entry(key);
  }

  /** For what a sub-bundle does not take from its project. */
  ownEntry(key: string): PropertyEntry | undefined {
    return this.entries.get(key);
  }

  definition(key: string): Definition | undefined {
    const entry = this.entries.get(key);
    // `${.}` is the folder of the file that it stands in.
    const text = entry?.value.replaceAll('${.}', () => folderOf(entry.source.path)) ?? this.builtIn.get(key);
    return text === undefined ? this.parent?.definition(key) : { text, outer: this.parent };
  }

  value(key: string): string | undefined {
    const definition = this.definition(key);
    return definition && expandMacros(definition.text, this, definition.outer).trim();
  }

  /** A piece of an entry's value, with its macros expanded. */
  expand(text: string, entry: PropertyEntry): string {
    return expandMacros(
      text.replaceAll('${.}', () => folderOf(entry.source.path)),
      this,
      this.parent,
    );
  }

  /** A merged instruction: `-buildpath`, and then every `-buildpath.NAME` by name. */
  merged(key: string): PropertyEntry[] {
    const keys = this.keys().filter((each) => each === key || each.startsWith(`${key}.`));
    return unique(keys)
      .sort(compareText)
      .flatMap((each) => this.entry(each) ?? []);
  }

  /** Reads a file over what is there. What it includes wins over the file itself, unless marked with `~`. */
  load(path: string, overrides = true, open: readonly string[] = []): boolean {
    const { value: entries, problems } = this.context.facts.read(path, readJavaProperties);
    this.problems.push(...problems);
    if (!entries) return problems.length > 0;
    for (const [key, entry] of new Map(entries.map((each) => [each.key, each])))
      if (overrides || !this.entries.has(key)) this.entries.set(key, entry);
    const include = entries.findLast(({ key }) => key === '-include');
    if (include && open.length < LIMITS.expansionDepth) this.include(include, overrides, [...open, path]);
    return true;
  }

  private keys(): string[] {
    return [...this.entries.keys(), ...(this.parent?.keys() ?? [])];
  }

  private include(instruction: PropertyEntry, overrides: boolean, open: readonly string[]): void {
    for (const item of commaList(this.expand(instruction.value, instruction))) {
      const [, marks = '', file = ''] = /^([-~\s]*)([^;]*)/.exec(item) ?? [];
      if (/^[a-z]{2,}:/i.test(file)) continue;
      const path = resolvePath(folderOf(instruction.source.path), file.trim());
      if (this.included.has(path) || open.includes(path)) continue;
      this.included.add(path);
      if (this.load(path, overrides && !marks.includes('~'), open) || marks.includes('-')) continue;
      const message = `The included file ${relativePath(this.context.roots[0], path)} was not found`;
      this.problems.push({ severity: 'warning', code: 'missing-import', message, location: locationOf(instruction) });
    }
  }
}

const WORKSPACE_FILE = 'cnf/build.bnd';

export function isWorkspace({ facts }: Context, folder: string): boolean {
  return facts.kindOf(childPath(folder, WORKSPACE_FILE)) === 'file';
}

const DEFAULTS = { src: 'src', bin: 'bin', testsrc: 'test', testbin: 'bin_test', 'target-dir': 'generated' };

/** The properties of the workspace in `folder`: `cnf/ext/*.bnd`, and over them `cnf/build.bnd`. */
export function workspaceProperties(context: Context, folder: string): BndProperties {
  return context.facts.remember(`bnd workspace ${folder}`, () => {
    const cnf = childPath(folder, 'cnf');
    const builtIn = new Map(Object.entries({ ...DEFAULTS, workspace: folder, build: cnf }));
    const properties = new BndProperties(context, folder, builtIn);
    for (const { name, kind } of context.facts.list(childPath(cnf, 'ext')).value ?? [])
      if (kind === 'file' && name.endsWith('.bnd')) properties.load(childPath(cnf, `ext/${name}`));
    properties.load(childPath(folder, WORKSPACE_FILE));
    return properties;
  });
}

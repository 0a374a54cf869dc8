import { parse, TomlError } from 'smol-toml';
import { unreadableFile, type Reading } from '../../../model/problem';
import { offsetAt, type Source } from '../../../model/source';
import { ScriptObject, type Call, type Value } from '../evaluation/runtime';
import { GAP, partialTextOf, UNKNOWN } from '../evaluation/values';
import { FileValue } from '../library/files';
import { Provider, providerOf } from '../library/providers';
import type { Build, VersionCatalog } from './model';
import { Dependency, FileCollection } from './notations';

/** From an accessor's path, such as `plugins.kotlin.jvm`, to a version, an id, coordinates or a bundle's aliases. */
type Entries = Map<string, string | string[]>;
type Table = Readonly<Record<string, unknown>>;

const pathOf = (section: string, alias: string): string =>
  [section, alias.replace(/[-_]/g, '.')].filter(Boolean).join('.');
const tableOf = (value: unknown): Table => (typeof value === 'object' && value ? (value as Table) : {});
const stringOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

function entriesOf(toml: Table): Entries {
  const entries: Entries = new Map();
  const versionOf = (value: unknown): string => {
    const { ref, strictly, require, prefer } = tableOf(value);
    return (
      stringOf(
        typeof ref === 'string' ? entries.get(pathOf('versions', ref)) : (strictly ?? require ?? prefer ?? value),
      ) ?? ''
    );
  };
  const readers: Record<string, (value: unknown, table: Table) => string | string[]> = {
    versions: versionOf,
    plugins: (value, { id }) => stringOf(id ?? value)?.split(':')[0] ?? GAP,
    bundles: (value) => (Array.isArray(value) ? value.map(String) : []),
    libraries: (value, { module, group, name, version }) =>
      stringOf(value) ?? `${stringOf(module) ?? `${stringOf(group)}:${stringOf(name)}`}:${versionOf(version)}`,
  };
  for (const [section, read] of Object.entries(readers)) {
    for (const [alias, value] of Object.entries(tableOf(toml[section])))
      entries.set(pathOf(section === 'libraries' ? '' : section, alias), read(value, tableOf(value)));
  }
  return entries;
}

function readCatalog(source: Source): Reading<Entries> {
  try {
    return { value: entriesOf(parse(source.text)), problems: [] };
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const start = offsetAt(source, error);
    const cause = error.message.split('\n')[0]?.replace('Invalid TOML document: ', '') ?? '';
    return { value: undefined, problems: [unreadableFile({ source, start, end: start }, cause)] };
  }
}

const SECTIONS = new Map(Object.entries({ Library: '', Plugin: 'plugins', Bundle: 'bundles', Version: 'versions' }));

/** A version catalog, both as the settings build it and as plugins look things up in it. */
export class Catalog extends ScriptObject implements VersionCatalog {
  override readonly types = ['VersionCatalog', 'VersionCatalogBuilder'];
  private readonly entries: Entries = new Map();
  readonly files: string[] = [];

  constructor(private readonly build: Build) {
    super();
  }

  load(path: string): this {
    const { value = [], problems } = this.build.context.facts.read(path, readCatalog);
    for (const problem of problems) this.build.report(problem);
    for (const [key, entry] of value) this.entries.set(key, entry);
    this.files.push(path);
    return this;
  }

  valueAt(path: string): Value | undefined {
    for (const file of this.files) this.build.current.inputs.add(file);
    const entry = this.entries.get(path);
    if (Array.isArray(entry))
      return entry.map((alias) => new Dependency(stringOf(this.entries.get(pathOf('', alias))) ?? GAP));
    if (entry === undefined || path.startsWith('versions.')) return entry;
    return path.startsWith('plugins.') ? new PluginId(entry) : new Dependency(entry);
  }

  override member({ name, args, isProperty }: Call): Value | undefined {
    if (isProperty) return undefined;
    const [alias = GAP, ...rest] = args.map((arg) => partialTextOf(arg) ?? GAP);
    const section = SECTIONS.get(name.replace(/^find/, ''));
    if (section !== undefined) {
      const value = this.valueAt(pathOf(section, alias));
      return value === undefined ? UNKNOWN : new Provider(() => (section === 'versions' ? value : providerOf(value)));
    }
    if (name === 'from') {
      for (const file of args[0] instanceof FileCollection ? args[0].contents : [])
        if (file instanceof FileValue) this.load(file.path);
    } else if (name === 'version') this.entries.set(pathOf('versions', alias), rest[0] ?? GAP);
    else if (name === 'plugin') this.entries.set(pathOf('plugins', alias), rest[0] ?? GAP);
    else if (name === 'library') this.entries.set(pathOf('', alias), rest.join(':'));
    else return undefined;
    return UNKNOWN;
  }
}

class PluginId extends ScriptObject {
  constructor(private readonly id: string) {
    super();
  }

  override text(): string {
    return this.id;
  }

  override member({ name }: Call): Value | undefined {
    return name === 'pluginId' ? this.id : undefined;
  }
}

/** `libs`, and each step of `libs.plugins.kotlin.jvm`. A step may be an entry and lead to others as well. */
export class CatalogAccessor extends Provider {
  override readonly types = ['Provider', 'LibrariesForLibs'];

  constructor(
    private readonly catalog: VersionCatalog,
    private readonly path = '',
  ) {
    super(() => catalog.valueAt(path) ?? UNKNOWN);
  }

  override member(call: Call): Value | undefined {
    const isStep = call.isProperty && call.name !== 'orNull';
    return isStep ? new CatalogAccessor(this.catalog, pathOf(this.path, call.name)) : super.member(call);
  }
}

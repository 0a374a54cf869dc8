import { readJavaProperties } from '../../../properties/java-properties';
import { LIMITS } from '../../../model/limits';
import { childPath, folderOf, resolvePath } from '../../../util/paths';
import type { Problem } from '../../../model/problem';
import type { Credentials } from '../../../model/repository';
import { wholeFile } from '../../../model/source';
import type { Context } from '../../../model/workspace';
import { locationOf, type XmlElement } from '../../../xml/element';
import { isTrue } from '../attributes';
import { ANY } from '../matchers';
import { USUAL_STATUSES } from '../revisions';
import { substitute, unsetPropertyHint, type Variables } from '../variables';
import { parseSharedFile } from '../xml-files';
import { BUILT_IN_FOLDER, BUILT_IN_SETTINGS, builtInFile } from './built-in';
import { defineResolver, mapValues, type ResolverTable } from './read-resolvers';
import type { Definition, IvySettings, ModuleRule, Resolver } from './settings';
import { localPath } from '../../../util/file-url';

const CACHED_DESCRIPTOR = '[organisation]/[module](/[branch])/ivy-[revision].xml';
const CACHED_ARTIFACT = '[organisation]/[module](/[branch])/[type]s/[artifact]-[revision](-[classifier])(.[ext])';

function definitionOf(element: XmlElement): Definition {
  return {
    tag: element.name,
    attributes: new Map(element.attributes.map(({ name, value }) => [name, value.trim()])),
    children: element.children.map(definitionOf),
    location: locationOf(element),
  };
}

/** Runs the settings from top to bottom, as Ivy does: each element sees the properties that stand before it. */
class SettingsReader implements ResolverTable {
  readonly resolvers = new Map<string, Resolver>();
  readonly macros = new Map<string, Definition>();
  private readonly own = new Map<string, string>();
  private readonly defaults = new Map<string, string>();
  private readonly caches = new Map<string, string>();
  private readonly modules: ModuleRule[] = [];
  private readonly strategies = new Map<string, Definition>();
  private readonly credentialsByHost = new Map<string, Credentials>();
  private readonly problems: Problem[] = [];
  private statuses: Definition | undefined;
  private environmentPrefix: string | undefined;
  private includes = 0;

  constructor(
    private readonly context: Context,
    private readonly outer: Variables,
    /** The innermost of the files being read. */
    private file: string | undefined,
  ) {}

  get folder(): string {
    return this.file ? folderOf(this.file) : this.context.roots[0];
  }

  private readonly variables: Variables = (name) => {
    const prefix = this.environmentPrefix;
    if (prefix && name.startsWith(prefix)) return this.context.environment.variables[name.slice(prefix.length)];
    if (this.file && name === 'ivy.settings.dir') return this.folder;
    return this.own.get(name) ?? this.outer(name) ?? this.builtInVariable(name);
  };

  private builtInVariable(name: string): string | undefined {
    if (name === 'user.home') return this.context.environment.homeFolder;
    if (name === 'ivy.home') return '${user.home}/.ivy2';
    if (name === 'ivy.default.ivy.user.dir') return '${ivy.home}';
    if (name === 'ivy.conf.dir') return this.file && this.folder;
    if (/^ivy\.(settings|conf)\.(file|url)$/.test(name)) return this.file;
    return /^ivy\.default\.(settings|conf)\.dir$/.test(name) ? BUILT_IN_FOLDER : undefined;
  }

  warn({ location }: Pick<Definition, 'location'>, message: string): void {
    this.problems.push({ severity: 'warning', code: 'ivy-settings', message, location });
  }

  /** Tells whether the file is there. */
  private runFile(path: string): boolean {
    const { value: root, problems } = parseSharedFile(this.context, path);
    this.problems.push(...problems);
    const outerFile = this.file;
    this.file = path;
    if (root) this.run(definitionOf(root).children);
    this.file = outerFile;
    return root !== undefined || problems.length > 0;
  }

  private run(definitions: readonly Definition[]): void {
    for (const definition of definitions) {
      const expand = (value: string): string => substitute(value, this.variables, definition.location, this.problems);
      this.apply(mapValues(definition, expand));
    }
  }

  private apply(definition: Definition): void {
    const { tag, attributes, children } = definition;
    const name = attributes.get('name') ?? '';
    if (tag === 'property') this.setProperty(definition);
    else if (tag === 'properties') this.loadProperties(definition);
    else if (tag === 'include') this.include(definition);
    else if (tag === 'settings' || tag === 'conf') attributes.forEach((value, key) => this.defaults.set(key, value));
    else if (tag === 'caches') this.setCaches(definition);
    else if (tag === 'statuses') this.statuses = definition;
    else if (tag === 'macrodef') this.macros.set(name, definition);
    else if (tag === 'resolvers') for (const inner of children) defineResolver(this, inner);
    else if (tag === 'modules') for (const inner of children) this.addModuleRule(inner);
    else if (tag === 'conflict-managers' || tag === 'latest-strategies')
      for (const inner of children) this.strategies.set(inner.attributes.get('name') ?? inner.tag, inner);
    else if (tag === 'credentials') {
      const credentials = { username: attributes.get('username'), password: attributes.get('passwd') };
      this.credentialsByHost.set(attributes.get('host') ?? '', credentials);
    }
  }

  private set(name: string, value: string, { attributes }: Definition): void {
    if (isTrue(attributes.get('override'), true) || this.variables(name) === undefined) this.own.set(name, value);
  }

  private setProperty(definition: Definition): void {
    const [name, value, needed, barred] = ['name', 'value', 'ifset', 'unlessset'].map((key) =>
      definition.attributes.get(key),
    );
    if ((needed && this.variables(needed) === undefined) || (barred && this.variables(barred) !== undefined)) return;
    if (name !== undefined && value !== undefined) this.set(name, value, definition);
  }

  private loadProperties(definition: Definition): void {
    const [file, prefix] = [definition.attributes.get('file'), definition.attributes.get('environment')];
    if (prefix) this.environmentPrefix = prefix.replace(/\.?$/, '.');
    const path = file && localPath(this.folder, file);
    if (!path) return;
    const { value: entries = [], problems } = this.context.facts.read(path, readJavaProperties);
    this.problems.push(...problems);
    for (const [key, value] of new Map(entries.map((entry) => [entry.key, entry.value])))
      this.set(key, value, definition);
  }

  private include(definition: Definition): void {
    const written = definition.attributes.get('file') ?? definition.attributes.get('url') ?? '';
    if (written.startsWith(BUILT_IN_FOLDER)) return this.run(builtInFile(written) ?? []);
    const path = localPath(this.folder, written);
    if (!path) return this.warn(definition, 'These settings are left out: the address is not a local file');
    if (++this.includes > LIMITS.expansionDepth)
      return this.warn(definition, `This include loops, or is past the limit of ${LIMITS.expansionDepth} includes`);
    if (!this.runFile(path) && !isTrue(definition.attributes.get('optional')))
      this.warn(definition, `These settings are left out: ${written} does not exist${unsetPropertyHint(written)}`);
  }

  private setCaches({ attributes, children }: Definition): void {
    const chosen = children.find((cache) => cache.attributes.get('name') === attributes.get('default'));
    for (const [key, value] of [...attributes, ...(chosen?.attributes ?? [])]) this.caches.set(key, value);
  }

  private addModuleRule({ attributes, location }: Definition): void {
    const [organisation = ANY, module = ANY] = [attributes.get('organisation'), attributes.get('name')];
    const matcher = attributes.get('matcher') ?? 'exactOrRegexp';
    this.modules.push({ organisation, module, matcher, attributes, location });
  }

  private cache(): IvySettings['cache'] {
    const { caches } = this;
    const written =
      ['basedir', 'repositoryCacheDir', 'defaultCacheDir'].map((key) => caches.get(key)).find(Boolean) ??
      this.defaults.get('defaultCache') ??
      this.variables('ivy.cache.dir') ??
      childPath('${ivy.default.ivy.user.dir}', 'cache');
    return {
      folder: resolvePath(this.folder, substitute(written, this.variables, wholeFile(this.folder), this.problems)),
      layout: {
        descriptorPatterns: [caches.get('ivyPattern') ?? CACHED_DESCRIPTOR],
        artifactPatterns: [caches.get('artifactPattern') ?? CACHED_ARTIFACT],
      },
    };
  }

  read(): IvySettings {
    if (this.file) this.runFile(this.file);
    else this.run(BUILT_IN_SETTINGS);
    const statuses =
      this.statuses?.children.flatMap(({ attributes }) => attributes.get('name') ?? []) ?? USUAL_STATUSES;
    const defaultStatus = this.statuses?.attributes.get('default') ?? statuses.at(-1) ?? '';
    const { file, variables, defaults, resolvers, modules, strategies, credentialsByHost, problems } = this;
    const tables = { resolvers, modules, strategies, credentialsByHost };
    return { file, variables, defaults, statuses, defaultStatus, ...tables, cache: this.cache(), problems };
  }
}

/** Without a file, Ivy's built-in settings. `outer` gives the properties of the build that loads them. */
export function readSettings(context: Context, file: string | undefined, outer: Variables): IvySettings {
  return new SettingsReader(context, outer, file).read();
}

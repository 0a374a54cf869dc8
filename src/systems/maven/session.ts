import type { Facts } from '../../model/facts';
import type { LocalRepository } from '../../model/library';
import { childPath, resolvePath, withForwardSlashes } from '../../util/paths';
import type { Problem } from '../../model/problem';
import type { Context } from '../../model/workspace';
import { configIn, readConfig, topFolderOf } from './config-files';
import { Interpolator, type PropertySource } from './interpolation';
import type { Identity } from './lineage';
import { installationOf, systemProperties, variableOf } from './machine';
import type { Profile } from './raw-pom';
import { readMavenSettings } from './settings-file';

type PomLocator = (wanted: Identity) => string | undefined;

/** What one run of `mvn` would know before it reads a POM. */
export interface Session {
  readonly facts: Facts;
  /** Tells its results from those of other sessions. */
  readonly key: string;
  readonly userProperties: ReadonlyMap<string, string>;
  readonly systemProperty: PropertySource;
  /** The profiles that are switched on or off by id. */
  readonly switchedProfiles: ReadonlyMap<string, boolean>;
  /** The user's, then the global one. They need not exist. */
  readonly settingsFiles: readonly string[];
  readonly settingsProfiles: readonly Profile[];
  /** The first is written to. */
  readonly localRepositories: readonly [LocalRepository, ...LocalRepository[]];
  readonly problems: readonly Problem[];
  /** Replaces the workspace and the local repositories in the search for parents and BOMs. */
  readonly locate?: PomLocator;
}

/** What an Ant task adds to the workspace's settings. */
export interface SessionOptions {
  readonly profiles?: readonly string[] | undefined;
  readonly properties?: ReadonlyMap<string, string> | undefined;
  readonly settingsFile?: string | undefined;
  readonly localRepositories?: readonly LocalRepository[] | undefined;
}

/** Within one list, off beats on. */
function switchesOf(profiles: readonly string[] = []): [string, boolean][] {
  return profiles
    .map((profile): [string, boolean] => [profile.trim().replace(/^[-!+?]+/, ''), !/^\s*[-!]/.test(profile)])
    .sort(([, a], [, b]) => Number(b) - Number(a));
}

function globalSettingsOf(context: Context): string | undefined {
  const given = variableOf(context.environment, 'MAVEN_HOME') || variableOf(context.environment, 'M2_HOME');
  const home = given ? withForwardSlashes(given) : installationOf(context, 'mvn');
  return home && resolvePath(home, 'conf/settings.xml');
}

function startSession(context: Context, topFolder: string, options: SessionOptions, key: string): Session {
  const { facts, settings, environment } = context;
  const config = configIn(facts, topFolder, 'maven.config');
  const userProperties = new Map([...config.properties, ...(options.properties ?? []), ...settings.properties]);
  const jvmProperties = new Map([
    ['maven.multiModuleProjectDirectory', topFolder],
    ['session.rootDirectory', topFolder],
    ...configIn(facts, topFolder, 'jvm.config').properties,
    ...(readConfig({ text: variableOf(environment, 'MAVEN_OPTS') ?? '' }).value?.properties ?? []),
    ...userProperties,
  ]);
  const machineProperty = systemProperties({ facts, environment });
  const systemProperty: PropertySource = (name) => jvmProperties.get(name) ?? machineProperty(name);
  const pathOf = (written: string): string =>
    resolvePath(topFolder, new Interpolator([systemProperty]).expand(written));

  const userFolder = childPath(environment.homeFolder, '.m2');
  const settingsFiles = [
    options.settingsFile ?? pathOf(config.userSettings ?? `${userFolder}/settings.xml`),
    config.globalSettings ? pathOf(config.globalSettings) : globalSettingsOf(context),
  ].filter((path) => path !== undefined);
  const readings = settingsFiles.map((path) => facts.read(path, readMavenSettings));
  const stored = readings.flatMap(({ value }) => value ?? []);
  const profiles = new Map(stored.toReversed().flatMap((each) => each.profiles.map((one) => [one.id, one] as const)));

  const storedRepository = stored.find(({ localRepository }) => localRepository)?.localRepository;
  const usualRepository = pathOf(systemProperty('maven.repo.local') ?? storedRepository ?? `${userFolder}/repository`);
  const given = settings.localRepositories.map((path): LocalRepository => ({ path, layout: 'maven2' }));
  const [first, ...others] = options.localRepositories?.length ? options.localRepositories : given;
  const switches = [
    stored.flatMap((each) => each.activeProfiles),
    config.profiles,
    options.profiles,
    settings.profiles,
  ];
  return {
    facts,
    key,
    userProperties,
    systemProperty,
    switchedProfiles: new Map(switches.flatMap((list) => switchesOf(list))),
    settingsFiles,
    settingsProfiles: [...profiles.values()],
    localRepositories: [first ?? { path: usualRepository, layout: 'maven2' }, ...others],
    problems: readings
      .flatMap((reading) => reading.problems)
      .map((problem) => ({ ...problem, severity: 'warning', code: 'unreadable-settings' })),
  };
}

/** The session of `mvn` started in this folder. */
export function sessionIn(context: Context, folder: string, options: SessionOptions = {}): Session {
  const topFolder = topFolderOf(context, folder) ?? context.roots[0];
  const { profiles = [], properties = [], settingsFile, localRepositories = [] } = options;
  const description = JSON.stringify([topFolder, profiles, [...properties], settingsFile, localRepositories]);
  // Keys of results start with the session's key, so a number keeps them short.
  const keys = context.facts.remember('maven session keys', () => new Map<string, string>());
  const key = keys.get(description) ?? `maven ${keys.size}`;
  keys.set(description, key);
  return context.facts.remember(key, () => startSession(context, topFolder, options, key));
}

/** For POMs in repositories that another tool lays out. Its results last as long as it is the newest of its kind. */
export function foreignSession(context: Context, locate: PomLocator): Session {
  return { ...sessionIn(context, context.roots[0]), key: 'maven foreign', locate };
}

import { SYSTEM_NAMES, type Settings } from '../model/settings';

/** Given on the command line or chosen in the editor. */
export type Overrides = Partial<Settings>;

const DEFAULTS: Settings = {
  systems: SYSTEM_NAMES,
  exclude: [],
  include: [],
  severities: new Map(),
  ignoreChanges: [],
  profiles: [],
  properties: new Map(),
  withoutTests: false,
  anyVersion: false,
  acceptedCycles: [],
  rules: [],
  jars: new Map(),
  repositories: [],
  localRepositories: [],
};

const profileId = (profile: string): string => profile.replace(/^[-!+?]+/, '');

/** Excludes, includes, profiles and properties add to the file's; any other override replaces its setting. */
export function combinedSettings(inFile: Partial<Settings> = {}, overrides: Overrides = {}): Settings {
  const stored = { ...DEFAULTS, ...inFile };
  const given: Overrides = Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined));
  const { exclude = [], include = [], profiles = [], properties = [] } = given;
  const givenProfiles = new Set(profiles.map(profileId));
  return {
    ...stored,
    ...given,
    exclude: [...stored.exclude, ...exclude],
    include: [...stored.include, ...include],
    profiles: [...stored.profiles.filter((profile) => !givenProfiles.has(profileId(profile))), ...profiles],
    properties: new Map([...stored.properties, ...properties]),
  };
}

import { isAbsolute, resolvePath, withForwardSlashes } from '../../util/paths';
import type { Problem } from '../../model/problem';
import { Interpolator } from './interpolation';
import { isMaven4, NONE, type Profile, type RawPom } from './raw-pom';
import type { Session } from './session';

/** What activation looks at. In a parent's profiles too, files are looked for in the child's folder. */
interface Circumstances {
  readonly session: Session;
  /** Undefined for a library or an imported BOM: there no profile is switched by id or by a relative file. */
  readonly folder: string | undefined;
  readonly packaging: string;
  readonly problems: Problem[];
}

/** A leading `!` turns the test round. */
function holds(condition: string, test: (wanted: string) => boolean): boolean {
  return condition.startsWith('!') ? !test(condition.slice(1)) : test(condition);
}

/** Maven compares only the first three numbers. */
function compareJdk(version: string, bound: string): number {
  const [have, wanted] = [version, bound].map((text) => text.replace(/[^\d._-]/g, '').split(/[._-]/));
  const differences = [0, 1, 2].map((i) => Number(have?.[i] ?? 0) - Number(wanted?.[i] ?? 0));
  return differences.find(Boolean) ?? 0;
}

function jdkMatches(condition: string, version: string): boolean {
  if (!/^[[(]/.test(condition)) return holds(condition, (prefix) => version.startsWith(prefix));
  const [lower = '', upper = ''] = condition.split(',');
  const againstLower = /\d/.test(lower) ? compareJdk(version, lower) : 1;
  if (againstLower <= 0) return againstLower === 0 && lower.startsWith('[');
  const againstUpper = /\d/.test(upper) ? compareJdk(version, upper) : -1;
  return againstUpper < 0 || (againstUpper === 0 && upper.endsWith(']'));
}

function isFamily(family: string, osName: string): boolean {
  const windows = osName.includes('windows');
  if (family === 'unix') return !windows;
  return family === 'winnt' ? windows : osName.includes(family);
}

function propertyMatches(name: string, { values }: Profile, session: Session): boolean {
  const wanted = values.get('activation.property.value');
  if (!wanted) return holds(name, (bare) => Boolean(session.systemProperty(bare)));
  return holds(wanted, (value) => session.systemProperty(name.replace(/^!/, '')) === value);
}

function fileIs(present: boolean, written: string, { session, folder }: Circumstances, pom?: RawPom): boolean {
  // Maven 3.8 knows the folder only as ${basedir}.
  const isFolder = (name: string): boolean =>
    name === 'basedir' || (name === 'project.basedir' && !!pom && isMaven4(pom));
  const path = new Interpolator([
    (name) => (isFolder(name) ? folder : pom?.properties.get(name)?.text),
    session.systemProperty,
  ]).expand(written);
  if (folder === undefined && !isAbsolute(path)) return false;
  return (session.facts.kindOf(resolvePath(folder ?? '', withForwardSlashes(path))) !== undefined) === present;
}

function unknownJdk({ id, location }: Profile): Problem {
  const message = `The profile ${id} depends on the JDK, and none was found. Set JAVA_HOME, or -D java.version=VERSION`;
  return { severity: 'info', code: 'unknown-jdk', message, location };
}

/** Undefined for a part of `activation` that is no condition by itself. */
function verdictOn(part: string, profile: Profile, circumstances: Circumstances, pom?: RawPom): boolean | undefined {
  const { session } = circumstances;
  const text = profile.values.get(part) ?? '';
  const system = (name: string): string => session.systemProperty(name)?.toLowerCase() ?? '';
  switch (part) {
    case 'activation.jdk':
      if (!system('java.version')) circumstances.problems.push(unknownJdk(profile));
      return system('java.version') !== '' && jdkMatches(text, system('java.version'));
    case 'activation.os.family':
      return holds(text.toLowerCase(), (family) => isFamily(family, system('os.name')));
    case 'activation.os.name':
    case 'activation.os.arch':
    case 'activation.os.version':
      return holds(text.toLowerCase(), (wanted) => wanted === system(part.slice('activation.'.length)));
    case 'activation.property.name':
      return propertyMatches(text, profile, session);
    case 'activation.file.exists':
      return text ? fileIs(true, text, circumstances, pom) : undefined;
    case 'activation.file.missing':
      return text && !profile.values.get('activation.file.exists')
        ? fileIs(false, text, circumstances, pom)
        : undefined;
    case 'activation.packaging':
      return holds(text, (packaging) => packaging === circumstances.packaging);
    case 'activation.condition':
      return false;
    default:
      return undefined;
  }
}

/** There must be a condition, and all must hold. */
function isTriggered(profile: Profile, circumstances: Circumstances, pom?: RawPom): boolean {
  let triggered = false;
  for (const part of profile.values.keys()) {
    const verdict = verdictOn(part, profile, circumstances, pom);
    if (verdict === false) return false;
    triggered ||= verdict === true;
  }
  return triggered;
}

/** The active profiles of a POM, or without one those of the settings. */
export function activeProfiles(circumstances: Circumstances, pom?: RawPom): readonly Profile[] {
  const { session, folder } = circumstances;
  const profiles = pom ? pom.profiles : session.settingsProfiles;
  if (!profiles.length) return NONE;
  const active: Profile[] = [];
  const byDefault: Profile[] = [];
  for (const profile of profiles) {
    const switched = folder === undefined ? undefined : session.switchedProfiles.get(profile.id);
    if (switched ?? isTriggered(profile, circumstances, pom)) active.push(profile);
    else if (switched === undefined && profile.values.get('activation.activeByDefault')?.toLowerCase() === 'true')
      (pom ? byDefault : active).push(profile);
  }
  // In a POM, any other active profile turns the default ones off.
  return active.length ? active : byDefault;
}

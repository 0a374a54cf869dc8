import type { Facts } from '../../model/facts';
import type { Context } from '../../model/workspace';
import { readJavaProperties } from '../../properties/java-properties';
import { childPath, resolvePath } from '../../util/paths';
import { variableOf } from '../maven/machine';

export const PROPERTIES_FILE = 'gradle.properties';

export function propertiesIn(facts: Facts, folder: string): Map<string, string> {
  const entries = facts.read(childPath(folder, PROPERTIES_FILE), readJavaProperties).value ?? [];
  return new Map(entries.map(({ key, value }) => [key, value]));
}

function withPrefix(entries: Iterable<readonly [string, string | undefined]>, prefix: string): [string, string][] {
  return [...entries].flatMap(([key, value = '']) =>
    key.startsWith(prefix) ? [[key.slice(prefix.length), value]] : [],
  );
}

/** A build's Gradle properties and system properties. Buildmap's `-D` stands for both Gradle's `-P` and its `-D`. */
export function propertiesOf(
  context: Context,
  folder: string,
): { project: Map<string, string>; system: Map<string, string> } {
  const { facts, environment, settings } = context;
  const home = resolvePath(environment.homeFolder, variableOf(environment, 'GRADLE_USER_HOME') ?? '.gradle');
  const stored = [...propertiesIn(facts, folder), ...propertiesIn(facts, home)];
  const system = new Map([...withPrefix(stored, 'systemProp.'), ...settings.properties]);
  const project = new Map([
    ...stored,
    ...withPrefix(Object.entries(environment.variables), 'ORG_GRADLE_PROJECT_'),
    ...withPrefix(system, 'org.gradle.project.'),
    ...settings.properties,
  ]);
  return { project, system };
}

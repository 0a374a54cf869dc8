import type { SystemName } from '../../model/settings';
import type { Location } from '../../model/source';
import { childPath } from '../../util/paths';
import type { SystemInput } from '../build-system';
import { CLASSPATH_FILE, readClasspath } from '../eclipse/classpath';

/** They hold a runtime that is installed with the IDE or a server, and never a project. */
const RUNTIMES =
  /\b(JRE|JUNIT|TESTNG|ASPECTJRT|GWT|GAE|JAVAFX|KOTLIN|SCALA|SCALA_COMPILER|XTEND|OTRE)_CONTAINER$|\.server\.core\.container$|^GROOVY_(DSL_)?SUPPORT$|\.ANDROID_FRAMEWORK$|\.runtime\.ProjectInitializer$/i;

/** WTP fills these from the project's own `WEB-INF/lib` and its EAR. */
const OF_WTP = /^org\.eclipse\.jst\.j2ee\.internal\.(web|module)\.container$/;

/** Eclipse fills these from a descriptor, which a system reads too. */
const FROM_DESCRIPTORS: readonly (readonly [container: RegExp, system: SystemName])[] = [
  [/\.MAVEN2_CLASSPATH_CONTAINER$/, 'maven'],
  [/\.IVYDE_CONTAINER$/, 'ivy'],
  [/^org\.eclipse\.pde\.core\.requiredPlugins$/, 'osgi'],
  [/^aQute\.bnd\.classpath\.container$/, 'bnd'],
  [/\.gradle(\.)?classpathcontainer$/, 'gradle'],
];

export interface UnreadContainer {
  readonly id: string;
  readonly location: Location;
}

/** The containers whose content no system knows. Nothing is said of one whose system is switched off. */
export function unreadContainers({ facts, settings, earlierModules }: SystemInput): UnreadContainer[] {
  const eclipseFolders = earlierModules.filter(({ system }) => system === 'eclipse').map(({ folder }) => folder);
  if (!eclipseFolders.length) return [];
  const described = new Set(earlierModules.map(({ system, folder }) => `${system} ${folder}`));
  const isRead = (id: string, folder: string): boolean => {
    const system = FROM_DESCRIPTORS.find(([container]) => container.test(id))?.[1];
    if (!system) return RUNTIMES.test(id) || OF_WTP.test(id);
    return described.has(`${system} ${folder}`) || !settings.systems.includes(system);
  };
  return eclipseFolders.flatMap((folder) =>
    (facts.read(childPath(folder, CLASSPATH_FILE), readClasspath).value?.containers ?? [])
      .map(({ path, location }) => ({ id: path.split('/')[0] ?? '', location }))
      .filter(({ id }) => id && !isRead(id, folder)),
  );
}

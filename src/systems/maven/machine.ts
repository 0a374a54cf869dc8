import type { Environment } from '../../model/files';
import { folderOf, resolvePath, withForwardSlashes } from '../../util/paths';
import type { Context } from '../../model/workspace';
import type { PropertySource } from './interpolation';

type Machine = Pick<Context, 'facts' | 'environment'>;

export function variableOf({ variables, platform }: Environment, name: string): string | undefined {
  if (platform !== 'win32') return variables[name];
  return Object.entries(variables).find(([key]) => key.toUpperCase() === name.toUpperCase())?.[1];
}

/** The folder above the `bin` that really holds a program on PATH. */
export function installationOf({ facts: { files }, environment }: Machine, program: string): string | undefined {
  const windows = environment.platform === 'win32';
  const names = windows ? [`${program}.exe`, `${program}.cmd`] : [program];
  const found = (variableOf(environment, 'PATH') ?? '')
    .split(windows ? ';' : ':')
    .filter(Boolean)
    .flatMap((folder) => names.map((name) => resolvePath(withForwardSlashes(folder), name)))
    .find((path) => files.kindOf(path) === 'file');
  return found && folderOf(folderOf(files.realPath(found)));
}

/** From the JDK's `release` file, so that no JVM is started. The `java` of JDK 8 lies one folder deeper, in `jre`. */
function jdkOf(machine: Machine): { home: string; version: string } | undefined {
  return machine.facts.remember('maven jdk', () => {
    for (const given of [variableOf(machine.environment, 'JAVA_HOME'), installationOf(machine, 'java')]) {
      if (!given) continue;
      const home = withForwardSlashes(given);
      for (const file of ['release', '../release']) {
        const text = machine.facts.source(resolvePath(home, file)).value?.text ?? '';
        const version = /^JAVA_VERSION="?([^"\s]+)/m.exec(text)?.[1];
        if (version) return { home, version };
      }
    }
    return undefined;
  });
}

export function osNameOf({ platform, osVersion }: Environment): string {
  if (platform === 'win32') return Number(osVersion.split('.')[2]) >= 22000 ? 'Windows 11' : 'Windows 10';
  const names: Record<string, string> = { darwin: 'Mac OS X', aix: 'AIX', sunos: 'SunOS', freebsd: 'FreeBSD' };
  return names[platform] ?? platform.charAt(0).toUpperCase() + platform.slice(1);
}

function architectureOf({ platform, architecture }: Environment): string {
  if (architecture === 'x64') return platform === 'darwin' ? 'x86_64' : 'amd64';
  return { arm64: 'aarch64', ia32: 'x86' }[architecture] ?? architecture;
}

/** The system properties that Maven's JVM would have, and the environment as `env.NAME`. */
export function systemProperties(machine: Machine): PropertySource {
  const { environment } = machine;
  const windows = environment.platform === 'win32';
  const fixed = new Map([
    ['os.name', osNameOf(environment)],
    ['os.arch', architectureOf(environment)],
    ['os.version', environment.osVersion],
    ['user.home', environment.homeFolder],
    ['file.separator', windows ? '\\' : '/'],
    ['path.separator', windows ? ';' : ':'],
  ]);
  return (name) => {
    if (name === 'java.version') return jdkOf(machine)?.version;
    if (name === 'java.specification.version') return /^(1\.)?\d+/.exec(jdkOf(machine)?.version ?? '')?.[0];
    if (name === 'java.home') return jdkOf(machine)?.home;
    const value = name.startsWith('env.') ? variableOf(environment, name.slice('env.'.length)) : fixed.get(name);
    // `env.constructor` would otherwise give a function.
    return typeof value === 'string' ? value : undefined;
  };
}

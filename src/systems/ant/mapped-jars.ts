import { childPath, folderOf, nameOf, resolvePath } from '../../util/paths';
import type { Problem } from '../../model/problem';
import { SETTINGS_FILE } from '../../model/settings';
import { wholeFile } from '../../model/source';
import type { Declaration, Module } from '../../model/workspace';
import type { Link, SystemInput, SystemResult } from '../build-system';
import { CLASSPATH_FILE, entryDeclaration, readClasspath } from '../eclipse/classpath';
import type { AntModule } from './module';
import { BUILD_FILE } from './script';

/** `core-1.0.jar` is `core` at `1.0`. */
export function partsOfJarName(name: string): { stem: string; version: string | undefined; type: string } {
  const [, base = name, type = 'jar'] = /^(.+)\.([a-z]+)$/i.exec(name) ?? [];
  const [, stem = base, version] = /^(.+?)[-_](\d.*)$/.exec(base) ?? [];
  return { stem, version, type };
}

function unknownProject({ roots, facts }: SystemInput, jar: string, name: string): Problem {
  const path = childPath(roots[0], SETTINGS_FILE);
  const source = facts.source(path).value;
  const start = source?.text.indexOf(JSON.stringify(jar)) ?? -1;
  const location = source && start >= 0 ? { source, start, end: start + JSON.stringify(jar).length } : wholeFile(path);
  return {
    severity: 'warning',
    code: 'unknown-jar-project',
    message: `No project is called ${name}, so ${jar} is linked to none`,
    location,
  };
}

/**
 * Links the libraries that the `jars` setting gives to a project, and takes them off their modules' requests.
 * The setting also makes a project of a build that would be none, since it tells what that build makes.
 */
export function linkMappedJars(
  input: SystemInput,
  own: readonly AntModule[],
  moduleAt: (buildFile: string) => AntModule | undefined,
): SystemResult {
  const { settings, facts, roots, earlierModules } = input;
  const modules = [...own];
  const links: Link[] = [];
  const problems: Problem[] = [];

  const plainBuildNamed = (name: string): Module | undefined => {
    const nameIn = (path: string): string | undefined =>
      /<project\b[^<>]*?\sname\s*=\s*["']([^"']*)/.exec(facts.source(path).value?.text ?? '')?.[1] ??
      nameOf(folderOf(path));
    const path = input
      .found(BUILD_FILE)
      .find((file) => folderOf(file) === resolvePath(roots[0], name) || nameIn(file) === name);
    const module = path === undefined ? undefined : moduleAt(path);
    if (module && !modules.some(({ descriptor }) => descriptor === path)) modules.push(module);
    return module;
  };
  const builders = new Map<string, Module>();
  for (const [jar, name] of settings.jars) {
    const folder = resolvePath(roots[0], name);
    const isMeant = (module: Module): boolean =>
      module.name === name || module.longNames.includes(name) || module.folder === folder;
    const builder = earlierModules.find(isMeant) ?? modules.find(isMeant) ?? plainBuildNamed(name);
    if (builder) builders.set(jar, builder);
    else problems.push(unknownProject(input, jar, name));
  }

  const link = (from: Module, jarNames: readonly string[], declaration: Declaration): boolean => {
    const to = jarNames.map((name) => builders.get(name)).find(Boolean);
    if (to) links.push({ from: from.descriptor, to: to.descriptor, declaration });
    return to !== undefined;
  };
  for (const module of earlierModules.filter(({ system }) => system === 'eclipse')) {
    for (const jar of facts.read(childPath(module.folder, CLASSPATH_FILE), readClasspath).value?.jars ?? []) {
      const { stem, type } = partsOfJarName(nameOf(jar.path));
      link(module, [nameOf(jar.path), `${stem}.${type}`, stem], entryDeclaration('library', jar, true));
    }
  }
  const withOpenRequests = (module: AntModule): Module => ({
    ...module,
    requests: module.requests.filter(({ jarNames, declaration }) => !link(module, jarNames, declaration)),
  });
  return { modules: modules.map(withOpenRequests), links, problems };
}

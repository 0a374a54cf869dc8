import type { FileSet } from '../model/library';
import type { LibraryNode, LibraryTree } from '../model/library-tree';
import { childPath, isInside, nameOf } from '../util/paths';
import type { Workspace } from '../model/workspace';
import { partsOfJarName } from '../systems/ant/mapped-jars';
import type { ClasspathJar } from '../systems/eclipse/jars';
import { sessionFor } from '../systems/maven/load-pom';

function flatTree(root: string, nodes: readonly LibraryNode[]): LibraryTree {
  return { rules: 'files', root, nodes, classpath: nodes, wanted: [], problems: [] };
}

/** The files of Ant's `<libraries>` or of Antlion, which bring nothing with them. */
export function resolveFiles({ facts }: Workspace, root: string, set: FileSet): LibraryTree {
  const nodes = set.libraries.map(
    ({ group, artifact, version, type = 'jar', paths, wanted, location }): LibraryNode => {
      const found = paths.find((path) => facts.kindOf(path) === 'file');
      const path = found ?? paths[0];
      const foundAt = found && wanted && !isInside(wanted.store.folder, found) ? found : undefined;
      const message = paths.length ? 'its file was not found' : 'no format of a repository or its cache fits it';
      return {
        id: `${group}:${artifact}:${type}:${version ?? ''}:compile`,
        group,
        artifact,
        version,
        type,
        scope: 'compile',
        declaration: location,
        files: path ? [{ path, wanted: wanted && { ...wanted, foundAt } }] : [],
        incomplete: found ? undefined : { message, searched: paths },
        children: [],
      };
    },
  );
  return flatTree(root, nodes);
}

/** m2eclipse's variable stands for the local repository, so the path spells the coordinates. */
const IN_MAVEN_REPOSITORY = /^M2_REPO\/((.+)\/([^/]+)\/([^/]+)\/[^/]+)$/;

/** The jars of a `.classpath`. Their names and versions are read off their paths. */
export function resolveClasspath(
  workspace: Workspace,
  root: string,
  jars: readonly ClasspathJar[],
  settingsFile: string | undefined,
): LibraryTree {
  const repositoryOf = ({ location }: ClasspathJar): string =>
    sessionFor(workspace, location.source.path, { settingsFile }).localRepositories[0].path;
  const nodes = jars.map((jar): LibraryNode => {
    const name = partsOfJarName(nameOf(jar.path));
    const [, inRepository, folders = '', artifact = name.stem, version = name.version] =
      (jar.isVariable ? IN_MAVEN_REPOSITORY.exec(jar.path) : undefined) ?? [];
    const group = folders.replaceAll('/', '.');
    const path = inRepository ? childPath(repositoryOf(jar), inRepository) : jar.file;
    const scope = jar.testOnly ? 'test' : 'compile';
    const message = path ? 'its file was not found' : 'only Eclipse knows where its class path variable points';
    return {
      id: group ? `${group}:${artifact}:${name.type}:${version}:${scope}` : jar.path,
      group,
      artifact,
      version,
      type: name.type,
      scope,
      declaration: jar.location,
      files: path ? [{ path }] : [],
      incomplete: path && workspace.facts.kindOf(path) ? undefined : { message, searched: path ? [path] : [] },
      children: [],
    };
  });
  return flatTree(root, nodes);
}

import type { LibraryNode } from '../../model/library-tree';
import { childPath } from '../../util/paths';
import { moduleOf, type Project, type Workspace } from '../../model/workspace';
import { antBuildOf } from '../../systems/ant/build';
import { artifactType } from '../../systems/maven/artifact-types';
import { loadPom, sessionFor } from '../../systems/maven/load-pom';
import { findInRepositories } from '../../systems/maven/local-repository';

function builtPaths(workspace: Workspace, project: Project, { classifier, type }: LibraryNode): string[] {
  const pom = moduleOf(project, 'maven');
  const model = pom && loadPom(workspace, pom.descriptor)?.model;
  const name = `${model?.value('build.finalName')}${classifier ? `-${classifier}` : ''}.${artifactType(type).extension}`;
  const published = antBuildOf(workspace, project)?.publications.flatMap(({ files }) => files) ?? [];
  return [
    ...(model ? [childPath(model.value('build.directory') ?? '', name)] : []),
    ...published.filter((file) => (file.classifier || '') === (classifier || '')).map(({ path }) => path),
  ];
}

/** A workspace project is never downloaded. Its jar is the one that its build made, else the one that was installed. */
export function siblingJar(workspace: Workspace, node: LibraryNode): string | undefined {
  const project = workspace.projects.find(({ modules }) =>
    modules.some(({ descriptor }) => descriptor === node.project),
  );
  const built = project && builtPaths(workspace, project, node).find((path) => workspace.facts.files.kindOf(path));
  const { group, artifact, version, type, classifier } = node;
  if (built || !version || !node.project) return built;
  const file = { group, artifact, version, type, classifier, extension: artifactType(type).extension };
  return findInRepositories(sessionFor(workspace, node.project), file).path;
}

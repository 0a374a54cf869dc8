import type { Module, Workspace } from '../../model/workspace';
import type { Input } from '../build-system';
import { readDescription } from './description';
import { classpathJars } from './jars';

/** Its linked files and folders, and the jars of its class path. */
export function inputsOf(module: Module, workspace: Workspace): Input[] {
  const links = workspace.facts.read(module.descriptor, readDescription).value?.linkedResources ?? [];
  const sources = new Set(module.sourceFolders.map(({ path }) => path));
  const project = workspace.projects.find(
    ({ folder, modules }) => folder === module.folder && modules.includes(module),
  );
  const jars = project ? classpathJars(workspace, project) : [];
  return [
    ...links.flatMap(({ target }) => (target && !sources.has(target) ? { path: target, testOnly: false } : [])),
    ...jars.flatMap(({ file, testOnly }) => (file ? { path: file, testOnly } : [])),
  ];
}

import type { Problem } from '../../model/problem';
import type { Module } from '../../model/workspace';
import type { Steps } from '../../util/steps';
import type { BuildSystem, Link, SystemInput, SystemResult } from '../build-system';
import { MODULE_FILES } from './module-file';
import { moduleListsOf, PROJECT_FILES, SETTINGS_FOLDER } from './module-lists';
import { OtherBuilds } from './other-builds';
import { linksOf, readProject } from './project';

function* read(input: SystemInput): Steps<SystemResult> {
  const modules = new Map<string, Module>();
  const links: Link[] = [];
  const problems: Problem[] = [];
  let others: OtherBuilds | undefined;
  for (const list of moduleListsOf(input)) {
    if (!list.members.length && !list.problems.length) continue;
    others ??= new OtherBuilds(input);
    const project = yield* readProject(input, list, others);
    for (const file of project.files) {
      const { module, isJava } = file;
      const isOwn = project.own.has(file);
      // Two projects may list one file. Of a folder's mirrors, one is enough: a second would start another project.
      const key = isOwn ? module.descriptor : module.folder;
      if (modules.has(key) || !(isOwn || (isJava && others.describe(module.folder)))) continue;
      modules.set(key, isOwn ? module : { ...module, sourceFolders: [] });
      links.push(...linksOf(file, project, others, problems));
      yield;
    }
    problems.push(...project.problems);
  }
  return { modules: [...modules.values()], links, problems };
}

export const intellij: BuildSystem = {
  name: 'intellij',
  fileNames: [MODULE_FILES, PROJECT_FILES, SETTINGS_FOLDER],
  // A module is made from its own file alone: the list only says that it exists.
  inputsOf: () => [],
  read,
};

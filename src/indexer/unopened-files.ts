import { folderOf, nameOf } from '../util/paths';
import { spoilsTheAnswer, unopenedFile, type Problem } from '../model/problem';
import type { SystemName } from '../model/settings';
import type { Module } from '../model/workspace';
import { SYSTEMS } from '../systems/all-systems';
import { homeOf } from './test-data';
import { descriptorKeyOf } from './walk';

/** These list their projects, so what else lies in their folders is no part of the build. */
const LISTING_SYSTEMS: readonly SystemName[] = ['maven', 'gradle'];

/**
 * A broken descriptor is only a warning where it belongs to no project, lies inside a Maven or Gradle build, and is of
 * a system that no project of the workspace uses. Such a file is a template, a sample or a leftover.
 */
export function withUnusedSystemsAsWarnings(
  problems: readonly Problem[],
  modules: readonly Module[],
): readonly Problem[] {
  if (!problems.some(spoilsTheAnswer)) return problems;
  const used = new Set(modules.map(({ system }) => system));
  const unused = Object.values(SYSTEMS).filter(({ name }) => !used.has(name));
  const fileNames = new Set(unused.flatMap((system) => system.fileNames));
  const projectFolders = new Set(modules.map(({ folder }) => folder));
  const builds = new Set(modules.flatMap(({ system, folder }) => (LISTING_SYSTEMS.includes(system) ? folder : [])));
  const isUnopened = (path: string): boolean => {
    if (!descriptorKeyOf(nameOf(path), fileNames) || projectFolders.has(homeOf(path))) return false;
    let folder = homeOf(path);
    while (!projectFolders.has(folder) && folder !== folderOf(folder)) folder = folderOf(folder);
    return builds.has(folder);
  };
  return problems.map((problem) =>
    spoilsTheAnswer(problem) && isUnopened(problem.location.source.path) ? unopenedFile(problem) : problem,
  );
}

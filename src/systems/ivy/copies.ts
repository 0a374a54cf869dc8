import type { FolderEntry } from '../../model/files';
import { childPath, folderOf } from '../../util/paths';
import type { Context } from '../../model/workspace';
import type { SystemInput } from '../build-system';
import type { WorkspaceModule } from './workspace-module';

const OUTPUT_NAMES = new Set(['build', 'target', 'dist', 'distrib', 'bin', 'out', 'output', 'classes']);
const OUTPUT_NAME = new RegExp(`/(${[...OUTPUT_NAMES].join('|')})(?=/)`, 'g');

/** Output folders by their name, where the contents bear it out: a folder named `build` can be a project. */
export function outputFolders(folder: string, entries: readonly FolderEntry[], { facts }: Context): string[] {
  return entries
    .filter(({ name, kind }) => kind === 'folder' && OUTPUT_NAMES.has(name))
    .map(({ name }) => childPath(folder, name))
    .filter((path) => {
      const names = facts.list(path).value?.map(({ name }) => name) ?? [];
      const holds = (pattern: RegExp): boolean => names.some((name) => pattern.test(name));
      return holds(/^(classes|.*\.[jwe]ar)$/) && !holds(/^(build\.xml|\.project|src)$/);
    });
}

function liesInOutput(path: string, projectFolders: ReadonlySet<string>): boolean {
  return [...path.matchAll(OUTPUT_NAME)].some(({ index }) => projectFolders.has(path.slice(0, index)));
}

/**
 * Drops what a build made of a descriptor: one that repeats another module or bears a delivery's time stamp in an
 * output folder, and elsewhere one that does both and has no build beside it.
 */
export function withoutCopies(input: SystemInput, modules: readonly WorkspaceModule[]): readonly WorkspaceModule[] {
  const suspects = modules.filter(({ path, descriptor }) => descriptor.publication || path.search(OUTPUT_NAME) >= 0);
  if (!suspects.length) return modules;
  const builds = new Set(input.found('build.xml').map(folderOf));
  const projectFolders = new Set([...builds, ...input.found('ivy.xml').map(folderOf)]);
  const inOutput = new Set(suspects.filter(({ folder }) => liesInOutput(`${folder}/`, projectFolders)));
  const isDelivered = ({ folder, descriptor }: WorkspaceModule): boolean =>
    Boolean(descriptor.publication) && !builds.has(folder);
  const textOf = ({ descriptor }: WorkspaceModule): string => descriptor.location.source.text;
  const originals = modules.filter((module) => !inOutput.has(module) && !isDelivered(module));
  const [keys, texts] = [new Set(originals.map(({ key }) => key)), new Set(originals.map(textOf))];
  return modules.filter((module) => {
    if (!inOutput.has(module)) return !(isDelivered(module) && keys.has(module.key));
    // A plain copy may take its name from a build that is not beside it, and so seem to be another module.
    const isPlainCopy = texts.has(textOf(module)) && !builds.has(module.folder);
    return !(isDelivered(module) || keys.has(module.key) || isPlainCopy);
  });
}

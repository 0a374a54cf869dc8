import { childPath, isInside } from '../util/paths';
import type { Files } from '../model/files';
import { LIMITS } from '../model/limits';
import type { FileReader } from '../model/facts';
import type { Project, Workspace } from '../model/workspace';
import { parseXml } from '../xml/parse';
import { elementsIn, isManagedVersion } from './descriptor-edit';
import { inputFinder } from './inputs';

/** All texts of a POM but the versions of its dependencies, whose effect shows in the library tree. */
const readOtherTexts: FileReader<string> = (source) => {
  const root = parseXml(source).value;
  const texts = (root ? elementsIn(root) : []).flatMap((element) => {
    const { name, text, parent, attributes } = element;
    const holder = parent?.parent?.parent?.name;
    const isVersion =
      name === 'version' && parent?.name === 'dependency' && (holder === 'project' || holder === 'profile');
    return isVersion || isManagedVersion(element) ? [] : [text, ...attributes.map(({ value }) => value)];
  });
  return { value: root ? texts.join('\n') : source.text, problems: [] };
};

/** A file that cannot be searched may hold anything. */
function mayHold(files: Files, path: string, names: readonly string[]): boolean {
  try {
    const content = Buffer.from(files.read(path, LIMITS.descriptorBytes) ?? []);
    return names.some((name) => content.includes(name));
  } catch {
    return true;
  }
}

/** Whether a plugin, a profile or a file that may be filtered names one of these properties. */
export function usesProperties(workspace: Workspace, project: Project, names: readonly string[]): boolean {
  if (!names.length) return false;
  const { facts } = workspace;
  const { read, used } = inputFinder(workspace)(project, true);
  const isNamedIn = (path: string): boolean =>
    names.some(
      (name) => facts.source(path).value?.text.includes(name) && facts.read(path, readOtherTexts).value?.includes(name),
    );
  if ([...read].some(isNamedIn)) return true;

  const usedPaths = used.filter(
    ({ checkOnly, includes, path }) => !checkOnly && !(includes && isInside(path, project.folder)),
  );
  const output = childPath(project.folder, 'target');
  const paths = new Set([
    childPath(project.folder, 'src'),
    ...usedPaths.map(({ path }) => path).filter((path) => !isInside(output, path)),
  ]);
  for (const path of paths) {
    const kind = facts.files.kindOf(path);
    if (kind === 'folder') for (const { name } of facts.list(path).value ?? []) paths.add(childPath(path, name));
    else if (
      kind &&
      !read.has(path) &&
      !/\/src\/(main|test)\/java\/.*\.java$/.test(path) &&
      mayHold(facts.files, path, names)
    )
      return true;
  }
  return false;
}

import type { Context } from '../../model/workspace';
import { appendTo, compareText, groupBy, unique } from '../../util/collections';
import { folderOf, isInside, nameOf, relativePath } from '../../util/paths';
import type { Steps } from '../../util/steps';
import { hasMarks, prescanBuild } from '../ant/prescan';
import { BUILD_FILE } from '../ant/script';
import type { SystemInput } from '../build-system';
import { CLASSPATH_FILE } from '../eclipse/classpath';
import { isTestConf } from './declarations';
import { filesOfBuild, filesOfClasspath } from './named-files';

export const IVY_FILE = 'ivy.xml';

/** A module's descriptor, and the folder of the project that it describes. */
export interface DescriptorFile {
  readonly path: string;
  readonly folder: string;
  /** Further files that the project resolves, such as one for its tests. */
  readonly others?: readonly string[];
}

/** People also give the name to an Ant file of Ivy's targets, or to the settings. */
function isOtherKind({ facts }: Context, path: string): boolean {
  const text = facts.source(path).value?.text ?? '';
  return !text.includes('<ivy-module') && /<(project|ivysettings|ivyconf)[\s/>]/.test(text);
}

function isProjectFolder({ facts }: Context, folder: string): boolean {
  return facts.list(folder).value?.some(({ name }) => /^(build\.xml|\.project|pom\.xml|src)$/.test(name)) ?? false;
}

/** From each Ivy file that a build or a class path names to the folders of those that do. */
function* namersByFile(input: SystemInput, described: ReadonlySet<string>): Steps<Map<string, string[]>> {
  const { facts, found, isExcluded, roots } = input;
  const namers = new Map<string, string[]>();
  const note = (namer: string, files: readonly string[]): void => {
    for (const file of files.map((path) => facts.canonicalPath(path))) {
      const isHere = roots.some((root) => isInside(root, file)) && !isExcluded(folderOf(file));
      if (isHere && facts.kindOf(file) === 'file' && !isOtherKind(input, file)) appendTo(namers, file, folderOf(namer));
    }
  };
  for (const path of found(BUILD_FILE)) {
    const mayName = described.has(folderOf(path))
      ? hasMarks(input, path, 'ivyFiles')
      : prescanBuild(input, path, 'ivy') !== 'unmarked';
    if (mayName) note(path, filesOfBuild(input, path));
    yield;
  }
  for (const path of found(CLASSPATH_FILE)) {
    note(path, filesOfClasspath(input, path));
    yield;
  }
  return namers;
}

/** The innermost of the projects around the file that name it, or else the only one that does. */
function ownerOf(context: Context, path: string, namers: readonly string[]): string | undefined {
  const home = folderOf(path);
  const [around] = namers.filter((folder) => isInside(folder, path)).sort((a, b) => b.length - a.length);
  if (around !== undefined) return isProjectFolder(context, home) ? home : around;
  return nameOf(path) !== IVY_FILE && unique(namers).length === 1 ? namers[0] : undefined;
}

/** Every `ivy.xml`, and the files elsewhere or of another name that a project resolves. */
export function* descriptorFiles(input: SystemInput): Steps<DescriptorFile[]> {
  const byPath = new Map<string, DescriptorFile>();
  for (const path of input.found(IVY_FILE)) {
    if (!isOtherKind(input, path)) byPath.set(path, { path, folder: folderOf(path) });
    yield;
  }
  const usualByFolder = new Map([...byPath.values()].map(({ folder, path }) => [folder, path]));
  const named = yield* namersByFile(input, new Set(usualByFolder.keys()));
  const owned = groupBy([...named.keys()], (path) => ownerOf(input, path, named.get(path) ?? []));
  const count = byPath.size;
  for (const [folder, paths] of owned) {
    if (folder === undefined) continue;
    const usual = usualByFolder.get(folder);
    // Beside a project's own, or as one of several, an `ivy.xml` in a subfolder is a module of its own.
    const below = paths.filter((path) => nameOf(path) === IVY_FILE);
    const own = [
      ...(usual ? [usual] : below.length === 1 ? below : []),
      ...paths.filter((path) => !below.includes(path)),
    ];
    const path = usual ?? own.find((each) => !isTestConf(relativePath(folder, each))) ?? own[0];
    if (path) byPath.set(path, { path, folder, others: own.filter((other) => other !== path) });
  }
  const files = [...byPath.values()];
  return byPath.size > count ? files.sort((a, b) => compareText(`${a.folder}/`, `${b.folder}/`)) : files;
}

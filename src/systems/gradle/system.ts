import type { FolderEntry } from '../../model/files';
import type { Problem } from '../../model/problem';
import type { Context } from '../../model/workspace';
import { groupBy } from '../../util/collections';
import { childPath, isInside } from '../../util/paths';
import type { Steps } from '../../util/steps';
import { PROJECT_FILE as BND_FILE } from '../bnd/project';
import { isWorkspace } from '../bnd/properties';
import type { BuildSystem, Link, SystemInput, SystemResult } from '../build-system';
import type { Project } from './api/model';
import { BUILD_FILES, SETTINGS_FILES, type GradleBuild } from './build';
import { WorkspaceBuilds } from './builds';
import { declarerOf } from './declarations';
import { inputsOf } from './inputs';
import { acceptsVersion, CoordinateLinker } from './links';
import { GradleModule } from './module';
import { removalEdits } from './removal';

const GRADLE_OUTPUT = /^(tmp|classes|libs|intermediates|generated|kotlin|reports|resources)$/;
const SOURCE_FOLDERS = ['main/java', 'main/kotlin', 'main/groovy', 'main/scala', 'test'];

/** A folder called `build` may also hold an Ant or Maven build's own files, so it is skipped only if Gradle filled it. */
function foldersToSkip(folder: string, entries: readonly FolderEntry[], { facts }: Context): string[] {
  const has = (name: string): boolean => entries.some((entry) => entry.name === name);
  const output = childPath(folder, 'build');
  const names = has('build') ? (facts.list(output).value?.map(({ name }) => name) ?? []) : [];
  const isOutput = names.some((name) => GRADLE_OUTPUT.test(name)) && !names.includes(BND_FILE);
  return [
    ...(isOutput ? [output] : []),
    ...(has('src') ? SOURCE_FOLDERS.map((name) => childPath(folder, `src/${name}`)) : []),
  ];
}

/** A project that has no script, no sources and no dependency, and that nothing needs, only groups others. */
function onlyGroups(project: Project, needed: ReadonlySet<unknown>): boolean {
  const { children, hasBuildFile, needs, folder, build } = project;
  return (
    children.length > 0 &&
    !hasBuildFile &&
    !needs.length &&
    !needed.has(project) &&
    !build.context.facts.kindOf(childPath(folder, 'src'))
  );
}

/** Of a build that lies around the folder that was opened, only the projects in that folder are listed. */
function listedProjects(build: GradleBuild, { roots, isExcluded }: SystemInput): Project[] {
  const isInWorkspace = (folder: string): boolean => roots.some((root) => isInside(root, folder));
  const needed = new Set<unknown>();
  for (const { needs } of build.projects) for (const { target } of needs) needed.add(target);
  return build.projects.filter(
    (project) =>
      (isInWorkspace(build.folder) || isInWorkspace(project.folder)) &&
      !isExcluded(project.folder) &&
      !onlyGroups(project, needed),
  );
}

/** In a bnd workspace, Gradle takes its projects and their needs from the files that the system bnd reads. */
function problemsOf({ folder, problems }: GradleBuild, input: SystemInput): Problem[] {
  const isOfBnd = input.settings.systems.includes('bnd') && isWorkspace(input, folder);
  return [...problems.values()].filter(({ code }) => !isOfBnd || code !== 'not-worked-out');
}

function* read(input: SystemInput): Steps<SystemResult> {
  const workspaceBuilds = new WorkspaceBuilds(input);
  yield* workspaceBuilds.readAll();
  const builds = [...workspaceBuilds.byFolder.values()];
  const settingsFiles = new Map(builds.map(({ root, settingsFile }) => [root, settingsFile]));
  const byScript = groupBy(
    builds.flatMap((build) => listedProjects(build, input)),
    ({ buildFile }) => buildFile,
  );
  const modules = [...byScript.values()].flatMap(([first, ...others]) =>
    first ? [new GradleModule([first, ...others], settingsFiles.get(first))] : [],
  );
  const descriptors = new Map(
    modules.flatMap(({ projects, descriptor }) => projects.map((project) => [project, descriptor])),
  );
  const linker = new CoordinateLinker(builds, input.settings.anyVersion);
  const links: Link[] = [];
  for (const [project, from] of descriptors) {
    yield;
    const declare = declarerOf(project);
    for (const need of project.needs) {
      const target = typeof need.target === 'string' ? linker.targetOf(project, need.target, need) : need.target;
      const to = target && descriptors.get(target);
      if (to) links.push({ from, to, declaration: declare(need) });
    }
  }
  return {
    modules,
    links,
    problems: [...builds.flatMap((build) => problemsOf(build, input)), ...linker.problems],
  };
}

export const gradle: BuildSystem = {
  name: 'gradle',
  fileNames: [...SETTINGS_FILES, ...BUILD_FILES],
  foldersToSkip,
  read,
  inputsOf,
  accepts: (request, offered) => acceptsVersion(request.version, offered.version),
  removalEdits,
};

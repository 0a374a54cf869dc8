import type { Context, Module } from '../../model/workspace';
import { memoized } from '../../util/collections';
import { childPath, isInside } from '../../util/paths';
import type { Input } from '../build-system';
import type { Build, Project } from './api/model';
import { GradleModule } from './module';
import { PROPERTIES_FILE } from './properties';

/** What every project of a build stands on, beside the files that its settings read. */
const OF_THE_BUILD = [
  PROPERTIES_FILE,
  'gradle/wrapper',
  'gradle/gradle-daemon-jvm.properties',
  'gradlew',
  'gradlew.bat',
];

const sharedByBuild = new WeakMap<Build, Map<Project, string[]>>();

/** All of a project of plugins but the plugins themselves: helpers, resources, and the scripts that build it. */
function sharedFilesOf(build: Build, maker: Project): string[] {
  return memoized(
    memoized(sharedByBuild, build, () => new Map()),
    maker,
    () => [
      ...(build.logic.sources.get(maker) ?? []).filter((path) => !build.logic.isPlugin(path)),
      childPath(maker.folder, 'src/main/resources'),
      maker.buildFile,
      ...maker.build.settings.inputs,
    ],
  );
}

function pathsOf(project: Project): string[] {
  const { build } = project;
  const makers = [...build.logic.sources.keys()];
  const catalogs = [...build.catalogs.values()].flatMap(({ files }) => files);
  // A project inherits the properties of those above it, but neither their plugins nor their libraries.
  const isInherited = (path: string): boolean =>
    !catalogs.includes(path) && !makers.some(({ folder }) => isInside(folder, path));
  const inherited = project.lineage
    .slice(1)
    .flatMap(({ inputs, buildFile, folder }) => [
      buildFile,
      childPath(folder, PROPERTIES_FILE),
      ...[...inputs].filter(isInherited),
    ]);
  const own = [...project.inputs, ...build.settings.inputs];
  const used = makers.filter(({ folder }) => own.some((path) => isInside(folder, path)));
  // The libraries of buildSrc are on the class path of every script.
  const ofBuildSrc = makers.filter((maker) => maker.build.folder === childPath(build.folder, 'buildSrc'));
  return [
    ...own,
    ...inherited,
    ...used.flatMap((maker) => sharedFilesOf(build, maker)),
    ...ofBuildSrc.map(({ buildFile }) => buildFile),
    ...OF_THE_BUILD.map((name) => childPath(build.folder, name)),
  ];
}

/** A convention plugin, a version catalog or an applied script is an input of the projects that use it. */
export function inputsOf(module: Module, { facts }: Context): Input[] {
  const paths = module instanceof GradleModule ? module.projects.flatMap(pathsOf) : [];
  const folders: Input[] = [];
  for (const path of new Set(paths)) {
    // A file becomes an input by being taken from the facts, whether or not it is there.
    if (facts.kindOf(path) === 'folder') folders.push({ path, testOnly: false });
    else facts.source(path);
  }
  return folders;
}

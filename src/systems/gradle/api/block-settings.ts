import { locationOf } from '../evaluation/call';
import type { Call, Value } from '../evaluation/runtime';
import { holdsProject } from '../evaluation/values';
import { fileIn, FileValue } from '../library/files';
import { flattened } from '../library/lists';
import { extend } from './configurations';
import { Project, type Target } from './model';
import { declare } from './needs';
import { Dependency, FileCollection, projectNamed } from './notations';
import { notWorkedOut } from './problems';

type Observer = (project: Project, trail: readonly string[], call: Call, values: Value[]) => void;

function sourceFolders(project: Project, trail: readonly string[], _: Call, values: Value[]): void {
  const at = trail.indexOf('sourceSets');
  for (const value of at < 0 ? [] : values) {
    const folder = fileIn(project.folder, value);
    if (folder instanceof FileValue) project.sourceFolders.set(folder.path, trail[at + 1] ?? 'main');
  }
}

/** The Android plugin turns these paths into dependencies. */
function androidProjects(configuration: string): Observer {
  return (project, _, call, values) => {
    const targets = values.map((value) =>
      value instanceof Project
        ? value
        : projectNamed(project, call, value instanceof Dependency ? value.target : value),
    );
    declare(project, configuration, call, [
      targets.map((each) => (each instanceof Project ? new Dependency(each, 'android') : each)),
    ]);
  };
}

/** `sourceSets.main.compileClasspath += ...` */
function classPath(project: Project, trail: readonly string[], call: Call, values: Value[]): void {
  if (trail[0] !== 'sourceSets' || trail.length !== 3) return;
  if (trail[1] === 'main' && trail[2] === 'compileClasspath') extend(project, 'compileClasspath', values);
  const message =
    'Files of another project are put on a class path here. That is no declared dependency, so it gives no edge';
  if (holdsProject(values)) project.build.report(notWorkedOut(locationOf(call), message, 'info'));
}

/** Kept for those who ask after the scripts have run: by `set(...)` or a call as well as by `=`. */
function remembered(project: Project, trail: readonly string[], _: Call, values: Value[]): void {
  project.blockValues.set(trail.join('.'), values.length === 1 ? (values[0] ?? null) : values);
}

const OBSERVERS = new Map<string, Observer>(
  Object.entries({
    srcDir: sourceFolders,
    srcDirs: sourceFolders,
    setSrcDirs: sourceFolders,
    dynamicFeatures: androidProjects('dynamicFeatures'),
    setDynamicFeatures: androidProjects('dynamicFeatures'),
    assetPacks: androidProjects('assetPacks'),
    targetProjectPath: androidProjects('testedApks'),
    compileClasspath: classPath,
    runtimeClasspath: classPath,
    id: remembered,
    implementationClass: remembered,
    groupId: remembered,
    artifactId: remembered,
    archivesName: remembered,
    coordinates: remembered,
  }),
);

/** Takes what matters here from a value that was given to the last step of `trail`. */
export function noteSetting(owner: Target, trail: readonly string[], call: Call, value: Value): void {
  const observer = OBSERVERS.get(trail.at(-1) ?? '');
  if (!observer || !(owner instanceof Project)) return;
  observer(owner, trail, call, flattened(call, value instanceof FileCollection ? value.contents : [value]));
}

import { childPath, folderOf, isInside, relativePath } from '../../util/paths';
import type { Context, Module } from '../../model/workspace';
import type { XmlElement } from '../../xml/element';
import type { Input } from '../build-system';
import { isTestConf } from '../ivy/declarations';
import { loadPom } from '../maven/load-pom';
import { inputsNamedBy, type PathScope } from '../named-inputs';
import { namedPaths, type NamedPath } from '../named-paths';
import { antBuildAt } from './build';
import { projectIn } from './evaluator';
import { BUILD_FILE, scriptAt } from './script';
import { writtenValue } from './task';

/** A property counts where it is used, and reading the build has traced the files that these load. */
function isTraced(element: XmlElement): boolean {
  const { name, children } = element;
  if (name === 'property') return !writtenValue(element, 'file');
  return name === 'dirname' || name === 'basename' || ((name === 'import' || name === 'include') && !children.length);
}

function pathsOfFile(context: Context, path: string): readonly NamedPath[] {
  return context.facts.remember(`ant paths ${path}`, () =>
    (projectIn(context, path).value?.children ?? []).flatMap((element) => namedPaths(element, isTraced)),
  );
}

/** Ant has no notion of tests, so names decide: that of the folder, and that of the place where the task puts it. */
function isForTests(scope: PathScope, { element }: NamedPath, path: string): boolean {
  const namesTests = (place: string): boolean => isTestConf(relativePath(scope.baseFolder, place));
  if (!isInside(scope.folder, path) || !namesTests(path)) return false;
  for (let task: XmlElement | undefined = element; task; task = task.parent) {
    if (/^junit|^testng$/.test(task.name)) return true;
    const destination = task.attributes.find(({ name }) => /^((dest|to)(dir|file)|jarfile)$/i.test(name))?.value;
    if (destination) return isTestConf(scope.expand(destination).replace(scope.baseFolder, ''));
  }
  return true;
}

/** A build in a folder above hands down its properties when it calls this one. */
export function traceCallingBuilds(context: Context, folder: string): void {
  for (
    let inner = folder;
    context.roots.some((root) => root !== inner && isInside(root, inner));
    inner = folderOf(inner)
  )
    scriptAt(context, childPath(folderOf(inner), BUILD_FILE));
}

/** Every path that a task names, in the build file and in those that it imports, whichever target is run. */
export function antInputs(context: Context, folder: string, buildFile = childPath(folder, BUILD_FILE)): Input[] {
  const script = scriptAt(context, buildFile).value;
  if (!script) return [];
  traceCallingBuilds(context, folder);
  const expand = (text: string): string =>
    text.replace(/\$\{([^}]*)\}/g, (reference, name: string) => script.properties.get(name) ?? reference);
  const scope: PathScope = { context, folder, baseFolder: script.baseFolder, expand };
  const files = [...context.facts.trace(() => scriptAt(context, buildFile)).read];
  return files
    .filter((path) => !path.endsWith('.properties'))
    .flatMap((path) => pathsOfFile(context, path))
    .flatMap((named) =>
      inputsNamedBy(scope, named, { testOnly: false }).map((input) => ({
        ...input,
        testOnly: isForTests(scope, named, input.path),
      })),
    );
}

export function inputsOf({ folder, descriptor }: Module, context: Context): Input[] {
  const build = antBuildAt(context, descriptor).value;
  for (const pom of [
    ...(build?.poms ?? []),
    ...(build?.sets.flatMap((set) => (set.rules === 'maven' ? set.pom : [])) ?? []),
  ])
    loadPom(context, pom);
  return antInputs(context, folder, descriptor);
}

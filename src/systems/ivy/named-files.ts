import type { Context } from '../../model/workspace';
import { hasProperty } from '../../properties/property-reference';
import { folderOf, resolvePath } from '../../util/paths';
import { pathIn } from '../ant/build-state';
import { scriptAt } from '../ant/script';
import { flagOf, nested, valueOf } from '../ant/task';
import { readClasspath } from '../eclipse/classpath';

const CONTAINER = 'IVYDE_CONTAINER/';

/** The Ivy files that a build resolves. Every task that needs a resolve can run one. */
export function filesOfBuild(context: Context, buildFile: string): string[] {
  const script = scriptAt(context, buildFile).value;
  if (!script) return [];
  return [script, ...script.calls].flatMap(({ tasks, properties }) =>
    tasks
      .filter((task) => task.dialect === 'ivy-inline' && !/^(settings|configure)$/.test(task.name))
      .filter((task) => !flagOf(task, 'inline') && !nested(task, 'dependency').length)
      .flatMap((task) => valueOf(task, 'file') ?? properties.get('ivy.dep.file') ?? [])
      .filter((file) => !hasProperty(file))
      .map((file) => pathIn({ context, baseFolder: script.baseFolder }, file)),
  );
}

/** IvyDE writes `?ivyXmlPath=FILE&confs=…`, and before version 2 wrote `FILE/CONFS`. */
function fileInContainer(path: string): string | undefined {
  const options = path.slice(path.indexOf(CONTAINER) + CONTAINER.length);
  const file = options.startsWith('?')
    ? new URLSearchParams(options).get('ivyXmlPath')
    : /^.*?\.xml/.exec(options)?.[0];
  return file?.replace(/^\$\{(?:project_loc[^}]*\}\/|workspace_loc:\/?[^/}]*(?:\}\/|\/))([^}]*)\}?$/, '$1');
}

/** The Ivy files of the IvyDE containers in a `.classpath`. */
export function filesOfClasspath({ facts }: Context, classpathFile: string): string[] {
  if (!facts.source(classpathFile).value?.text.includes(CONTAINER)) return [];
  return (facts.read(classpathFile, readClasspath).value?.containers ?? [])
    .flatMap(({ path }) => (path.includes(CONTAINER) && fileInContainer(path)) || [])
    .map((file) => resolvePath(folderOf(classpathFile), file));
}

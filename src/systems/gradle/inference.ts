import { childPath } from '../../util/paths';
import type { Project } from './api/model';
import { applyPlugin } from './api/plugins';

const OF_THE_JAVA_PLUGIN = new Set([
  'api',
  'implementation',
  'compile',
  'compileOnly',
  'testImplementation',
  'testCompile',
]);

/** A project that uses the Java plugin's configurations or folders has that plugin, even if one that is not read applied it. */
export function inferJavaPlugin(project: Project): void {
  const { plugins, needs, scriptScope: scope, blockValues, build } = project;
  const node = scope?.script.statements[0];
  if (!scope || !node || plugins.has('java-base') || plugins.has('java-platform')) return;
  const hasSources = (): boolean =>
    [...plugins.keys()].some((id) => id.includes('.')) &&
    build.context.facts.kindOf(childPath(project.folder, 'src/main/java')) !== undefined;
  if (!needs.some(({ configuration }) => OF_THE_JAVA_PLUGIN.has(configuration)) && !hasSources()) return;
  const isAndroid = [...blockValues.keys()].some((key) => key.startsWith('android.'));
  const call = { name: 'apply', args: [], isProperty: false, node, scope, run: build.run };
  applyPlugin(project, isAndroid ? 'com.android.base' : 'java', call);
}

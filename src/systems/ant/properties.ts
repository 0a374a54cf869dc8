import { childPath } from '../../util/paths';
import { UNREADABLE_FILE, type Problem } from '../../model/problem';
import type { Context } from '../../model/workspace';
import { pathIn } from './build-state';
import { BUILD_TOO_LARGE, PROPERTY_LOOP } from './property-table';
import { BUILD_FILE, scriptAt, type Script } from './script';
import { valueOf, type Task } from './task';
import { fileUrlPath } from '../../util/file-url';

interface AntProperties {
  /** Expanded. A `${name}` that nothing sets stays in the text. */
  readonly values: ReadonlyMap<string, string>;
  /** The `ivysettings.xml` that the build names in `ivy:settings` or `ivy:configure`. */
  readonly ivySettingsFile: string | undefined;
  /** The `srcdir`s of its `javac` tasks. */
  readonly sourceFolders: readonly string[];
  /** Properties that refer to themselves. */
  readonly problems: readonly Problem[];
  /** Why a property may be missing: a file that cannot be read, or a limit. */
  readonly gaps: readonly Problem[];
}

/** The local file that an `ivy:settings` or `ivy:configure` task names. */
export function ivySettingsOf(
  task: Task,
  { baseFolder }: Pick<Script, 'baseFolder'>,
  context: Context,
): string | undefined {
  if (task.name !== 'settings' && task.name !== 'configure') return undefined;
  const file = valueOf(task, 'file') ?? fileUrlPath(baseFolder, valueOf(task, 'url') ?? '');
  return file && !file.includes('${') ? pathIn({ context, baseFolder }, file) : undefined;
}

/** The properties of the `build.xml` in a folder, under the user's own; without that file, only the user's. */
export function antProperties(context: Context, folder: string): AntProperties {
  const { value: script, problems } = scriptAt(context, childPath(folder, BUILD_FILE));
  return {
    values: script?.properties ?? new Map([['basedir', folder], ...context.settings.properties]),
    ivySettingsFile: script?.tasks
      .filter(({ dialect }) => dialect === 'ivy-inline')
      .flatMap((task) => ivySettingsOf(task, script, context) ?? [])[0],
    sourceFolders: script?.sourceFolders ?? [],
    problems: problems.filter(({ code }) => code === PROPERTY_LOOP),
    gaps: problems.filter(({ code }) => code === UNREADABLE_FILE || code === BUILD_TOO_LARGE),
  };
}

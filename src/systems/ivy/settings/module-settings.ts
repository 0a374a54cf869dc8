import { readJavaProperties } from '../../../properties/java-properties';
import { childPath, folderOf, isInside, resolvePath } from '../../../util/paths';
import type { Problem } from '../../../model/problem';
import type { Context } from '../../../model/workspace';
import { antProperties } from '../../ant/properties';
import type { Variables } from '../variables';
import { readSettings } from './read-settings';
import type { IvySettings } from './settings';

const USUAL_NAMES = ['ivysettings.xml', 'ivyconf.xml', 'ivy/ivysettings.xml'];

/** Each build has its own, so none is taken from a calling build. */
const OF_ONE_BUILD = /^(basedir|ant\.project\.name|ant\.file)$/;

/** The folder, and those above it as far as the workspace's root. */
function foldersUpFrom({ roots }: Context, folder: string): string[] {
  const folders = [folder];
  for (let inner = folder; roots.some((root) => root !== inner && isInside(root, inner)); inner = folderOf(inner))
    folders.push(folderOf(inner));
  return folders;
}

function looseProperties({ facts }: Context, folder: string): ReadonlyMap<string, string> {
  return facts.remember(`ivy properties\n${folder}`, () => {
    const entries = facts.read(childPath(folder, 'build.properties'), readJavaProperties).value ?? [];
    return new Map(entries.map(({ key, value }) => [key, value]));
  });
}

function findSettingsFile(context: Context, folders: readonly string[]): string | undefined {
  const given = context.settings.properties.get('ivy.settings.file');
  if (given) return resolvePath(context.roots[0], given);
  for (const folder of folders) {
    const { ivySettingsFile, values } = antProperties(context, folder);
    const file = [ivySettingsFile, values.get('ivy.settings.file'), ...USUAL_NAMES]
      .flatMap((name) => (name ? [resolvePath(folder, name)] : []))
      .find((path) => context.facts.kindOf(path) === 'file');
    if (file) return file;
  }
  return undefined;
}

/**
 * The properties of the module's own build, then of the builds in the folders above, which hand theirs down when
 * they call it.
 */
function buildVariables(context: Context, folders: readonly string[], baseFolder: string): Variables {
  return (name) => {
    for (const folder of OF_ONE_BUILD.test(name) ? folders.slice(0, 1) : folders) {
      const value = antProperties(context, folder).values.get(name) ?? looseProperties(context, folder).get(name);
      if (value !== undefined) return value;
    }
    return name === 'ivy.basedir' || name === 'user.dir' ? baseFolder : undefined;
  };
}

/** What may have kept a property from the module in `folder`. Only a warning, since the module is still read. */
export function propertyGaps(context: Context, folder: string): Problem[] {
  return foldersUpFrom(context, folder)
    .flatMap((each) => [
      ...antProperties(context, each).gaps,
      ...context.facts.read(childPath(each, 'build.properties'), readJavaProperties).problems,
    ])
    .map((gap) => (gap.severity === 'error' ? { ...gap, severity: 'warning', code: 'ivy-property' } : gap));
}

/** The settings that apply to the module in `folder`. It reads `build.xml`, so ask only when they matter. */
export function settingsFor(context: Context, folder: string, givenFile?: string): IvySettings {
  return context.facts.remember(`ivy settings\n${folder}\n${givenFile ?? ''}`, () => {
    const folders = foldersUpFrom(context, folder);
    const file = givenFile ?? findSettingsFile(context, folders);
    // Ivy starts in the build's folder. Without a build or settings there, it is run from the workspace's root.
    const startsHere = (file && folderOf(file)) === folder || context.facts.kindOf(childPath(folder, 'build.xml'));
    const variables = buildVariables(context, folders, startsHere ? folder : (folders.at(-1) ?? folder));
    const settings = readSettings(context, file, variables);
    return { ...settings, problems: [...settings.problems, ...antProperties(context, folder).problems] };
  });
}

import type { Facts } from '../../model/facts';
import { childPath, folderOf, isInside } from '../../util/paths';
import type { Reading } from '../../model/problem';
import type { Source } from '../../model/source';
import type { Context } from '../../model/workspace';

/** The options of `.mvn/maven.config` or `.mvn/jvm.config` that change the model. */
interface Config {
  readonly properties: ReadonlyMap<string, string>;
  readonly profiles: readonly string[];
  readonly userSettings?: string | undefined;
  readonly globalSettings?: string | undefined;
}

const OPTION = /^(--(?:define|activate-profiles|settings|global-settings)(?==|$)|-gs|-[DPs])=?(.*)$/s;

function wordsOf(text: string): string[] {
  const words = text.replace(/^[ \t]*#.*/gm, '').match(/(?:"[^"\n]*"|\S)+/g) ?? [];
  return words.map((word) => word.replaceAll('"', ''));
}

export function readConfig({ text }: Pick<Source, 'text'>): Reading<Config> {
  const properties = new Map<string, string>();
  const profiles: string[] = [];
  let userSettings, globalSettings;
  const words = wordsOf(text).reverse();
  for (let word; (word = words.pop()) !== undefined;) {
    const [, option, attached] = OPTION.exec(word) ?? [];
    if (!option) continue;
    const argument = attached || (words.pop() ?? '');
    if (option === '-D' || option === '--define') {
      const [name = '', ...value] = argument.split('=');
      properties.set(name, value.length ? value.join('=') : 'true');
    } else if (option === '-P' || option === '--activate-profiles') {
      for (const id of argument.split(',')) profiles.push(id);
    } else if (option === '-s' || option === '--settings') userSettings = argument;
    else globalSettings = argument;
  }
  return { value: { properties, profiles, userSettings, globalSettings }, problems: [] };
}

export function configIn(facts: Facts, topFolder: string, name: 'maven.config' | 'jvm.config'): Config {
  return facts.read(childPath(topFolder, `.mvn/${name}`), readConfig).value ?? { properties: new Map(), profiles: [] };
}

/** The nearest folder, from this one up, that holds `.mvn`. */
export function topFolderOf({ facts, roots }: Context, start: string): string | undefined {
  for (let folder = start; ; folder = folderOf(folder)) {
    // The walk has listed the workspace's folders already, which spares asking the disk.
    const holdsIt = roots.some((root) => isInside(root, folder))
      ? facts.list(folder).value?.some(({ name }) => name === '.mvn')
      : facts.kindOf(childPath(folder, '.mvn')) === 'folder';
    if (holdsIt) return folder;
    if (folderOf(folder) === folder) return undefined;
  }
}

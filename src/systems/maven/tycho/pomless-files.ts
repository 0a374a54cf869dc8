import type { Facts } from '../../../model/facts';
import { commaList } from '../../../util/comma-list';
import { childPath, folderOf, nameOf } from '../../../util/paths';
import { FEATURE_FILE } from '../../osgi/feature';
import { MANIFEST_FILE } from '../../osgi/manifest';
import { isSiteFile } from '../../osgi/site';
import { POM_FILE } from '../raw-pom';
import { pomlessOption } from './extension';

export const MODULE_LIST_FILE = 'pom.tycho';

const AGGREGATOR_NAMES = 'bundles,plugins,tests,features,sites,products,releng';
const POMLESS_FILE =
  /\/(META-INF\/MANIFEST\.MF|(feature|category)\.xml|pom\.tycho|(pde|bnd)\.bnd|[^/]*\.(product|target))$/;

/** Whether Tycho makes a model of this file in place of a POM. */
export function isPomlessFile(path: string): boolean {
  return POMLESS_FILE.test(path);
}

/** The folder of the project that a POM describes, or a file that stands in for one. */
export function projectFolderOf(pomPath: string): string {
  return folderOf(pomPath.endsWith(`/${MANIFEST_FILE}`) ? folderOf(pomPath) : pomPath);
}

export function namesIn(facts: Facts, folder: string, kind: 'file' | 'folder'): string[] {
  return facts.list(folder).value?.flatMap((entry) => (entry.kind === kind ? entry.name : [])) ?? [];
}

/** The subfolders that Tycho takes for the modules of a folder such as `bundles`. */
export function discoveredModules(facts: Facts, folder: string): string[] {
  const names = commaList(pomlessOption(facts, folder, 'tycho.pomless.aggregator.names') ?? AGGREGATOR_NAMES);
  if (!names.includes(nameOf(folder).toLowerCase())) return [];
  const isModule = (inner: string): boolean =>
    namesIn(facts, inner, 'file').includes(POM_FILE) || pomlessFileIn(facts, inner) !== undefined;
  return namesIn(facts, folder, 'folder').filter((name) => isModule(childPath(folder, name)));
}

/** The file that stands in for a folder's POM, by Tycho's priorities. It writes `pom.tycho` itself, so that may be absent. */
export function pomlessFileIn(facts: Facts, folder: string): string | undefined {
  const files = namesIn(facts, folder, 'file');
  const targets = files.filter((name) => name.endsWith('.target'));
  const isBndProject = files.includes('bnd.bnd') && facts.kindOf(childPath(folderOf(folder), 'cnf')) === 'folder';
  const candidates = [
    ...(isBndProject ? ['bnd.bnd'] : []),
    MANIFEST_FILE,
    'pde.bnd',
    FEATURE_FILE,
    ...files.filter((name) => name.endsWith('.product')),
    ...files.filter(isSiteFile),
    `${nameOf(folder)}.target`,
    ...(targets.length === 1 ? targets : []),
    MODULE_LIST_FILE,
  ];
  const found = candidates.map((name) => childPath(folder, name)).find((path) => facts.kindOf(path) === 'file');
  return found ?? (discoveredModules(facts, folder).length ? childPath(folder, MODULE_LIST_FILE) : undefined);
}

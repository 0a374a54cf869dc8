import { UNREADABLE_FILE } from '../model/problem';
import { SYSTEM_NAMES } from '../model/settings';
import type { Workspace } from '../model/workspace';
import { SYSTEMS } from '../systems/all-systems';
import { UNREAD_BUILD } from '../systems/unread/problem';
import { groupBy } from '../util/collections';
import { nameInWorkspace } from '../util/root-names';
import { finish } from '../util/steps';
import { listed } from '../util/wording';
import { exclusionOf } from './exclusion';
import { DESCRIPTOR_NAMES, walk } from './walk';

/** Why a file that was read can still give no project. Each follows "Saw FILE, but". */
const SHORTFALLS = new Map([
  ['.classpath', 'Eclipse needs a .project beside it'],
  ['MANIFEST.MF', 'a plug-in needs META-INF/MANIFEST.MF with a Bundle-SymbolicName'],
  ['feature.xml', 'it describes no Eclipse feature'],
  ['ivy.xml', 'it is no Ivy descriptor'],
  ['bnd.bnd', 'a bnd project needs cnf/build.bnd in the folder above'],
  ['build.xml', 'an Ant build is a project only if it compiles, packs or declares a library'],
  ['*.iml', 'only a Java module counts'],
  ['*.ipr', 'it lists no Java module'],
  ['.idea/', 'it lists no Java module'],
]);

function reasonsByFile(workspace: Workspace): Map<string, string> {
  const { settings, problems } = workspace;
  const unreadable = new Set(
    problems.filter(({ code }) => code === UNREADABLE_FILE).map(({ location }) => location.source.path),
  );
  const isExcluded = exclusionOf(workspace);
  const included = new Set([...finish(walk(workspace, isExcluded)).found.values()].flat());
  const { found } = finish(walk(workspace, () => false));
  const reasons = new Map<string, string>();
  for (const system of SYSTEM_NAMES) {
    for (const fileName of SYSTEMS[system].fileNames) {
      for (const path of found.get(fileName) ?? []) {
        if (!included.has(path)) reasons.set(path, 'the exclude setting covers its folder');
        else if (!settings.systems.includes(system)) reasons.set(path, `the system ${system} is switched off`);
        else if (unreadable.has(path)) reasons.set(path, 'it cannot be read');
        else reasons.set(path, SHORTFALLS.get(fileName) ?? 'it describes no project');
      }
    }
  }
  for (const { location, related = [] } of problems.filter(({ code }) => code === UNREAD_BUILD))
    for (const { source } of [location, ...related.map((place) => place.location)])
      reasons.set(source.path, 'Buildmap does not read that kind of build');
  return reasons;
}

/** Sentences for a workspace without a project: what was looked for, what was seen, and why that did not count. */
export function whyNoProject(workspace: Workspace): string[] {
  const seen = [...groupBy(reasonsByFile(workspace), ([, reason]) => reason)].map(([reason, files]) => {
    const names = files.map(([path]) => nameInWorkspace(workspace.roots, path));
    return `Saw ${listed(names, 3)}, but ${reason}.`;
  });
  return [`Looked for ${listed([...DESCRIPTOR_NAMES], 20)}${seen.length ? '' : ', and saw none of them'}.`, ...seen];
}

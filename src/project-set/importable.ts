import { childPath, relativePath } from '../util/paths';
import type { Problem } from '../model/problem';
import type { Project, Workspace } from '../model/workspace';
import { DESCRIPTION_FILE } from '../systems/eclipse/description';
import { catalogueOf } from './catalogue';
import type { Entry } from './document';
import type { Matches } from './match';
import { GIT_PROVIDER, isMalformed } from './providers';

export const NOT_IMPORTABLE = 'not-importable';

/** The listed entries at which Eclipse's import stops. Only EGit needs a `.project`; the other providers write one. */
export function unimportableEntries(workspace: Workspace, matches: Matches): Problem[] {
  const catalogue = catalogueOf(workspace);
  const firstWithName = new Map<string, Project>();
  function obstacleTo({ provider, reference }: Entry, project: Project | undefined): string | undefined {
    if (isMalformed(provider, reference))
      return "the reference lacks a field of its provider's form, or has one too many";
    if (provider !== GIT_PROVIDER || !project) return undefined;
    if (!workspace.facts.kindOf(childPath(project.folder, DESCRIPTION_FILE))) return 'the folder has no .project';
    const name = catalogue.eclipseNameOf(project) ?? project.id;
    const first = firstWithName.get(name) ?? project;
    firstWithName.set(name, first);
    return first === project ? undefined : `${relativePath(workspace.roots[0], first.folder)} has the same name`;
  }
  return [...matches].flatMap(([entry, { label, project, isGuess }]): Problem[] => {
    const { location } = entry;
    const obstacle = location && obstacleTo(entry, isGuess ? undefined : project);
    if (!obstacle) return [];
    const cause = { opening: 'Eclipse cannot import ', item: label || 'an empty entry', ending: `: ${obstacle}` };
    const message = cause.opening + cause.item + cause.ending;
    return [{ severity: 'warning', code: NOT_IMPORTABLE, message, location, causes: [cause] }];
  });
}

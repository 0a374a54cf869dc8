import type { SystemName } from '../../model/settings';
import type { Location, Source } from '../../model/source';
import { moduleOf, type Module, type Project, type Workspace } from '../../model/workspace';

/** A place in a descriptor that stands for a project: its own name, or another's need of it. */
export interface Mention {
  readonly project: Project;
  readonly location: Location;
  readonly system: SystemName;
}

const lengthOf = ({ location }: Mention): number => location.end - location.start;

/** The innermost mentions around a place, one for each project: a manifest's clause may stand for several. */
export function mentionsAt(workspace: Workspace, path: string, offsetIn: (source: Source) => number): Mention[] {
  const found: Mention[] = [];
  const note = (project: Project, { location, system }: Pick<Module, 'location' | 'system'>): void => {
    if (location.source.path !== path) return;
    const offset = offsetIn(location.source);
    if (location.start <= offset && offset < location.end) found.push({ project, location, system });
  };
  for (const project of workspace.projects) for (const module of project.modules) note(project, module);
  for (const project of workspace.projects)
    for (const { system, otherMentions = [] } of project.modules)
      for (const location of otherMentions) note(project, { system, location });
  for (const edge of workspace.edges) for (const declaration of edge.declarations) note(edge.to, declaration);
  const shortest = found.reduce((least, mention) => Math.min(least, lengthOf(mention)), Infinity);
  const innermost = found.filter((mention) => lengthOf(mention) === shortest);
  return [...new Map(innermost.map((mention) => [mention.project, mention])).values()];
}

/** Where the project is named by the system that mentions it, or else by its first. */
export function definitionOf({ project, system }: Mention): Location {
  return (moduleOf(project, system) ?? project.modules[0]).location;
}

/** Each place that declares a need of `project`, once. */
export function declarationsOf(project: Project): Location[] {
  const places = project.neededBy.flatMap((edge) => edge.declarations.map(({ location }) => location));
  return [...new Map(places.map((place) => [`${place.start} ${place.source.path}`, place])).values()];
}

import { compareText, groupBy, unique } from '../../util/collections';
import { moduleOf, type Workspace } from '../../model/workspace';
import { loadPom } from './load-pom';

interface ProfileState {
  /** How many POMs and settings files declare it. */
  readonly poms: number;
  /** In at least one project. */
  readonly active: boolean;
}

/** The profiles of the workspace's POMs, of their parents and of the settings, sorted by id. */
export function declaredProfiles(workspace: Workspace): Map<string, ProfileState> {
  const models = workspace.projects.flatMap((project) => {
    const descriptor = moduleOf(project, 'maven')?.descriptor;
    return (descriptor && loadPom(workspace, descriptor)?.model) || [];
  });
  const layers = models.flatMap((model) => model.layers);
  const active = new Set(layers.flatMap(({ profiles }) => profiles.map(({ id }) => id)));
  const declared = unique([
    ...unique(layers.map(({ pom }) => pom)).flatMap((pom) => pom.profiles),
    ...unique(models.map(({ session }) => session)).flatMap((session) => session.settingsProfiles),
  ]);
  const byId = [...groupBy(declared, ({ id }) => id)].sort(([a], [b]) => compareText(a, b));
  return new Map(byId.map(([id, { length }]) => [id, { poms: length, active: active.has(id) }]));
}

import { compareText } from '../util/collections';
import type { TextEdit } from '../model/source';
import type { Project, Workspace } from '../model/workspace';
import { standingOf } from './accepted-cycles';
import { settingsEdit, type SettingChange } from './settings-edits';

/** Records cycles in `buildmap.json`. A grown cycle's entry is replaced; the rest stays as it is. */
export function acceptanceEdit(workspace: Workspace, cycles: readonly (readonly Project[])[]): TextEdit {
  const replaceable = new Map(workspace.settings.acceptedCycles.map((entry, position) => [entry, position]));
  const changes = cycles.map((cycle): SettingChange => {
    const { entry } = standingOf(workspace, cycle);
    const isShared = workspace.cycles.some((other) => other !== cycle && standingOf(workspace, other).entry === entry);
    const position = entry && !isShared ? replaceable.get(entry) : undefined;
    return [['acceptedCycles', position ?? -1], cycle.map(({ id }) => id).sort(compareText)];
  });
  return settingsEdit(workspace, changes);
}

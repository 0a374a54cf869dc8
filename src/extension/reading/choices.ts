import * as vscode from 'vscode';
import { UserError } from '../../model/problem';
import { SYSTEM_NAMES, type SystemName } from '../../model/settings';
import { counted } from '../../util/wording';
import { declaredProfiles } from '../../systems/maven/profile-ids';
import type { LiveWorkspace } from '../live/live-workspace';
import { answerOf, plain } from '../services/messages';

const SYSTEM_FILES: Readonly<Record<SystemName, string>> = {
  eclipse: '.project and .classpath',
  wtp: 'Web and EAR modules of WTP and RAD',
  osgi: 'Plug-in manifests and feature.xml',
  maven: 'pom.xml',
  ivy: 'ivy.xml',
  bnd: 'bnd.bnd in a bnd workspace',
  ant: 'build.xml and NetBeans projects',
  gradle: 'settings.gradle and build.gradle, in Groovy or Kotlin',
  intellij: '.iml modules',
};

export async function chooseSystems(live: LiveWorkspace): Promise<void> {
  const { settings } = await live.require({ mayBeEmpty: true });
  const picks = SYSTEM_NAMES.map((label) => ({
    label,
    description: SYSTEM_FILES[label],
    picked: settings.systems.includes(label),
  }));
  const placeHolder = 'Read projects and edges of these systems. Tick none to follow buildmap.json.';
  const chosen = await answerOf(vscode.window.showQuickPick(picks, { canPickMany: true, placeHolder }));
  await live.choose({ ...live.choices, systems: chosen.length ? chosen.map(({ label }) => label) : undefined });
}

/** The active profiles come up ticked. Only what the user switches is kept, so the others go on following their POMs. */
export async function chooseProfiles(live: LiveWorkspace): Promise<void> {
  const picks = [...declaredProfiles(await live.require())].map(([id, { poms, active }]) => ({
    id,
    active,
    label: plain(id),
    description: `in ${counted(poms, 'file')}`,
    picked: active,
  }));
  if (!picks.length) throw new UserError('No POM of this workspace declares a profile.');
  const placeHolder = 'Tick the Maven profiles that are to be active.';
  const ticked = await answerOf(vscode.window.showQuickPick(picks, { canPickMany: true, placeHolder }));
  const profiles = new Set(live.choices.profiles);
  for (const { id, active } of picks.filter((pick) => pick.active !== ticked.includes(pick))) {
    const switchedBack = profiles.delete(active ? id : `!${id}`);
    if (!switchedBack) profiles.add(active ? `!${id}` : id);
  }
  await live.choose({ ...live.choices, profiles: [...profiles] });
}

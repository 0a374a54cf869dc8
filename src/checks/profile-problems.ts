import type { Problem } from '../model/problem';
import { listed } from '../util/wording';
import { moduleOf, type Workspace } from '../model/workspace';
import { declaredProfiles } from '../systems/maven/profile-ids';

/** A mistyped profile would otherwise give another graph without a word. As in Maven, `?id` may be absent. */
export function profileProblems(workspace: Workspace): Problem[] {
  const asked = workspace.settings.profiles.filter((id) => !/^[-!?]/.test(id)).map((id) => id.replace(/^\+/, ''));
  const module = asked.length
    ? workspace.projects.flatMap((project) => moduleOf(project, 'maven') ?? [])[0]
    : undefined;
  if (!module) return [];
  const declared = declaredProfiles(workspace);
  const known = declared.size ? `; they have ${listed([...declared.keys()])}` : '';
  return asked
    .filter((id) => !declared.has(id))
    .map((id) => ({
      severity: 'warning',
      code: 'unknown-profile',
      message: `No POM or settings file has the profile ${id}${known}`,
      location: module.location,
    }));
}

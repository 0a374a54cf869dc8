import { groupBy } from '../../util/collections';
import type { Problem } from '../../model/problem';
import { hasProperty } from '../../properties/property-reference';
import type { Context } from '../../model/workspace';
import { nearMissProblem, unknownVersionProblem } from '../near-miss';
import type { IvyDescriptor } from './descriptor';
import type { ModuleId, RevisionId } from './ids';
import { acceptsRevision, askedStatus, hasStatus, isDynamic } from './revisions';
import { settingsFor } from './settings/module-settings';
import { onItsBranch, type IvySettings } from './settings/settings';
import { unsetPropertyHint } from './variables';
import type { Need, WorkspaceModule } from './workspace-module';

/** As Ivy's sorter decides. `settings` is called only when a branch or a status can change the answer. */
export function meets(asked: RevisionId, { id, status }: IvyDescriptor, settings: () => IvySettings): boolean {
  if (id.revision === undefined) return true;
  if (!isDynamic(asked.revision)) return asked.revision === id.revision;
  const sameBranch =
    asked.branch === id.branch || onItsBranch(settings(), asked).branch === onItsBranch(settings(), id).branch;
  const wanted = askedStatus(asked.revision);
  if (wanted === undefined) return acceptsRevision(asked.revision, id.revision, sameBranch);
  if (!sameBranch || wanted === 'integration') return sameBranch;
  return hasStatus(status ?? settings().defaultStatus, wanted, settings().statuses);
}

function revisionText({ revision = '', branch }: ModuleId, status?: string): string {
  return revision + (branch ? ` on branch ${branch}` : '') + (status ? ` with status ${status}` : '');
}

/** Among the modules of its name. Where several fit, Ivy takes the last that it read. */
function chooseTarget(
  context: Context,
  asker: WorkspaceModule,
  { id, declaration: { location } }: Need,
  namesakes: readonly WorkspaceModule[],
  problems: Problem[],
): WorkspaceModule | undefined {
  const settings = (): IvySettings => settingsFor(context, asker.folder);
  const match = namesakes.findLast(({ descriptor }) => meets(id, descriptor, settings));
  if (match === asker) {
    const message = `${id.name} depends on itself, which Ivy takes for a cycle`;
    problems.push({ severity: 'warning', code: 'ivy-self-dependency', message, location });
  }
  if (match) return match;

  // A module may well need an earlier release of itself.
  const others = namesakes.filter((module) => module !== asker);
  const target = others.findLast(({ descriptor }) => hasProperty(descriptor.id.revision)) ?? others.at(-1);
  if (!target) return undefined;
  const offered = target.descriptor;
  // A revision has no say in `latest.STATUS`, so an unknown one is not what keeps them apart.
  const unknown = [id.revision, askedStatus(id.revision) ? undefined : offered.id.revision].find(hasProperty);
  if (unknown) problems.push(unknownVersionProblem(id.name, unknown, location));
  if (unknown || context.settings.anyVersion) return target;
  const status = askedStatus(id.revision) && (offered.status ?? settings().defaultStatus);
  const revisions = { asked: revisionText(id), offered: revisionText(offered.id, status) };
  problems.push(nearMissProblem({ asker: asker.descriptor.id.name, name: id.name, ...revisions, location }));
  return undefined;
}

/** Gives the module that a need means, and notes in `problems` why one of its name is not taken, or only guessed. */
export function linker(
  context: Context,
  modules: readonly WorkspaceModule[],
  problems: Problem[],
): (asker: WorkspaceModule, need: Need) => WorkspaceModule | undefined {
  const byName = groupBy(modules, ({ descriptor }) => descriptor.id.name);
  return (asker, need) => {
    const { organisation, name } = need.id;
    const { location } = need.declaration;
    const sameName = byName.get(name);
    if (!sameName) {
      if (hasProperty(name)) {
        const message = `This may be a project of the workspace, but its name is not known${unsetPropertyHint(name)}`;
        problems.push({ severity: 'warning', code: 'ivy-incomplete', message, location });
      }
      return undefined;
    }
    const organisationOf = ({ descriptor }: WorkspaceModule): string => descriptor.id.organisation;
    const namesakes = sameName.filter((module) => organisationOf(module) === organisation);
    if (namesakes.length) return chooseTarget(context, asker, need, namesakes, problems);
    const maybe = sameName.filter((module) => hasProperty(organisation + organisationOf(module)));
    const target = chooseTarget(context, asker, need, maybe, problems);
    if (target) problems.push(unknownVersionProblem(name, organisation + organisationOf(target), location));
    return target;
  };
}

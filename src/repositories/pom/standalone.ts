import { refuseGradleProject } from '../../libraries/gradle-projects';
import { isCalled, listOf, pomsOfModule, tellsAll } from '../../libraries/module-poms';
import { groupBy, unique } from '../../util/collections';
import type { DeclaredLibrary, InlinePom, Pom } from '../../model/library';
import { UserError } from '../../model/problem';
import { hasProperty } from '../../properties/property-reference';
import type { Repository } from '../../model/repository';
import { moduleOf, type Coordinates, type Project, type Workspace } from '../../model/workspace';
import { antBuildOf } from '../../systems/ant/build';
import { ownPomsOf } from '../../systems/ant/module';
import type { Dependency } from '../../systems/maven/dependency';
import { dependenciesOf, type EffectivePom } from '../../systems/maven/effective-pom';
import { loadPom, requirePom } from '../../systems/maven/load-pom';
import { managementOf } from '../../systems/maven/management';
import { keyOf } from '../../systems/maven/merge';
import type { Model } from '../../systems/maven/model';
import { repositoriesOf } from '../../systems/maven/repositories';

/** Stands in where nothing gives a version. */
const NO_VERSION = '0-SNAPSHOT';

/** A POM that needs no parent, BOM, profile or property. */
export interface StandalonePom {
  readonly group: string;
  readonly artifact: string;
  readonly version: string;
  readonly packaging: string;
  readonly dependencies: readonly Dependency[];
  readonly managed: readonly Dependency[];
  readonly repositories: readonly Repository[];
  /** The model that it was made from. */
  readonly model: Model;
  /** The coordinates that nothing declares, and that are therefore made up. */
  readonly lacks: readonly ('group' | 'version')[];
  /** The `group:artifact` of each jar that a build spells out, where neither a task nor the user has chosen one. */
  readonly choices: readonly string[];
}

export interface PomOptions {
  /** Laid over the declared ones. */
  readonly coordinates?: Partial<Coordinates> | undefined;
  readonly mavenSettings?: string | undefined;
  /** What the user called the project, which chooses among the several POMs of one build file. */
  readonly name?: string | undefined;
  /** The POM to start from, in place of the project's own. */
  readonly pom?: Pom | undefined;
}

/** All that Eclipse or OSGi tells: the workspace projects that it needs. */
function pomOfEdges(project: Project): InlinePom {
  const siblings = project.needs.flatMap(({ to, declarations }): DeclaredLibrary[] => {
    const used = declarations.filter(({ onClasspath }) => onClasspath);
    const declared = to.modules.flatMap(({ provides }) => provides)[0];
    const { group = to.id, artifact = to.id, version = NO_VERSION } = declared ?? {};
    const scope = used.every(({ testOnly }) => testOnly) ? 'test' : undefined;
    return used[0]
      ? [{ group: group || artifact, artifact, version, scope, exclusions: [], location: used[0].location }]
      : [];
  });
  return listOf(project, siblings);
}

function describingPoms(workspace: Workspace, project: Project, name: string | undefined): [Pom, ...Pom[]] {
  const module =
    moduleOf(project, 'maven') ??
    moduleOf(project, 'ivy') ??
    (antBuildOf(workspace, project) && moduleOf(project, 'ant'));
  return module ? pomsOfModule(workspace, project, module, name) : [pomOfEdges(project)];
}

function choicesOf(workspace: Workspace, project: Project, chosen: Model, options: PomOptions): string[] {
  const build = antBuildOf(workspace, project);
  const isChosen = options.coordinates?.artifact || [options.name, project.id].some((name) => isCalled(chosen, name));
  if (!build || build.publications.length || isChosen || moduleOf(project, 'maven') || moduleOf(project, 'ivy'))
    return [];
  const models = ownPomsOf(build, moduleOf(project, 'ant')?.descriptor ?? '').flatMap(
    (pom) => loadPom(workspace, pom)?.model ?? [],
  );
  const jars = unique(
    models.flatMap(({ group, artifact, packaging }) => (packaging === 'pom' ? [] : `${group}:${artifact}`)),
  );
  return jars.length > 1 ? jars : [];
}

function completePom(workspace: Workspace, project: Project, pom: Pom, settingsFile: string | undefined): EffectivePom {
  const effective = requirePom(workspace, pom, { localRepositories: [], repositories: [], settingsFile });
  const fault = effective.problems.find(({ severity }) => severity === 'error');
  if (fault) throw new UserError(fault.message, fault.location);
  const lack = effective.problems.find(({ code }) => code.startsWith('missing-'));
  if (lack) throw new UserError(`${lack.message}. "buildmap fetch ${project.id}" downloads it.`, lack.location);
  return effective;
}

export function firstOfEach<T>(items: readonly T[], nameOf: (item: T) => string): T[] {
  return [...groupBy(items, nameOf).values()].flatMap((same) => same.slice(0, 1));
}

/** Those that only this machine's settings or disk has are of no use to a reader elsewhere. */
function sharedRepositories(workspace: Workspace, project: Project, model: Model): Repository[] {
  const ofAnt = moduleOf(project, 'maven') ? [] : (antBuildOf(workspace, project)?.sets ?? []);
  const all = [...repositoriesOf(model), ...ofAnt.flatMap(({ repositories }) => repositories)].filter(
    ({ url, layout, location }) =>
      /^https?:/i.test(url) &&
      typeof layout === 'string' &&
      location &&
      !model.session.settingsFiles.includes(location.source.path),
  );
  return firstOfEach(all, ({ id }) => id);
}

/** Maven would refuse the whole POM. A classifier may keep a property, as those of `os-maven-plugin` must. */
function requireVersion({ group, artifact, version, location }: Dependency): void {
  if (!version) throw new UserError(`${group}:${artifact} has no version.`, location);
  const name = `${group}:${artifact}:${version}`;
  if (hasProperty(name)) throw new UserError(`${name} names a property that is not set. Give it with -D.`, location);
}

export function standalonePom(workspace: Workspace, project: Project, options: PomOptions = {}): StandalonePom {
  if (!options.pom) refuseGradleProject(project, 'pom');
  const [first, ...others] = describingPoms(workspace, project, options.name);
  const load = (pom: Pom): EffectivePom => completePom(workspace, project, pom, options.mavenSettings);
  const own = load(options.pom ?? first);
  const poms = tellsAll(own) ? [own] : [own, ...(options.pom ? [first, ...others] : others).map(load)];
  const dependencies = firstOfEach(poms.flatMap(dependenciesOf), keyOf);
  dependencies.forEach(requireVersion);

  const { model } = own;
  const known = (value: string): string | undefined => (value && !hasProperty(value) ? value : undefined);
  const artifact = options.coordinates?.artifact ?? known(model.artifact) ?? project.modules[0].name;
  const group = options.coordinates?.group ?? known(model.group);
  const version = options.coordinates?.version ?? known(model.version);
  return {
    group: group ?? artifact,
    artifact,
    version: version ?? NO_VERSION,
    packaging: model.packaging,
    dependencies,
    managed: firstOfEach(poms.flatMap(managementOf), keyOf),
    repositories: sharedRepositories(workspace, project, model),
    model,
    lacks: [...(group ? [] : ['group' as const]), ...(version ? [] : ['version' as const])],
    choices: choicesOf(workspace, project, model, options),
  };
}

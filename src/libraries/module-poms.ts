import type { DeclaredLibrary, InlinePom, LibrarySet, Places, Pom } from '../model/library';
import type { Coordinates, Module, Project, Workspace } from '../model/workspace';
import { antBuildAt } from '../systems/ant/build';
import { ownPomsOf } from '../systems/ant/module';
import { IvyModule } from '../systems/ivy/workspace-module';
import { dependenciesOf, type EffectivePom } from '../systems/maven/effective-pom';
import { loadPom } from '../systems/maven/load-pom';
import type { Model } from '../systems/maven/model';
import { mavenVersionOf, pomOfIvy } from './pom-of-ivy';

export function listOf(project: Project, dependencies: readonly DeclaredLibrary[]): InlinePom {
  return { dependencies, managed: [], location: project.modules[0].location };
}

function pomsOfSet(project: Project, set: LibrarySet): Pom[] {
  if (set.rules === 'maven') return set.additions ? [listOf(project, set.additions.dependencies), set.pom] : [set.pom];
  if (set.rules === 'files') return [listOf(project, set.libraries)];
  const libraries = set.libraries.map((each) => ({
    ...each,
    scope: undefined,
    version: each.version && mavenVersionOf(each.version),
  }));
  return [listOf(project, libraries)];
}

export function isCalled({ group, artifact, version }: Model, name: string | undefined): boolean {
  return [artifact, `${group}:${artifact}`, `${group}:${artifact}:${version}`].includes(name ?? '');
}

/** The one that `name` means, else the first that is not just a parent. One that the build generates may not exist. */
export function chosenPom(workspace: Workspace, poms: readonly Pom[], name: string | undefined): Pom | undefined {
  const loaded = poms.flatMap((pom) => {
    const model = loadPom(workspace, pom)?.model;
    return model ? { pom, model } : [];
  });
  const chosen =
    loaded.find(({ model }) => isCalled(model, name)) ?? loaded.find(({ model }) => model.packaging !== 'pom');
  return (chosen ?? loaded[0])?.pom;
}

/** A module in Maven's terms. The first POM says what is built; the others are those of an Ant build's tasks. */
export function pomsOfModule(
  workspace: Workspace,
  project: Project,
  module: Module,
  name: string | undefined,
): [Pom, ...Pom[]] {
  if (module.system === 'maven') return [{ path: module.descriptor, profiles: [], properties: new Map() }];
  const ivy = IvyModule.contentsOf(module);
  if (ivy) return [pomOfIvy(project, ivy)];
  const build = module.system === 'ant' ? antBuildAt(workspace, module.descriptor).value : undefined;
  const own = build && chosenPom(workspace, ownPomsOf(build, module.descriptor), name);
  return [own ?? listOf(project, []), ...(build?.sets ?? []).flatMap((set) => pomsOfSet(project, set))];
}

/** A POM that only names a jar leaves its dependencies to the build's tasks. */
export function tellsAll(pom: EffectivePom): boolean {
  return dependenciesOf(pom).length > 0 || pom.model.packaging === 'pom';
}

/** Something that a workspace project builds. */
export interface Product extends Coordinates {
  readonly project: Project;
  readonly module: Module;
}

/** The POMs whose dependencies it would have once published, so that it need not be. */
export function pomsOfProduct(workspace: Workspace, product: Product, places?: Places): EffectivePom[] {
  const load = (pom: Pom): EffectivePom | never[] => loadPom(workspace, pom, places) ?? [];
  const [first, ...others] = pomsOfModule(
    workspace,
    product.project,
    product.module,
    `${product.group}:${product.artifact}`,
  );
  const own = [first].flatMap(load);
  return own.some(tellsAll) ? own : [...own, ...others.flatMap(load)];
}

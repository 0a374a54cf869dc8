import { groupBy } from '../../util/collections';
import { hasProperty } from '../../properties/property-reference';
import type { Workspace } from '../../model/workspace';
import { bareDescriptor, type IvyDescriptor } from '../../systems/ivy/descriptor';
import { idOf, moduleKey, type RevisionId } from '../../systems/ivy/ids';
import { meets } from '../../systems/ivy/link';
import { WORKING } from '../../systems/ivy/revisions';
import type { IvySettings } from '../../systems/ivy/settings/settings';
import { IvyModule } from '../../systems/ivy/workspace-module';
import { loadPom } from '../../systems/maven/load-pom';
import { pomsOfProduct, type Product } from '../module-poms';
import { descriptorOfPom } from './pom-descriptor';
import type { FoundModule } from './repository-search';

const offersByWorkspace = new WeakMap<Workspace, Map<string, Product[]>>();

function offersOf(workspace: Workspace, id: RevisionId): Product[] {
  let byKey = offersByWorkspace.get(workspace);
  if (!byKey) {
    const offers = workspace.projects.flatMap((project) =>
      project.modules.flatMap((module) =>
        module.provides
          .slice(0, module.system === 'ivy' ? 1 : undefined)
          .map((built) => ({ ...built, project, module })),
      ),
    );
    offersByWorkspace.set(workspace, (byKey = groupBy(offers, (offer) => moduleKey(idOf(offer)))));
  }
  const offers = byKey.get(moduleKey(id)) ?? [];
  const ofIvy = offers.filter(({ module }) => module.system === 'ivy');
  return ofIvy.length ? ofIvy : offers;
}

function descriptorOf(workspace: Workspace, offer: Product): IvyDescriptor {
  const { module } = offer;
  const ivy = IvyModule.contentsOf(module);
  if (ivy) return ivy;
  const pom = module.system === 'maven' ? loadPom(workspace, module.descriptor) : undefined;
  if (pom) return descriptorOfPom(pom);
  const parts = pomsOfProduct(workspace, offer).map((each) => descriptorOfPom(each));
  const dependencies = parts.flatMap((part) => part.dependencies);
  return { ...(parts[0] ?? bareDescriptor(idOf(offer), module.location)), id: idOf(offer), dependencies };
}

/** The project that the graph links this dependency to. */
export function findInWorkspace(workspace: Workspace, settings: IvySettings, id: RevisionId): FoundModule | undefined {
  const offers = offersOf(workspace, id).map((offer) => ({ ...offer, descriptor: descriptorOf(workspace, offer) }));
  const linksByName = workspace.settings.anyVersion || hasProperty(id.revision);
  const offer =
    offers.findLast(({ descriptor }) => meets(id, descriptor, () => settings)) ??
    offers.findLast(({ descriptor }) => linksByName || hasProperty(descriptor.id.revision));
  if (!offer) return undefined;
  const { descriptor, module } = offer;
  const found = { ...descriptor.id, revision: descriptor.id.revision ?? WORKING };
  return { id: found, descriptor, path: module.descriptor, project: module.descriptor };
}

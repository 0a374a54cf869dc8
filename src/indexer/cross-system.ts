import { appendTo } from '../util/collections';
import type { Problem } from '../model/problem';
import { hasProperty } from '../properties/property-reference';
import type { Settings } from '../model/settings';
import type { Steps } from '../util/steps';
import type { Coordinates, Module, Request } from '../model/workspace';
import { SYSTEMS } from '../systems/all-systems';
import type { Link, SystemResult } from '../systems/build-system';
import { nearMissProblem, unknownVersionProblem } from '../systems/near-miss';

interface Offer {
  readonly module: Module;
  readonly coordinates: Coordinates;
}

function meets(request: Request, offered: Coordinates): boolean {
  if (request.version === undefined || offered.version === undefined || request.version === offered.version)
    return true;
  return SYSTEMS[request.declaration.system].accepts?.(request, offered) ?? false;
}

/** Meets each system's open requests with what the others build. Ant has no matching of its own, and gets it here. */
export function* linkAcrossSystems(modules: readonly Module[], settings: Settings): Steps<SystemResult> {
  const links: Link[] = [];
  const problems: Problem[] = [];
  const offersByArtifact = new Map<string, Offer[]>();
  if (modules.every(({ system }) => system === modules[0]?.system && system !== 'ant'))
    return { modules: [], links, problems };
  for (const module of modules) {
    yield;
    for (const coordinates of module.provides)
      appendTo(offersByArtifact, coordinates.artifact, { module, coordinates });
  }

  for (const module of modules) {
    yield;
    for (const request of module.requests) {
      const namesakes = offersByArtifact
        .get(request.artifact)
        ?.filter(({ coordinates }) => coordinates.group === request.group);
      // Where its own system has a module of that name, that system's verdict stands.
      if (
        !namesakes?.[0] ||
        (module.system !== 'ant' && namesakes.some((offer) => offer.module.system === module.system))
      )
        continue;
      const match = namesakes.find(({ coordinates }) => meets(request, coordinates));
      const { module: target, coordinates: offered } = match ?? namesakes[0];
      if (target.folder === module.folder) continue;
      const { location } = request.declaration;
      const unknown = [request.version, offered.version].find(hasProperty);
      if (!match && unknown) problems.push(unknownVersionProblem(target.name, unknown, location));
      if (match || unknown || settings.anyVersion) {
        links.push({ from: module.descriptor, to: target.descriptor, declaration: request.declaration });
      } else {
        const versions = { asked: request.version ?? '', offered: offered.version ?? '' };
        problems.push(nearMissProblem({ asker: module.name, name: target.name, ...versions, location }));
      }
    }
  }
  return { modules: [], links, problems };
}

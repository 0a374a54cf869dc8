import { groupBy } from '../util/collections';
import type { Declaration, Edge, Project } from '../model/workspace';
import { addReason, EXTENTS, type Extent, type Reason, type Reasons } from './reason';
import { usesTests } from './test-use';

/** What a change of this extent becomes in the project that declares a need. Undefined where it does not get there. */
function passedOn(extent: Extent, edge: Edge, declaration: Declaration): Extent | undefined {
  const { system, kind, testOnly } = declaration;
  // A child has its parent's dependencies and plugins as its own, and nothing that the parent builds.
  if (system === 'maven' && (kind === 'parent' || kind === 'bom-import'))
    return extent === 'inherited' ? extent : undefined;
  if (extent === 'itself' || (extent === 'tests' && !usesTests(edge, declaration))) return undefined;
  // Eclipse shows test classes to test sources alone.
  return testOnly || (extent === 'tests' && system === 'eclipse' && kind === 'classpath') ? 'tests' : 'output';
}

/** The projects that changed, and all that their changes reach along the graph's edges and the `undeclared` ones. */
export function spread(direct: ReadonlyMap<Project, Reason>, undeclared: readonly Edge[]): Reasons {
  const reasons = new Map(direct);
  const undeclaredTo = groupBy(undeclared, ({ to }) => to);
  const pending = [...direct].sort(([, a], [, b]) => EXTENTS.indexOf(b.extent) - EXTENTS.indexOf(a.extent));
  for (const [project, cause] of pending) {
    for (const edge of [...project.neededBy, ...(undeclaredTo.get(project) ?? [])]) {
      for (const declaration of edge.declarations) {
        const extent = passedOn(cause.extent, edge, declaration);
        if (!extent) continue;
        const reason: Reason = {
          kind: 'needs',
          extent,
          file: cause.file,
          subject: project.id,
          location: declaration.location,
        };
        if (addReason(reasons, edge.from, reason)) pending.push([edge.from, reason]);
      }
    }
  }
  return reasons;
}

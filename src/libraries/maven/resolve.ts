import type { Places, Pom, PomAdditions } from '../../model/library';
import type { LibraryTree } from '../../model/library-tree';
import type { Workspace } from '../../model/workspace';
import { requirePom } from '../../systems/maven/load-pom';
import { withAdditions } from './additions';
import { collect } from './collect';
import { describe, descriptorsOf } from './descriptors';
import { Expander } from './expand';
import { settledTree } from './tree';
import { WantedList } from './wanted';

/** The libraries of every scope, as Maven's resolver would choose them offline. An unreadable root is a `UserError`. */
export function resolveMaven(workspace: Workspace, pom: Pom, places: Places, additions?: PomAdditions): LibraryTree {
  const effective = requirePom(workspace, pom, places);
  const { session, group, artifact, version } = effective.model;
  const root = [group, artifact, version].filter(Boolean).join(':');
  const descriptor = describe(effective);
  const wanted = new WantedList(session);
  wanted.noteDescriptor(descriptor, places.repositories);
  const expander = new Expander(effective, descriptorsOf(workspace, session, places), wanted);
  const direct = additions ? withAdditions(descriptor.dependencies, additions) : descriptor.dependencies;
  const graph = collect(expander, direct, places.repositories.concat(descriptor.repositories));
  const { nodes, classpath, problems } = settledTree(session, graph, root || 'the build file');
  return {
    rules: 'maven',
    root,
    nodes,
    classpath,
    wanted: wanted.items,
    problems: [...effective.problems, ...problems],
  };
}

import { baseVersionOf } from '../../repository-layout/layout';
import type { LibraryFile, LibraryNode } from '../../model/library-tree';
import { hasProperty } from '../../properties/property-reference';
import { artifactType } from '../../systems/maven/artifact-types';
import { findInRepositories, placeIn } from '../../systems/maven/local-repository';
import type { Session } from '../../systems/maven/session';
import { classifierOf, type Occurrence } from './occurrence';
import { wantedFile } from './wanted';

interface OpenNode extends LibraryNode {
  readonly children: LibraryNode[];
}

export function filesOf(session: Session, { dependency, version, descriptor, siblings }: Occurrence): LibraryFile[] {
  const { group, artifact, type, systemPath } = dependency;
  if (systemPath) return [{ path: systemPath }];
  if (descriptor.project || version === undefined || hasProperty(group + artifact + version)) return [];
  const classifier = classifierOf(dependency) || undefined;
  const file = { group, artifact, version, type, extension: artifactType(type).extension, classifier };
  const { path } = findInRepositories(session, file);
  const wanted = wantedFile(session, 'artifact', file, siblings.repositories, path);
  return [{ path: path ?? placeIn(session.localRepositories[0], file), wanted }];
}

export function nodeOf(
  occurrence: Occurrence,
  outcome: Pick<LibraryNode, 'scope' | 'optional' | 'files' | 'loss'>,
): OpenNode {
  const { dependency, declared, descriptor, formerKeys } = occurrence;
  const { group, artifact, type } = dependency;
  const version = occurrence.version && baseVersionOf(occurrence.version);
  const classifier = classifierOf(dependency) || undefined;
  const file = classifier ? `${type}:${classifier}` : type;
  const gap = outcome.loss ? undefined : descriptor.gap;
  return {
    id: `${group}:${artifact}:${file}:${version ?? dependency.version ?? ''}:${outcome.scope}`,
    group,
    artifact,
    version,
    type,
    classifier,
    scope: outcome.scope,
    optional: outcome.optional,
    asked: declared.version === version ? undefined : declared.version,
    note: formerKeys.length ? `relocated from ${declared.group}:${declared.artifact}` : undefined,
    declaration: dependency.location,
    managedBy: dependency.managedBy,
    project: descriptor.project,
    descriptor: descriptor.path,
    files: outcome.files,
    loss: outcome.loss,
    incomplete: gap && { message: gap.message, searched: gap.searched },
    children: [],
  };
}

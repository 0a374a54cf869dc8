import type { ResolvedSet } from '../../libraries/resolve';
import { fileNameOf } from '../../repository-layout/layout';
import type { AntReferences } from '../../model/library';
import type { LibraryFile, LibraryNode } from '../../model/library-tree';
import { nameOf } from '../../util/paths';
import type { Wanted } from '../../model/repository';
import type { Workspace } from '../../model/workspace';
import type { FetchedFile } from './fetched-file';
import { siblingJar } from './sibling-jars';

type Attachment = 'sources' | 'javadoc';

export interface NeededFile {
  readonly file: FetchedFile;
  readonly wanted: Wanted | undefined;
  /** Not having it deserves only a warning. */
  readonly isOptional: boolean;
}

export function referencesOf({ source }: ResolvedSet): AntReferences {
  return source.kind === 'ant' ? source.set.references : {};
}

/** An Ivy module lists its sources and javadoc among its artifacts. */
function roleOfIvyType(type: string): FetchedFile['role'] {
  return /^(src|sources?)$/.test(type) ? 'sources' : /^(javadocs?|docs?)$/.test(type) ? 'javadoc' : 'library';
}

function needOf({ rules }: ResolvedSet, node: LibraryNode, { path, wanted }: LibraryFile): NeededFile {
  const { id, group, artifact, version, scope } = node;
  const ofIvy = rules === 'ivy' ? wanted?.artifact : undefined;
  const { type, classifier } = ofIvy ?? node;
  const file: FetchedFile = {
    ...{ id, group, artifact: ofIvy?.name ?? artifact, version, scope, type, classifier, path },
    role: ofIvy ? roleOfIvyType(type) : 'library',
    name: wanted && rules !== 'files' ? fileNameOf(wanted.artifact) : nameOf(path),
    storeFolder: wanted?.store.folder,
  };
  return { file, wanted, isOptional: file.role !== 'library' || (!wanted && scope !== 'system') };
}

function attachmentOf({ file, wanted }: NeededFile, role: Attachment): NeededFile[] {
  if (!wanted || file.role !== 'library' || wanted.artifact.extension === 'pom') return [];
  const classifier = wanted.artifact.classifier === 'tests' ? `test-${role}` : role;
  const type = role === 'sources' ? (wanted.store.layout === 'maven1' ? 'java-source' : 'source') : 'javadoc';
  const artifact = { ...wanted.artifact, classifier, type, extension: 'jar' };
  return [
    {
      file: { ...file, role, classifier, type: 'jar', name: fileNameOf(artifact) },
      wanted: { ...wanted, artifact, foundAt: undefined },
      isOptional: true,
    },
  ];
}

/** The files of a set's class path, each followed by the attachments that are asked for. */
export function neededFiles(
  workspace: Workspace,
  set: ResolvedSet,
  asked: Partial<Record<Attachment, boolean | undefined>>,
): NeededFile[] {
  const { sourcesFileset, javadocFileset } = referencesOf(set);
  const declared = { sources: sourcesFileset, javadoc: javadocFileset };
  const roles = (['sources', 'javadoc'] as const).filter(
    (role) => set.rules !== 'files' && (asked[role] || declared[role]),
  );
  return set.classpath.flatMap((node) => {
    const sibling = node.project && node.type !== 'pom' && siblingJar(workspace, node);
    const own = (sibling ? [{ path: sibling }] : node.files).map((file) => needOf(set, node, file));
    const lacking = roles.filter((role) => !own.some(({ file }) => file.role === role));
    return own.flatMap((need) => [need, ...lacking.flatMap((role) => attachmentOf(need, role))]);
  });
}

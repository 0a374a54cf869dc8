import { unique } from '../util/collections';
import type { Reading } from '../model/problem';
import { unreadableFile } from '../model/problem';
import type { Artifact } from '../model/repository';
import type { Source } from '../model/source';
import { child, children, childText } from '../xml/element';
import { parseXml } from '../xml/parse';
import { element, xmlDocument, type XmlNode } from './xml-text';

export const METADATA = 'maven-metadata.xml';
export const LOCAL_METADATA = 'maven-metadata-local.xml';

/** The build that one file of a snapshot stands at. */
interface SnapshotFile {
  readonly classifier?: string | undefined;
  readonly extension: string;
  readonly value: string;
  readonly updated?: string | undefined;
}

/** `maven-metadata.xml`: a module's versions, or one snapshot's builds. Times are `yyyyMMddHHmmss` in UTC. */
export interface Metadata {
  readonly latest?: string | undefined;
  readonly release?: string | undefined;
  readonly versions: readonly string[];
  readonly lastUpdated?: string | undefined;
  /** `yyyyMMdd.HHmmss` */
  readonly timestamp?: string | undefined;
  readonly buildNumber?: number | undefined;
  readonly localCopy?: boolean | undefined;
  readonly snapshotFiles: readonly SnapshotFile[];
  /** Of a group that has this module's folder as its own. Only kept. */
  readonly plugins?: readonly XmlNode[];
}

export const NO_METADATA: Metadata = { versions: [], snapshotFiles: [] };

export function readMetadata(source: Source): Reading<Metadata> {
  const { value: root, problems } = parseXml(source);
  if (!root) return { value: undefined, problems };
  if (root.name !== 'metadata') return { value: undefined, problems: [unreadableFile(root, 'it is not <metadata>')] };
  const versioning = child(root, 'versioning');
  const snapshot = child(versioning, 'snapshot');
  const value: Metadata = {
    latest: childText(versioning, 'latest'),
    release: childText(versioning, 'release'),
    versions: children(child(versioning, 'versions'), 'version').flatMap(({ text }) => text || []),
    lastUpdated: childText(versioning, 'lastUpdated'),
    timestamp: childText(snapshot, 'timestamp'),
    buildNumber: Number(childText(snapshot, 'buildNumber')) || undefined,
    localCopy: childText(snapshot, 'localCopy') === 'true',
    snapshotFiles: children(child(versioning, 'snapshotVersions'), 'snapshotVersion').map((file) => ({
      classifier: childText(file, 'classifier'),
      extension: childText(file, 'extension') ?? '',
      value: childText(file, 'value') ?? '',
      updated: childText(file, 'updated'),
    })),
    plugins: children(child(root, 'plugins'), 'plugin').map((plugin) =>
      element('plugin', ...plugin.children.map(({ name, text }) => element(name, text))),
    ),
  };
  return { value, problems: [] };
}

export function metadataText(
  module: Pick<Artifact, 'group' | 'artifact'>,
  metadata: Metadata,
  version?: string,
): string {
  const snapshotFiles = metadata.snapshotFiles.map(({ classifier, extension, value, updated }) =>
    element(
      'snapshotVersion',
      element('classifier', classifier),
      element('extension', extension),
      element('value', value),
      element('updated', updated),
    ),
  );
  const versioning = element(
    'versioning',
    element('latest', metadata.latest),
    element('release', metadata.release),
    element(
      'snapshot',
      element('timestamp', metadata.timestamp),
      element('buildNumber', metadata.buildNumber?.toString()),
      element('localCopy', metadata.localCopy ? 'true' : undefined),
    ),
    element(
      'versions',
      metadata.versions.map((each) => element('version', each)),
    ),
    element('lastUpdated', metadata.lastUpdated),
    element('snapshotVersions', snapshotFiles),
  );
  return xmlDocument(
    element(
      'metadata',
      { modelVersion: '1.1.0' },
      element('groupId', module.group),
      element('artifactId', module.artifact),
      element('version', version),
      versioning,
      element('plugins', metadata.plugins),
    ),
  );
}

export function timeText(time: number): string {
  return new Date(time).toISOString().replace(/\D/g, '').slice(0, 14);
}

export function withVersions(metadata: Metadata, versions: readonly string[], time: number): Metadata {
  return { ...metadata, versions: unique([...metadata.versions, ...versions]), lastUpdated: timeText(time) };
}

export function isSameFile(a: Pick<Artifact, 'classifier' | 'extension'>, b: typeof a): boolean {
  return a.extension === b.extension && (a.classifier || '') === (b.classifier || '');
}

/** The version in the name of a snapshot's newest file, and when that was deployed. */
export function newestBuild(metadata: Metadata, file: Artifact): { version: string; updated: string } {
  const { timestamp, buildNumber, lastUpdated = '' } = metadata;
  const listed = metadata.snapshotFiles.find((candidate) => candidate.value && isSameFile(candidate, file));
  if (listed) return { version: listed.value, updated: listed.updated ?? lastUpdated };
  const version = timestamp && buildNumber && file.version.replace(/SNAPSHOT$/, () => `${timestamp}-${buildNumber}`);
  return { version: version || file.version, updated: lastUpdated };
}

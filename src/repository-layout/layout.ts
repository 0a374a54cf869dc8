import type { Artifact, Layout, PatternLayout } from '../model/repository';

const TIMESTAMP = /-\d{8}\.\d{6}-\d+$/;

/** `1.0-SNAPSHOT` for `1.0-20240131.120000-3`; any other version as it is. */
export function baseVersionOf(version: string): string {
  return version.replace(TIMESTAMP, '-SNAPSHOT');
}

export function isSnapshot(version: string): boolean {
  return baseVersionOf(version).endsWith('SNAPSHOT');
}

/**
 * Fills the `[token]`s of a pattern. A `(part)` is dropped when a token in it has no value, and is literal when it has
 * no token. Undefined when a token outside such a part has no value.
 */
function fillPattern(pattern: string, valueOf: (token: string) => string | undefined): string | undefined {
  let isComplete = true;
  const filled = pattern.replace(/\(([^()[]*\[[^()]*)\)|\[([^[\]]*)\]/g, (_, optional?: string, token?: string) => {
    if (optional !== undefined) return fillPattern(optional, valueOf) ?? '';
    const value = valueOf(token ?? '');
    if (!value) isComplete = false;
    return value ?? '';
  });
  return isComplete ? filled : undefined;
}

function tokenOf(file: Artifact, { groupAsPath }: PatternLayout, token: string): string | undefined {
  const given = file.tokens?.get(token) ?? file.tokens?.get(token.toLowerCase());
  if (given !== undefined) return given;
  switch (token) {
    case 'organisation':
    case 'organization':
      return groupAsPath ? file.group.replaceAll('.', '/') : file.group;
    case 'orgPath':
      return file.group.replaceAll('.', '/');
    case 'module':
      return file.artifact;
    case 'artifact':
    case 'originalname':
      return file.name ?? file.artifact;
    case 'revision':
      return file.version;
    case 'ext':
      return file.extension;
    case 'type':
    case 'classifier':
    case 'branch':
      return file[token];
    default:
      return undefined;
  }
}

function filledPatterns(layout: PatternLayout, patterns: readonly string[], file: Artifact): string[] {
  return patterns.flatMap((pattern) => fillPattern(pattern, (token) => tokenOf(file, layout, token)) ?? []);
}

/** `group/as/folders/artifact`, which holds the versions in the Maven 2 layout. */
export function moduleFolderOf({ group, artifact }: Pick<Artifact, 'group' | 'artifact'>): string {
  return `${group.replaceAll('.', '/')}/${artifact}`;
}

export function fileNameOf({ artifact, name = artifact, version, classifier, extension }: Artifact): string {
  return `${name}-${version}${classifier ? `-${classifier}` : ''}.${extension}`;
}

export function maven2PathOf(file: Artifact): string {
  return `${moduleFolderOf(file)}/${baseVersionOf(file.version)}/${fileNameOf(file)}`;
}

/** Where a layout may hold a file, relative to its root. A user's coordinates may make these climb out of it. */
export function artifactPaths(layout: Layout, file: Artifact): string[] {
  if (layout === 'maven2') return [maven2PathOf(file)];
  if (layout === 'maven1') return [`${file.group}/${file.type}s/${fileNameOf(file)}`];
  return filledPatterns(layout, layout.artifactPatterns, file);
}

/** The descriptor of the module that `file` belongs to: a POM in Maven's layouts, else an Ivy file. */
export function descriptorIn(layout: Layout, file: Artifact): Artifact {
  return typeof layout === 'string'
    ? { ...file, name: undefined, classifier: undefined, type: 'pom', extension: 'pom' }
    : { ...file, name: 'ivy', classifier: undefined, type: 'ivy', extension: 'xml' };
}

export function descriptorPaths(layout: Layout, file: Artifact): string[] {
  const descriptor = descriptorIn(layout, file);
  return typeof layout === 'string'
    ? artifactPaths(layout, descriptor)
    : filledPatterns(layout, layout.descriptorPatterns, descriptor);
}

/**
 * The folder of a store that holds a module's downloaded lists of versions: one `maven-metadata-ID.xml` for each
 * repository, whatever its layout.
 */
export function versionListFolder(layout: Layout | undefined, file: Pick<Artifact, 'group' | 'artifact'>): string {
  return layout === 'maven2' ? moduleFolderOf(file) : `${file.group}/${file.artifact}`;
}

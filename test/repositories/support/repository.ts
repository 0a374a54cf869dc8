import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, utimesSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { FileTexts } from '../../support/memory-files';

export const digest = (kind: string, content: string | Uint8Array) => createHash(kind).update(content).digest('hex');

/** `group:artifact:version[:scope]` as the elements of a POM. */
export function coordinatesXml(id: string) {
  const [group, artifact, version, scope] = id.split(':');
  const scopeXml = scope ? `<scope>${scope}</scope>` : '';
  return `<groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>${scopeXml}`;
}

/** A need that starts with `<` is the content of its element. */
export function pom(id: string, needs: string[] = [], more = '') {
  const dependencies = needs.map((need) => `<dependency>${need[0] === '<' ? need : coordinatesXml(need)}</dependency>`);
  return `<project><modelVersion>4.0.0</modelVersion>${coordinatesXml(id)}
<dependencies>${dependencies.join('\n')}</dependencies>${more}</project>`;
}

/** The path in the Maven 2 layout, up to the classifier or extension. */
export function stem(id: string) {
  const [group, artifact, version] = id.split(':');
  return `${group!.replaceAll('.', '/')}/${artifact}/${version}/${artifact}-${version}`;
}

export function withChecksums(files: FileTexts, kind = 'sha1'): FileTexts {
  const sums = Object.entries(files).map(([path, content]) => [`${path}.${kind}`, digest(kind, content)]);
  return { ...files, ...Object.fromEntries(sums) };
}

/** An empty zip file, with the id as its comment. */
export const jarOf = (id: string) => `PK\x05\x06${'\0'.repeat(16)}${String.fromCharCode(id.length)}\0${id}`;

/** A library's POM and jar, without checksums. */
export function library(id: string, needs: string[] = [], more = ''): FileTexts {
  return { [`${stem(id)}.pom`]: pom(id, needs, more), [`${stem(id)}.jar`]: jarOf(id) };
}

export function versionList(...versions: string[]) {
  const list = versions.map((version) => `<version>${version}</version>`).join('');
  return `<metadata><versioning><versions>${list}</versions></versioning></metadata>`;
}

/** Every file below a folder, hidden ones too, except what Buildmap keeps of its checks. */
export function filesIn(folder: string) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
    .filter((path) => !path.includes('.buildmap/'))
    .sort();
}

export const textOf = (...path: string[]) => readFileSync(join(...path), 'utf8');

export const repositoriesXml = (url: string, more = '', id = 'company') =>
  `<repositories><repository><id>${id}</id><url>${url}</url>${more}</repository></repositories>`;

/** One build of a snapshot, with the metadata that points at it. `build` is such as `20240101.120000-1`. */
export function snapshotBuild(id: string, build: string): FileTexts {
  const [timestamp, number] = build.split('-');
  const path = stem(id).replace(/SNAPSHOT$/, build);
  return {
    [`${path}.pom`]: pom(id),
    [`${path}.jar`]: jarOf(build),
    [path.replace(/[^/]*$/, 'maven-metadata.xml')]: `<metadata><versioning>
      <snapshot><timestamp>${timestamp}</timestamp><buildNumber>${number}</buildNumber></snapshot>
      <lastUpdated>${timestamp!.replace('.', '')}</lastUpdated></versioning></metadata>`,
  };
}

/** Makes every file below a folder look this many minutes old. */
export function age(folder: string, minutes: number) {
  const time = new Date(Date.now() - minutes * 60_000);
  for (const path of readdirSync(folder, { recursive: true })) utimesSync(join(folder, String(path)), time, time);
}

export const MAVEN_TASKS = 'xmlns:artifact="antlib:org.apache.maven.artifact.ant"';
export const MERCURY = 'xmlns:merc="antlib:org.apache.maven.mercury.ant.tasks"';

export const buildXml = (content: string, namespace = '') => ({
  'app/build.xml': `<project name="app" ${namespace}>${content}</project>`,
});

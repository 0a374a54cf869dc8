import { describe, expect, test } from 'vitest';
import { dependency, eclipseProject, mavenProject } from '../cycle-fix/projects';
import { pom } from '../support/descriptors';
import { ivyFile, needs } from '../systems/ivy/fixtures';
import { affectedBy, affectedByEdits, coordinates, plugin, reasonsForEdits } from './change';

const library = (name: string, version: string, more = '') =>
  `<dependency>${coordinates(name, version, 'x')}${more}</dependency>`;
const released = (name: string, version: string, needed = '', group = 'x') => ({
  [`.repo/${group}/${name}/${version}/${name}-${version}.pom`]: `<project><modelVersion>4.0.0</modelVersion>${coordinates(name, version, group)}<dependencies>${needed}</dependencies></project>`,
});
const managing = (entries: string) =>
  `<dependencyManagement><dependencies>${entries}</dependencies></dependencyManagement>`;
const REPOSITORY = { 'buildmap.json': '{ "localRepositories": [".repo"] }' };
const CHILD = `<parent>${coordinates('parent')}</parent>`;

describe("a parent's POM", () => {
  const texts = {
    ...REPOSITORY,
    ...released('log', '1'),
    ...released('log', '2'),
    ...released('http', '1', library('log', '1')),
    'pom.xml': pom(
      'parent',
      [],
      `<packaging>pom</packaging><properties><log.version>1</log.version><level>11</level></properties>
      <modules><module>direct</module><module>indirect</module><module>other</module></modules>${managing(library('log', '${log.version}'))}`,
    ),
    ...mavenProject('direct', [library('log', '')], CHILD),
    ...mavenProject('indirect', [library('http', '1')], CHILD),
    ...mavenProject('other', [], CHILD),
    ...mavenProject('unlisted'),
  };
  const NEW_LOG: [string, string] = ['<log.version>1', '<log.version>2'];

  test.each([
    ['a comment and white space', ['<modules>', '\r\n<!-- Sorted. -->\t<modules>'], 'parent'],
    ['its module list', ['</modules>', '<module>unlisted</module></modules>'], 'parent unlisted'],
    ['a managed version', ['${log.version}', '2'], 'parent direct indirect'],
    ['the property of a managed version', NEW_LOG, 'parent direct indirect'],
    ['a managed library that nobody has', ['<dependencies>', `<dependencies>${library('json', '1')}`], 'parent'],
    ['another property', ['11', '17'], 'parent direct indirect other'],
    ['a plugin', ['<modules>', `${plugin('x', '')}<modules>`], 'parent direct indirect other'],
  ])('%s', (_, edit, ids) => expect(affectedByEdits(texts, { 'pom.xml': edit })).toBe(ids));

  test.each([
    ['its tree is incomplete', mavenProject('other', [library('absent', '1')], CHILD)],
    ['a resource names the property', { 'other/src/main/resources/about.txt': '@log.version@' }],
    ['a plugin names the property', mavenProject('other', [], CHILD + plugin('x', '<v>${log.version}</v>'))],
    [
      'a plugin fetches the library',
      mavenProject('other', [], CHILD + plugin('x', `<item>${coordinates('log', '', 'x')}</item>`)),
    ],
  ])('a managed version also reaches a child when %s', (_, more) => {
    expect(affectedByEdits({ ...texts, ...more }, { 'pom.xml': NEW_LOG })).toBe('parent direct indirect other');
  });

  test('without an earlier commit, it may have changed in any way', () => {
    expect(affectedBy(texts, 'pom.xml')).toBe('parent direct indirect other');
  });

  test('each reason leads to the file', () => {
    const more = { ...mavenProject('app', ['direct']), ...mavenProject('other', [library('absent', '1')], CHILD) };
    expect(reasonsForEdits({ ...texts, ...more }, { 'pom.xml': NEW_LOG })).toEqual([
      'parent: pom.xml changed, which by itself reaches no other project',
      'direct: pom.xml manages x:log differently, which is in its library tree',
      'app: it needs direct (app/pom.xml:3), which pom.xml affects',
      'indirect: pom.xml manages x:log differently, which is in its library tree',
      'other: pom.xml manages other versions, and its library tree is not complete on disk',
    ]);
  });
});

describe('a project that goes', () => {
  const texts = {
    'pom.xml': pom(
      'parent',
      [],
      '<packaging>pom</packaging><modules><module>app</module><module>lib</module><module>other</module></modules>',
    ),
    'lib/pom.xml': pom('shop-core', [], CHILD),
    'lib/src/main/java/A.java': '',
    ...mavenProject('app', ['shop-core'], CHILD),
    ...mavenProject('other', [], CHILD),
  };
  const DELETED = { 'lib/pom.xml': undefined, 'lib/src/main/java/A.java': undefined };

  test('affects those that needed it, and leaves its files to no parent', () => {
    expect(reasonsForEdits(texts, DELETED)).toEqual([
      'app: it no longer gets shop-core from the workspace, after a change to lib/pom.xml',
    ]);
  });

  test.each([
    ['is renamed', ['shop-core', 'kernel'], 'app kernel'],
    ['gets another version', ['<version>1', '<version>2'], 'app shop-core'],
    ['becomes unreadable', ['</project>', ''], 'parent app other'],
  ])('or %s', (_, edit, ids) => expect(affectedByEdits(texts, { 'lib/pom.xml': edit })).toBe(ids));

  test('is guessed at where there is no earlier commit', () => {
    const rest = { ...mavenProject('app', ['shop-core']), ...mavenProject('other', [library('log', '1')]) };
    expect(affectedBy(rest, 'lib/pom.xml')).toBe('app');
  });

  test('in Eclipse too', () => {
    expect(
      affectedByEdits({ ...eclipseProject('a'), ...eclipseProject('b', 'a') }, { 'a/.project': ['>a<', '>c<'] }),
    ).toBe('c b');
  });
});

describe('a sibling behind a released library', () => {
  const texts = (managed: string, group = 'x') => ({
    ...REPOSITORY,
    ...mavenProject('app', ['middle'], managing(managed)),
    ...mavenProject('codec'),
    ...mavenProject('middle', [dependency('client', '', group)]),
  });
  const CODEC = 'codec/src/main/java/A.java';
  const needingCodec = (version: string) => ({
    ...released('client', '1', library('inner', '1')),
    ...released('inner', '1', `<dependency>${coordinates('codec', version)}</dependency>`),
  });

  test("counts at the workspace's version, asked for or managed", () => {
    expect(affectedBy({ ...texts(''), ...needingCodec('1') }, CODEC)).toBe('codec middle app');
    expect(affectedBy({ ...texts(dependency('codec')), ...needingCodec('0.9') }, CODEC)).toBe('codec app');
    expect(affectedBy({ ...texts(''), ...needingCodec('0.9') }, CODEC)).toBe('codec');
  });

  test("is supposed where a library of the workspace's own group is not on disk", () => {
    const asking = (group: string) => ({
      ...mavenProject('app', [dependency('client', '', group)], managing(dependency('codec'))),
      ...mavenProject('codec'),
    });
    expect(affectedBy(asking('g'), CODEC)).toBe('codec app');
    expect(affectedBy(asking('x'), CODEC)).toBe('codec');
  });

  test('counts in Ivy', () => {
    const ivyTexts = {
      'ivysettings.xml': `<ivysettings><settings defaultResolver="r"/><resolvers><filesystem name="r">
        <ivy pattern="\${ivy.settings.dir}/.repo/[module]-[revision].xml"/></filesystem></resolvers></ivysettings>`,
      '.repo/client-1.xml': ivyFile('client', 'revision="1"', needs('name="codec" rev="latest.integration"')),
      'app/ivy.xml': ivyFile('app', '', needs('name="client" rev="1"')),
      'codec/ivy.xml': ivyFile('codec', 'revision="2"'),
    };
    expect(affectedBy(ivyTexts, 'codec/src/A.java')).toBe('codec app');
  });
});

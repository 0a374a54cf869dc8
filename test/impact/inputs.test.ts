import { describe, expect, test } from 'vitest';
import { impactOf } from '../../src/impact/affected';
import { mavenList } from '../../src/impact/maven-list';
import { finish } from '../../src/util/steps';
import { workspaceOf } from '../support/workspace';
import { dependency, eclipseProject, mavenProject, PARENT } from '../cycle-fix/projects';
import { pom } from '../support/descriptors';
import { confs, ivyFile, needs } from '../systems/ivy/fixtures';
import { affectedBy, affectedByEdits, coordinates, plugin } from './change';

const POM = '<packaging>pom</packaging>';
const reactor = (...names: string[]) => ({
  'pom.xml': pom('root', [], `${POM}<modules>${names.map((name) => `<module>${name}</module>`).join('')}</modules>`),
});

describe('what a Maven module is configured with', () => {
  const workspaceWith = (configuration: string, more = {}) => ({
    ...reactor('app', 'lib', 'top'),
    ...mavenProject('app', [], configuration),
    ...mavenProject('lib'),
    ...mavenProject('top', ['app']),
    ...more,
  });
  const resource = (more: string) =>
    `<build><resources><resource><directory>..</directory>${more}</resource></resources></build>`;
  const LIB_SOURCE = 'lib/src/main/java/A.java';

  test.each([
    [
      'an added source',
      plugin('build-helper', '<sources><source>${basedir}/../lib/src/main/java</source></sources>'),
      LIB_SOURCE,
      'app lib top',
    ],
    [
      'an added test source',
      plugin('build-helper', '<source>../lib/src/main/java</source>', 'add-test-source'),
      LIB_SOURCE,
      'app lib',
    ],
    [
      'a path in a property',
      '<properties><spec>../lib/src/main/api.yaml</spec></properties>',
      'lib/src/main/api.yaml',
      'app lib top',
    ],
    [
      'a path after a property that a plugin sets',
      plugin('x', '<in>${rootDir}/lib/api</in>'),
      'lib/api/a.yaml',
      'app lib top',
    ],
    [
      'a path on a command line',
      plugin('exec', '<commandlineArgs>-v --in=../lib/api -q</commandlineArgs>'),
      'lib/api/a.yaml',
      'app lib top',
    ],
    [
      'a task of antrun',
      plugin('antrun', '<target><copy todir="x"><fileset dir="../lib/api"/></copy></target>'),
      'lib/api/a.yaml',
      'app lib top',
    ],
    ['a file from the top folder', plugin('x', '<header>lib/api/a.yaml</header>'), 'lib/api/a.yaml', 'app lib top'],
    [
      "a check's file",
      plugin('maven-checkstyle-plugin', '<configLocation>../lib/api/a.yaml</configLocation>'),
      'lib/api/a.yaml',
      'app lib',
    ],
    ['a folder above, as a whole', resource(''), LIB_SOURCE, 'app lib top'],
    ['a folder above, for its licence', resource('<includes><include>LICENSE</include></includes>'), LIB_SOURCE, 'lib'],
    [
      'the licence in that folder',
      resource('<includes><include>LICENSE</include></includes>'),
      'LICENSE',
      'root app top',
    ],
    ['a working folder above', plugin('exec', '<workingDirectory>${basedir}/..</workingDirectory>'), LIB_SOURCE, 'lib'],
    ["a sibling's output", plugin('x', '<in>../lib/target/classes</in>'), LIB_SOURCE, 'lib app top'],
    [
      'an artifact item',
      plugin('x', `<artifactItems><artifactItem>${coordinates('lib')}</artifactItem></artifactItems>`),
      LIB_SOURCE,
      'lib app top',
    ],
    [
      'coordinates in one text',
      plugin('x', '<resourceBundle>g:lib:${project.version}</resourceBundle>'),
      LIB_SOURCE,
      'lib app top',
    ],
    ['a release of a sibling', plugin('x', `<old>${coordinates('lib', '0.9')}</old>`), LIB_SOURCE, 'lib'],
    ['the launcher', '', '.mvn/extensions.xml', 'root app lib top'],
  ])('%s', (_, configuration, file, ids) => {
    expect(affectedBy(workspaceWith(configuration, { 'lib/api/a.yaml': '' }), file)).toBe(ids);
  });

  test('an assembly descriptor', () => {
    const assembly =
      '<assembly><fileSets><fileSet><directory>../lib/target</directory></fileSet></fileSets></assembly>';
    const texts = workspaceWith(plugin('assembly', '<descriptors><descriptor>all.xml</descriptor></descriptors>'), {
      'app/all.xml': assembly,
    });
    expect(affectedBy(texts, LIB_SOURCE)).toBe('lib app top');
  });

  test('a managed plugin counts where it is used', () => {
    const managed = plugin('x', '<in>../api</in>').replace(
      /<plugins>.*<\/plugins>/s,
      '<pluginManagement>$&</pluginManagement>',
    );
    const texts = {
      ...mavenProject('parent', [], POM + managed),
      ...mavenProject('user', [], PARENT + plugin('x', '')),
      ...mavenProject('other', [], PARENT),
    };
    expect(affectedBy(texts, 'api/a.yaml')).toBe('user');
  });

  test('what a parent alone takes reaches no child', () => {
    const own = plugin('x', '<in>../one</in>').replace('<executions>', '<inherited>false</inherited>$&');
    const texts = {
      ...mavenProject('parent', [], POM + own),
      ...mavenProject('one', [], PARENT),
      ...mavenProject('two', [], PARENT),
    };
    expect(affectedBy(texts, 'one/src/main/java/A.java')).toBe('parent one');
  });

  test("a file that turns a profile on, and a POM that is a module's test data", () => {
    const profile =
      '<profiles><profile><activation><file><exists>../flags</exists></file></activation></profile></profiles>';
    const texts = workspaceWith(profile, { 'app/samples/one/pom.xml': pom('sample') });
    expect(affectedByEdits(texts, { 'flags/on': '' })).toBe('root app top');
    expect(affectedBy(texts, 'app/samples/one/pom.xml')).toBe('app top');
  });
});

describe('files that no build names', () => {
  const texts = {
    'pom.xml': pom('parent', [], `${POM}<modules><module>core</module></modules>`),
    ...mavenProject('core', [], `<parent>${coordinates('parent')}</parent>`),
    'buildmap.json': '{ "exclude": ["web"], "ignoreChanges": [".github", "*.png"] }',
  };
  test.each([
    ['lombok.config', 'parent core'],
    ['README.md', 'parent'],
    ['docs/guide/index.html', 'parent'],
    ['web/package.json', ''],
    ['.github/workflows/ci.yml', ''],
    ['core/src/main/resources/logo.png', ''],
  ])('%s reaches "%s"', (file, ids) => expect(affectedBy(texts, file)).toBe(ids));

  test('a document that is packed reaches the dependents', () => {
    const packing = { ...mavenProject('core', [], plugin('x', '<in>docs</in>')), ...mavenProject('app', ['core']) };
    expect(affectedBy(packing, 'core/docs/help.md')).toBe('core app');
    expect(affectedBy(packing, 'core/README.md')).toBe('core');
  });
});

describe('a change to tests', () => {
  test('reaches the users of a test-jar, by any classifier', () => {
    const texts = {
      ...mavenProject('base'),
      ...mavenProject('plain', ['base']),
      ...mavenProject('tester', [dependency('base', '<type>test-jar</type><scope>test</scope>')]),
      ...mavenProject('tool', [dependency('base', '<classifier>fixtures</classifier>')]),
      ...mavenProject(
        'shaded',
        [],
        plugin('shade', '<artifactSet><includes><include>g:base</include></includes></artifactSet>'),
      ),
      ...mavenProject('user', ['tester']),
      ...mavenProject('wrapper', ['tool']),
    };
    expect(affectedBy(texts, 'base/src/test/kotlin/A.kt')).toBe('base tester tool wrapper');
  });

  test('reaches those that ask for an Ivy configuration that holds them', () => {
    const own = confs('name="default"', 'name="test"', 'name="all" extends="test"');
    const user = (name: string, mapping: string) => ({
      [`${name}/ivy.xml`]: ivyFile(name, '', own + needs(`name="base" rev="1" conf="${mapping}"`)),
    });
    const texts = {
      'base/ivy.xml': ivyFile('base', 'revision="1"', own),
      ...user('extending', 'default->all'),
      ...user('plain', 'default->default'),
      ...user('same', 'test->@'),
      ...user('wild', 'default->*'),
    };
    expect(affectedBy(texts, 'base/test/ATest.java')).toBe('base extending same wild');
  });

  test('reaches Eclipse projects that have tests, unless they take no test code', () => {
    const entry =
      '<classpathentry kind="src" path="/base"><attributes><attribute name="without_test_code" value="true"/></attributes></classpathentry>';
    const texts = {
      ...eclipseProject('base'),
      ...eclipseProject('seeing', 'base'),
      ...eclipseProject('without', entry),
    };
    expect(affectedBy(texts, 'base/test/ATest.java')).toBe('base seeing');
  });
});

describe('Ant and Ivy', () => {
  const module = (name: string, tasks = '', body = '') => ({
    [`${name}/ivy.xml`]: ivyFile(name, 'revision="1"', body),
    [`${name}/build.xml`]: `<project name="${name}"><import file="../common/common.xml"/><target name="own">${tasks}</target></project>`,
  });
  const texts = {
    'common/common.xml': `<project xmlns:ivy="antlib:org.apache.ivy.ant"><property file="../common/a.properties"/>
      <target name="jar"><ivy:settings file="../common/settings.xml"/><delete dir="../common/old"/></target></project>`,
    'common/settings.xml': '<ivysettings><properties file="${ivy.settings.dir}/b.properties"/></ivysettings>',
    'common/b.properties': '',
    'build.xml': '<project><property file="site.properties"/></project>',
    ...module(
      'a',
      '<copy todir="build"><fileset dir=".." includes="legal/*.txt"/></copy><javac srcdir="test" destdir="build/classes"/>',
    ),
    ...module('b', '', confs('name="default"') + needs('name="a" rev="1" conf="default->default"')),
  };
  test.each([
    ['common/common.xml', 'a b'],
    ['common/a.properties', 'a b'],
    ['common/settings.xml', 'a b'],
    ['common/b.properties', 'a b'],
    ['site.properties', 'a b'],
    ['legal/NOTICE.txt', 'a b'],
    ['legal/notes.html', ''],
    ['common/old/x', ''],
    ['a/test/InTheJar.java', 'a b'],
  ])('%s reaches "%s"', (file, ids) => expect(affectedBy(texts, file)).toBe(ids));
});

test("a file that no script names, in a Gradle project's folder, reaches the projects below", () => {
  const texts = {
    'settings.gradle': "rootProject.name = 'root'\ninclude 'a', 'b'",
    'a/build.gradle': '',
    'b/build.gradle': '',
  };
  expect(affectedBy(texts, 'config/checkstyle.xml')).toBe('a b');
  expect(affectedBy({ ...texts, 'build.gradle': 'version = 1' }, 'config/checkstyle.xml')).toBe('root a b');
  expect(affectedBy(texts, 'README.md')).toBe('');
  expect(affectedBy(texts, 'a/src/main/java/A.java')).toBe('a');
});

test("a pomless module is in the list for Maven, and has its parent's inputs", () => {
  const workspace = workspaceOf({
    ...reactor('core'),
    '.mvn/extensions.xml': `<extensions><extension>${coordinates('tycho-build', '4.0.0', 'org.eclipse.tycho')}</extension></extensions>`,
    'core/META-INF/MANIFEST.MF': 'Bundle-SymbolicName: org.shop.core\nBundle-Version: 1.0.0\n',
    'core/build.properties': 'source.. = src/',
  });
  const listFor = (file: string) =>
    mavenList(workspace, finish(impactOf(workspace, { given: [`/workspace/${file}`] })).affected).selectors;
  expect(listFor('core/src/A.java')).toEqual(['g:org.shop.core']);
  expect(listFor('.mvn/maven.config')).toEqual(['g:root', 'g:org.shop.core']);
});

test("a jar on an Eclipse project's class path", () => {
  expect(affectedBy(eclipseProject('app', '<classpathentry kind="lib" path="../lib/log.jar"/>'), 'lib/log.jar')).toBe(
    'app',
  );
});

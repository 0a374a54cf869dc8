import { describe, expect, test } from 'vitest';
import { finish } from '../../../src/util/steps';
import { MemoryFiles, ROOT } from '../../support/memory-files';
import { edgesOf, indexOf, problemsOf, textAt, workspaceOf } from '../../support/workspace';
import { confs, ivyFile, needs } from './fixtures';

const pair = (asked: string, offered: string, more = {}) => ({
  'app/ivy.xml': ivyFile('app', '', needs(`name="core" ${asked}`)),
  'core/ivy.xml': ivyFile('core', offered),
  ...more,
});

describe('which module a dependency means', () => {
  test.each([
    ['rev="7" branch="x"', '', true],
    ['rev="[1.0]" branch="x"', 'revision="1.0"', true],
    ['rev="1.0.0"', 'revision="1.0"', false],
    ['rev=" 1.10 "', 'revision="1.10"', true],
    ['rev="1.+"', 'revision="1.0" branch="x"', true],
    ['rev="latest.integration"', 'revision="1.0" branch="x"', false],
    ['rev="latest.release"', 'revision="1.0"', false],
    ['rev="latest.milestone"', 'revision="1.0" status="release"', true],
    ['rev="1.0"', 'revision=""', false],
    ['rev="${v}"', 'revision="${v}"', true],
    ['org="Acme" rev="1.0"', 'revision="1.0"', false],
  ])('%s against %s', (asked, offered, links) => {
    expect(edgesOf(workspaceOf(pair(asked, offered)))).toEqual(links ? ['app -> core'] : []);
  });

  test('the settings give default branches and statuses', () => {
    const settings = `<ivysettings><settings defaultBranch="trunk"/>
      <statuses default="gold"><status name="gold"/><status name="silver"/><status name="bronze"/></statuses></ivysettings>`;
    const files = (offered: string) =>
      pair('rev="latest.silver"', `revision="1" branch="trunk" ${offered}`, { 'ivysettings.xml': settings });
    expect(edgesOf(workspaceOf(files('')))).toEqual(['app -> core']);
    expect(edgesOf(workspaceOf(files('status="bronze"')))).toEqual([]);
  });

  test('of several that fit, the last is taken', () => {
    const workspace = workspaceOf(
      pair('rev="1.+"', 'revision="1.5"', { 'old/ivy.xml': ivyFile('core', 'revision="1.1"') }),
    );
    expect(edgesOf(workspace)).toEqual(['app -> acme#core;1.1']);
  });

  test('a near miss is reported, and linked on request', () => {
    const files = pair('rev="1.0"', 'revision="1.1"');
    expect(problemsOf(workspaceOf(files))).toEqual([
      'app/ivy.xml:4:1: info: app asks for core 1.0, the workspace has 1.1, so your edits do not reach it [near-miss]',
    ]);
    expect(edgesOf(workspaceOf(files, { anyVersion: true }))).toEqual(['app -> core']);
  });

  test.each([
    ['rev="${core.rev}"', 'revision="1.1"'],
    ['rev="1.1"', 'revision="${core.rev}"'],
  ])('an unknown revision links by name, with a warning: %s, %s', (asked, offered) => {
    const workspace = workspaceOf(pair(asked, offered));
    expect(edgesOf(workspace)).toEqual(['app -> core']);
    expect(problemsOf(workspace)).toEqual([expect.stringMatching(/-D core.rev=VALUE.*unknown-version/)]);
  });

  test('an unknown organisation links by name too', () => {
    const workspace = workspaceOf(pair('org="${org}" rev="1"', 'revision="1"'));
    expect(edgesOf(workspace)).toEqual(['app -> core']);
    expect(problemsOf(workspace)).toEqual([expect.stringMatching(/-D org=VALUE/)]);
  });

  test('a module that needs itself is warned of, but not one that needs its last release', () => {
    const files = (rev: string) => ({ 'ivy.xml': ivyFile('a', 'revision="2"', needs(`name="a" rev="${rev}"`)) });
    expect(problemsOf(workspaceOf(files('2')))).toEqual([expect.stringContaining('ivy-self-dependency')]);
    expect(problemsOf(workspaceOf(files('1')))).toEqual([]);
  });
});

describe('across systems', () => {
  const pom = (artifact: string, version: string, body = '') =>
    `<project><modelVersion>4.0.0</modelVersion><groupId>acme</groupId><artifactId>${artifact}</artifactId><version>${version}</version>${body}</project>`;

  test.each([
    ['1.+', '1.2', true],
    ['[2,)', '1.2', false],
    ['latest.release', '1.2', true],
    ['latest.release', '1.2-SNAPSHOT', false],
  ])('%s against a Maven project at %s', (rev, version, links) => {
    const files = {
      'app/ivy.xml': ivyFile('app', '', needs(`name="lib" rev="${rev}"`)),
      'lib/pom.xml': pom('lib', version),
    };
    expect(edgesOf(workspaceOf(files))).toEqual(links ? ['app -> lib'] : []);
  });

  test('Maven finds an Ivy module by the name of a jar that it publishes', () => {
    const dependency =
      '<dependency><groupId>acme</groupId><artifactId>core-api</artifactId><version>1</version></dependency>';
    const files = {
      'app/pom.xml': pom('app', '1', `<dependencies>${dependency}</dependencies>`),
      'core/ivy.xml': ivyFile(
        'core',
        'revision="1"',
        '<publications><artifact name="${ivy.module}-api"/></publications>',
      ),
    };
    expect(edgesOf(workspaceOf(files))).toEqual(['app -> core']);
  });
});

describe('declarations', () => {
  const declared = (dependency: string) => {
    const own = confs(
      'name="base" visibility="private"',
      'name="default" extends="base"',
      'name="tools" visibility="private"',
      'name="impl-test" extends="default"',
      'name="latest"',
    );
    const files = { 'app/ivy.xml': ivyFile('app', '', own + needs(dependency)), 'core/ivy.xml': ivyFile('core') };
    return workspaceOf(files).edges[0]!.declarations[0];
  };

  test.each([
    ['', { scope: '*', testOnly: false, exported: true, onClasspath: true, binding: true, removable: true }],
    ['conf="impl-test->default"', { scope: 'impl-test', testOnly: true, exported: false }],
    ['conf="impl-test,default->*"', { scope: 'impl-test,default', testOnly: false, exported: true }],
    ['conf="latest"', { testOnly: false }],
    ['conf="base->default"', { exported: true }],
    ['conf="tools->default"', { exported: false }],
    ['conf="default->sources"', { onClasspath: false }],
  ])('%s', (conf, flags) => {
    expect(declared(`name="core" rev="1" ${conf}`)).toMatchObject(flags);
  });

  test('the range is the whole element, with nested configurations', () => {
    const element = '<dependency name="core" rev="1"><conf name="tools"><mapped name="default"/></conf></dependency>';
    expect([declared(element).scope, textAt(declared(element).location)]).toEqual(['tools', element]);
  });
});

describe('copies', () => {
  const folders = (more: Record<string, string>) =>
    workspaceOf({ 'app/ivy.xml': ivyFile('app'), ...more }).projects.map(({ folder }) => folder.slice(ROOT.length + 1));
  const delivered = (name: string) => ivyFile(name, 'revision="1" publication="20240101120000"');

  test.each([
    { 'app/build/ivy.xml': ivyFile('app', 'revision="1"') },
    { 'app/target/jar/META-INF/ivy.xml': ivyFile('app') },
    { 'app/build/cache/junit/ivy.xml': delivered('junit') },
    { 'repository/acme/app/1/ivy.xml': delivered('app') },
    { 'app/build/classes/A.class': '', 'app/build/poms/ivy.xml': ivyFile('other') },
  ] as Record<string, string>[])('%# is no project', (more) => expect(folders(more)).toEqual(['app']));

  test('a folder named build can be a project', () => {
    const more = {
      'app/build/ivy.xml': ivyFile('tasks'),
      'app/build/build.xml': '<project/>',
      'app/build/tasks.jar': '',
    };
    expect(folders({ ...more, 'build/ivy.xml': ivyFile('build') })).toEqual(['app', 'app/build', 'build']);
  });
});

test('after an edit only that descriptor is read again', () => {
  const files = new MemoryFiles(pair('rev="1"', 'revision="1"', { 'core/build.xml': '<project name="core"/>' }));
  const index = indexOf(files, { systems: ['ivy'] });
  finish(index.read());
  files.reads.length = 0;
  files.write('core/ivy.xml', ivyFile('core', 'revision="2"'));
  index.changed(`${ROOT}/core/ivy.xml`);
  expect(edgesOf(finish(index.read()))).toEqual([]);
  expect(files.reads).toEqual([`${ROOT}/core/ivy.xml`]);
});

test('source folders are those that the build compiles and the usual ones', () => {
  const build = '<project><target name="c"><javac srcdir="code"/><javac srcdir="unit-tests"/></target></project>';
  const { sourceFolders } = workspaceOf({ 'ivy.xml': ivyFile('a'), 'build.xml': build }).projects[0]!.modules[0];
  expect(sourceFolders).toEqual(
    expect.arrayContaining([
      { path: `${ROOT}/code`, testOnly: false },
      { path: `${ROOT}/unit-tests`, testOnly: true },
      { path: `${ROOT}/src`, testOnly: false },
    ]),
  );
});

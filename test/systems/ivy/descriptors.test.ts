import { describe, expect, test } from 'vitest';
import { mappedConfs } from '../../../src/systems/ivy/conf-mapping';
import { IvyModule } from '../../../src/systems/ivy/workspace-module';
import { fuzz } from '../../support/fuzz';
import type { FileTexts } from '../../support/memory-files';
import { edgesOf, problemsOf, workspaceOf } from '../../support/workspace';
import { confs, ivyFile, needs } from './fixtures';

function read(files: FileTexts, properties: Record<string, string> = {}) {
  const workspace = workspaceOf(files, { systems: ['ivy'], properties: new Map(Object.entries(properties)) });
  const app = workspace.projects.find(({ folder }) => folder.endsWith('/app'));
  return {
    descriptor: IvyModule.contentsOf(app?.modules[0])!,
    problems: problemsOf(workspace),
    edges: edgesOf(workspace),
  };
}

describe('configuration mappings', () => {
  test.each([
    ['', '', { a: ['*'], b: ['*'] }],
    ['conf="a"', '', { a: ['a'], b: [] }],
    ['conf="a, b -> x,y; b->z"', '', { a: ['x', 'y'], b: ['x', 'y', 'z'] }],
    ['conf="*,!a->x"', '', { a: [], b: ['x'] }],
    ['conf="a->x;%->y"', '', { a: ['x'], b: ['y'] }],
    ['conf="*->@(default)"', '', { a: ['a(default)'], b: ['b(default)'] }],
    ['conf="a->*,!x"', '', { a: ['*!x'], b: [] }],
    ['conf="a->[org=acme]x,[org!=acme]y"', '', { a: ['x'], b: [] }],
    ['', 'defaultconf="b->x"', { a: [], b: ['x'] }],
    ['conf="a"', 'defaultconfmapping="a->x;b->y"', { a: ['x'], b: [] }],
    ['', 'defaultconfmapping="a->x;b->y"', { a: ['x'], b: ['y'] }],
    ['conf="a"', 'defaultconfmapping="a->x;b->y" confmappingoverride="true"', { a: ['x'], b: ['y'] }],
  ])('%s with %s', (conf, defaults, expected) => {
    const body =
      confs('name="a"', 'name="b" extends="a"') +
      `<dependencies ${defaults}><dependency name="x" rev="1" ${conf}/></dependencies>`;
    const { descriptor, problems } = read({ 'app/ivy.xml': ivyFile('app', '', body) });
    const [dependency] = descriptor.dependencies;
    expect({ a: mappedConfs(dependency!, 'a'), b: mappedConfs(dependency!, 'b') }).toEqual(expected);
    expect(problems).toEqual([]);
  });

  test('an include brings configurations and defaults, and * extends the others', () => {
    const { descriptor } = read({
      'common.xml': '<configurations defaultconf="build->x"><conf name="build"/></configurations>',
      'app/ivy.xml': ivyFile(
        'app',
        '',
        `<configurations><include file="..\\common.xml"/><conf name="all" extends="*"/></configurations>${needs('name="x" rev="1"')}`,
      ),
    });
    expect(descriptor.configurations.get('all')?.extends).toEqual(['build']);
    expect([...descriptor.dependencies[0]!.mapping]).toEqual([['build', ['x']]]);
  });
});

test('publications default to one jar, and their attributes to the module and the type', () => {
  const published = (body: string) =>
    read({ 'app/ivy.xml': ivyFile('app', '', body) }).descriptor.publications.map(({ name, ext }) => `${name}.${ext}`);
  expect(published('')).toEqual(['app.jar']);
  expect(published('<publications/>')).toEqual([]);
  expect(published('<publications><artifact type="war"/><artifact name="b"/></publications>')).toEqual([
    'app.war',
    'b.jar',
  ]);
});

describe('extends', () => {
  const family = (attributes: string, parentFolder = '.') => ({
    [`${parentFolder}/ivy.xml`]: ivyFile('parent', 'revision="3"', needs('name="core" rev="1"')),
    'core/ivy.xml': ivyFile('core'),
    'app/ivy.xml': ivyFile('app', '', '', `<extends organisation="acme" module="parent" revision="9" ${attributes}/>`),
  });

  test('a child takes the revision and the needs of its parent, and no edge to it', () => {
    const { descriptor, edges } = read(family(''));
    expect([descriptor.id.revision, descriptor.dependencies[0]!.location.source.path]).toEqual([
      '3',
      '/workspace/ivy.xml',
    ]);
    expect(edges).toEqual(['parent -> core', 'app -> core']);
  });

  test('extendType limits what is taken', () => {
    expect(read(family('extendType="info"')).edges).toEqual(['parent -> core']);
    expect(read(family('extendType="dependencies"')).descriptor.id.revision).toBeUndefined();
  });

  test('a parent that is not at its location is found in the workspace, or in a repository', () => {
    expect(read(family('', 'shared'))).toMatchObject({ edges: ['app -> core', 'parent -> core'], problems: [] });
    const published = family('', '/home/user/.ivy2/local/acme/parent/9/ivys');
    expect(read(published)).toMatchObject({ edges: ['app -> core'], problems: [] });
  });

  test('a missing parent and one that is its own each give one problem', () => {
    expect(read(family('', '/elsewhere')).problems).toEqual([
      expect.stringMatching(/app\/ivy.xml:2.*ivy-missing-parent/),
    ]);
    const looping = ivyFile(
      'app',
      '',
      '',
      '<extends organisation="acme" module="app" revision="1" location="ivy.xml"/>',
    );
    expect(read({ 'app/ivy.xml': looping }).problems).toEqual([expect.stringContaining('its own ancestor')]);
  });
});

describe('properties', () => {
  const app = { 'app/ivy.xml': ivyFile('app', 'revision="${v}"') };
  const build = (value: string) => `<project><property name="v" value="${value}"/></project>`;
  const settings = (more: string) => ({
    'ivysettings.xml': `<ivysettings><property name="v" value="settings" ${more}/></ivysettings>`,
  });

  test.each([
    [{ 'app/build.xml': build('own'), 'build.xml': build('above') }, 'own'],
    [{ 'app/build.xml': '<project/>', 'build.xml': build('above') }, 'above'],
    [{ 'app/build.properties': 'v=${w}\nw=loose' }, 'loose'],
    [{ 'app/build.xml': build('own'), ...settings('') }, 'settings'],
    [{ 'app/build.xml': build('own'), ...settings('override="false"') }, 'own'],
    [{ ...settings('ifset="nothing"') }, '${v}'],
    [
      {
        'app/build.xml':
          '<project xmlns:ivy="antlib:org.apache.ivy.ant"><ivy:settings file="../etc/main.xml"/></project>',
        'etc/main.xml': '<ivysettings><include file="more/part.xml"/></ivysettings>',
        'etc/more/part.xml': '<ivysettings><properties file="${ivy.settings.dir}/v.properties"/></ivysettings>',
        'etc/more/v.properties': 'v = included',
      },
      'included',
    ],
  ])('source %#', (files, revision) => expect(read({ ...app, ...files }).descriptor.id.revision).toBe(revision));

  test('-D beats the build', () => {
    expect(read({ ...app, 'app/build.xml': build('own') }, { v: 'given' }).descriptor.id.revision).toBe('given');
  });

  test("the module's name is its own build's, never a calling one's", () => {
    const files = { 'app/ivy.xml': ivyFile('${ant.project.name}'), 'build.xml': '<project name="all"/>' };
    expect(read({ ...files, 'app/build.xml': '<project name="shop"/>' }).descriptor.id.name).toBe('shop');
    expect(read(files)).toMatchObject({
      descriptor: { id: { name: 'app' } },
      problems: [expect.stringContaining('ivy-incomplete')],
    });
  });

  test('one that refers to itself or explodes gives one problem', () => {
    expect(read({ ...app, 'app/build.properties': 'v=${w}\nw=${v}' }).problems).toEqual([
      expect.stringContaining('v -> w -> v'),
    ]);
    const doubling = Array.from({ length: 40 }, (_, n) => `p${n}=\${p${n + 1}}\${p${n + 1}}`).join('\n');
    expect(read({ ...app, 'app/build.properties': `v=\${p0}\n${doubling}` }).problems).toEqual([
      expect.stringContaining('limit of 1,000,000'),
    ]);
  });

  test('settings that include themselves end', () => {
    const files = { ...app, 'ivysettings.xml': '<ivysettings><include file="ivysettings.xml"/></ivysettings>' };
    expect(read(files).problems).toEqual([expect.stringContaining('This include loops')]);
  });
});

describe('what Ivy refuses is read with one warning', () => {
  const core = { 'core/ivy.xml': ivyFile('core') };
  const plain = needs('name="core" rev="1"');

  test.each([
    [`<!-- licence -->\n<?xml version="1.0"?>${ivyFile('app', '', plain)}`, 'late-xml-declaration'],
    [ivyFile('app', '', plain).replace('"2.0"', '"2.5"'), 'ivy-unknown-version'],
    [ivyFile('app', '', needs('NAME="core" rev="1"')), 'ivy-not-valid'],
    [ivyFile('app', 'organisation="x"', needs('organization="acme" name="core" rev="1"')), 'ivy-not-valid'],
    [ivyFile('app', '', needs('name="core" rev="1" scope="test"')), 'ivy-not-valid'],
    [ivyFile('app', '', needs('name="core"')), 'ivy-not-valid'],
    [ivyFile('app', '', `stray ${plain}`), 'ivy-not-valid'],
    [ivyFile('app', '', needs('name="core" rev="1" conf="test->default"')), 'ivy-unknown-conf'],
    [ivyFile('app', '', confs('name="a" extends="b"') + plain), 'ivy-unknown-conf'],
    [
      ivyFile(
        'app',
        '',
        `<configurations><include file="\${dir}/c.xml"/></configurations>${needs('name="core" rev="1" conf="a"')}`,
      ),
      '-D dir=VALUE',
    ],
  ])('%#', (text, expected) => {
    const { edges, problems } = read({ ...core, 'app/ivy.xml': text });
    expect(edges).toEqual(['app -> core']);
    expect(problems).toEqual([expect.stringMatching(new RegExp(`warning: .*${expected}`))]);
  });

  test('unless the settings switch validation off', () => {
    const settings = '<ivysettings><settings validate="false"/></ivysettings>';
    expect(read({ 'app/ivy.xml': ivyFile('app', 'colour="red"'), 'ivysettings.xml': settings }).problems).toEqual([]);
  });

  test('another kind of file cannot be read, and the rest is answered', () => {
    const workspace = workspaceOf({ ...core, 'app/ivy.xml': '<ivy-report/>' });
    expect(workspace.projects.map(({ id }) => id)).toEqual(['core']);
    expect(problemsOf(workspace)).toEqual([expect.stringContaining('unreadable-file')]);
  });
});

describe('damaged files leave the rest answered', () => {
  const descriptor = ivyFile(
    'app',
    'revision="${v}"',
    '<configurations><include file="${ivy.settings.dir}/c.xml"/><conf name="a" extends="*"/></configurations>' +
      needs(
        '<dependency name="core" rev="[1,2[" conf="a->[org=x]y(z);%->@"><exclude org="a.*" matcher="regexp"/></dependency>',
      ),
    '<extends organisation="acme" module="core" revision="1" location="../core/ivy.xml"/>',
  );
  const settings = `<ivysettings><property name="v" value="1"/><include url="\${ivy.default.settings.dir}/ivysettings.xml"/>
    <macrodef name="m"><attribute name="d"/><filesystem><ivy pattern="@{d}/[module]"/></filesystem></macrodef>
    <resolvers><chain name="c"><m name="x" d="/r"/><resolver ref="local"/></chain></resolvers>
    <modules><module name="c.*" branch="b"/></modules></ivysettings>`;
  const sound = {
    'app/ivy.xml': descriptor,
    'ivysettings.xml': settings,
    'core/ivy.xml': ivyFile('core', 'revision="1"'),
  };

  test.each(['app/ivy.xml', 'ivysettings.xml'] as const)('%s', (path) => {
    fuzz(sound[path], (bytes) => {
      expect(workspaceOf({ ...sound, [path]: bytes }).projects.map(({ folder }) => folder)).toContain(
        '/workspace/core',
      );
    });
  });
});

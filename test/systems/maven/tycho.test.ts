import { describe, expect, test } from 'vitest';
import { impactOf } from '../../../src/impact/affected';
import { mavenList } from '../../../src/impact/maven-list';
import { moduleOf } from '../../../src/model/workspace';
import { finish } from '../../../src/util/steps';
import { classpath, javaProject } from '../../support/descriptors';
import { MemoryFiles, ROOT } from '../../support/memory-files';
import { edgesOf, indexOf, problemsOf, workspaceOf } from '../../support/workspace';
import { AGGREGATOR, build, coordinates, dependencies, modules, parent, plugin, plugins, pom, tag } from './poms';

const POMLESS = {
  '.mvn/extensions.xml': tag('extensions', tag('extension', coordinates('org.eclipse.tycho:tycho-build:4.0.8'))),
};
const bundle = (folder: string, ...headers: string[]) => ({
  [`${folder}/META-INF/MANIFEST.MF`]: [
    `Bundle-SymbolicName: ${folder.split('/').at(-1)}`,
    'Bundle-Version: 1.0.0.qualifier',
    ...headers,
  ].join('\n'),
});
const root = (names: string[], ...parts: string[]) => ({
  'pom.xml': pom('root:1.0.0-SNAPSHOT', AGGREGATOR, modules(...names), ...parts),
});
const packaged = (name: string, packaging: string) => ({
  [`${name}/pom.xml`]: pom(`${name}:1.0.0-SNAPSHOT`, parent('root:1.0.0-SNAPSHOT'), tag('packaging', packaging)),
});
const notToRoot = (files: Record<string, string>) =>
  edgesOf(workspaceOf(files)).filter((edge) => !edge.endsWith(' root'));

describe('a pomless build', () => {
  const BUILD = {
    ...POMLESS,
    ...root(['bundles', 'all', 'releng']),
    ...bundle('bundles/core'),
    ...bundle('bundles/ui', 'Require-Bundle: core'),
    'bundles/build.properties': 'pom.model.groupId = g.bundles',
    'all/feature.xml': '<feature id="shop" version="2.0.0"><plugin id="ui" version="0.0.0"/></feature>',
    'releng/updates/category.xml': '<site><feature id="shop" version="2.0.0.qualifier"/></site>',
    'releng/app/shop.product':
      '<product uid="shop.app" type="features"><features><feature id="shop"/></features></product>',
    'releng/platform/2024.target': '<target/>',
  };

  test('has the modules that Tycho makes, under its coordinates', () => {
    const workspace = workspaceOf(BUILD);
    expect(problemsOf(workspace)).toEqual([]);
    expect(workspace.projects.map((project) => moduleOf(project, 'maven')?.longNames[1])).toEqual([
      'g:root:1.0.0-SNAPSHOT',
      'g:shop:2.0.0',
      'g.bundles:core:1.0.0-SNAPSHOT',
      'g.bundles:ui:1.0.0-SNAPSHOT',
      'g:shop.app:1.0.0-SNAPSHOT',
      'g:2024:1.0.0-SNAPSHOT',
      'g:updates.eclipse-repository:1.0.0-SNAPSHOT',
    ]);
    expect(edgesOf(workspace)).toContain('core -> root');
  });

  test('gives Maven all that a change reaches', () => {
    const workspace = workspaceOf(BUILD);
    const { affected } = finish(impactOf(workspace, { given: [`${ROOT}/bundles/core/src/A.java`] }));
    expect(mavenList(workspace, affected).selectors.join()).toBe(
      'g.bundles:core,g.bundles:ui,g:shop,g:shop.app,g:updates.eclipse-repository',
    );
  });

  test('needs the extension, and follows it when it comes', () => {
    const files = new MemoryFiles({ ...root(['a', 'b']), ...bundle('a'), ...bundle('b') });
    const index = indexOf(files);
    expect(problemsOf(finish(index.read()))).toEqual([
      expect.stringContaining('lists modules that have no POM: a and b'),
    ]);
    files.write('.mvn/extensions.xml', POMLESS['.mvn/extensions.xml']);
    index.changed(`${ROOT}/.mvn/extensions.xml`);
    expect(edgesOf(finish(index.read()))).toEqual(['a -> root', 'b -> root']);
  });

  test('takes its modules from pom.tycho, its parent from build.properties, and inherits dependencies', () => {
    const files = {
      ...POMLESS,
      ...root(['parts', 'base', 'lib']),
      'parts/pom.tycho': '# The plug-ins\na\n',
      ...bundle('parts/a'),
      'parts/a/build.properties': 'tycho.pomless.parent = ../../base',
      'base/pom.xml': pom('base:1', AGGREGATOR, dependencies('lib:1')),
      'lib/pom.xml': pom('lib:1'),
    };
    expect(notToRoot(files)).toEqual(['base -> lib', 'a -> lib', 'a -> base']);
  });

  test('says why a listed file makes no module', () => {
    expect(problemsOf(workspaceOf({ ...BUILD, 'releng/updates/category.xml': '' }))).toEqual([
      expect.stringMatching(/^releng\/updates\/category.xml:1:1: error: .* describes no bundle/),
    ]);
  });

  test('keeps the test data of a module out', () => {
    const { projects } = workspaceOf({ ...BUILD, 'bundles/ui/projects/one/pom.xml': pom('core:1') });
    expect(projects).toHaveLength(7);
  });
});

describe('sites and products', () => {
  const PARTS = {
    ...bundle('core'),
    'all/feature.xml': '<feature id="all" version="1.0.0"/>',
    'site/.project': javaProject('site'),
  };
  const product = (attributes: string) =>
    `<product uid="p" ${attributes}><plugins><plugin id="core"/></plugins><features><feature id="all"/></features></product>`;

  test.each([
    ['category.xml', '<site><bundle id="core"/><iu id="all.feature.group"/></site>', ['site ~> core', 'site ~> all']],
    ['a.product', product('useFeatures="false"'), ['site ~> core']],
    ['a.product', product('useFeatures="true"'), ['site ~> all']],
    ['a.product', product('type="mixed"'), ['site ~> core', 'site ~> all']],
    ['category.xml', '<categories', []],
  ])('%s with %s', (name, text, edges) => {
    const workspace = workspaceOf({ ...PARTS, [`site/${name}`]: text });
    expect([edgesOf(workspace), problemsOf(workspace)]).toEqual([edges, []]);
  });

  test("a product in a plug-in's folder is no need of that plug-in", () => {
    expect(notToRoot({ ...PARTS, 'core/launch.product': product('type="mixed"') })).toEqual([]);
  });
});

test.each([
  [tag('target', tag('artifact', coordinates('platform:1.0.0-SNAPSHOT')))],
  [tag('target', tag('file', '${project.basedir}/../platform/a.target'))],
  [tag('dependency-resolution', tag('extraRequirements', tag('requirement', tag('id', 'platform'))))],
])('only plug-ins need what the target platform names: %s', (configuration) => {
  const configured = plugin('org.eclipse.tycho:target-platform-configuration:4', tag('configuration', configuration));
  const files = {
    ...root(['core', 'tool', 'platform'], build(plugins(configured))),
    ...packaged('core', 'eclipse-plugin'),
    ...packaged('tool', 'jar'),
    ...packaged('platform', 'eclipse-target-definition'),
  };
  expect(notToRoot(files)).toEqual(['core ~> platform']);
});

test.each([
  'jars.extra.classpath = platform:/plugin/z/lib/x.jar, platform:/plugin/absent, lib/own.jar',
  'extra.. = ../z/lib/x.jar',
])('%s needs the plug-in that holds the jar', (line) => {
  expect(notToRoot({ ...bundle('a'), ...bundle('z'), 'a/build.properties': line })).toEqual(['a ~> z']);
});

test("Tycho's POM does not drift from .classpath while the manifest has the need", () => {
  const files = {
    ...root(['core', 'ui']),
    ...packaged('core', 'eclipse-plugin'),
    ...packaged('ui', 'eclipse-plugin'),
    ...bundle('core'),
    'core/.project': javaProject('core'),
    'ui/.project': javaProject('ui'),
    'ui/.classpath': classpath(['core']),
  };
  expect(problemsOf(workspaceOf({ ...files, ...bundle('ui', 'Require-Bundle: core') }))).toEqual([]);
  expect(problemsOf(workspaceOf({ ...files, ...bundle('ui') }))).toEqual([expect.stringContaining('[drift]')]);
});

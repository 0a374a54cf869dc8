import { describe, expect, test } from 'vitest';
import { readWorkspace } from '../../../src/cli/workspace-command';
import { editedText } from '../../../src/model/source';
import { osgi } from '../../../src/systems/osgi/system';
import { parseFeatureMatch, parseRange, parseVersion } from '../../../src/systems/osgi/version';
import { folderWith } from '../../support/disk';
import { fuzz } from '../../support/fuzz';
import type { FileTexts } from '../../support/memory-files';
import { edgesOf, problemsOf, textAt, workspaceOf } from '../../support/workspace';
import { description } from '../eclipse/fixtures';

const manifest = (name: string, ...headers: string[]) =>
  [`Bundle-SymbolicName: ${name};singleton:=true`, ...headers, ''].join('\n');
const bundle = (name: string, ...headers: string[]) => ({
  [`${name}/META-INF/MANIFEST.MF`]: manifest(name, ...headers),
});
const workspaceWith = (...parts: FileTexts[]) => workspaceOf(Object.assign({}, ...parts));
const edgesWith = (...parts: FileTexts[]) => edgesOf(workspaceWith(...parts));

describe('Require-Bundle', () => {
  test("names a bundle, not a project, and the target platform's bundles are not missing", () => {
    const texts = {
      ...bundle('app', 'Require-Bundle: org.eclipse.ui, core;resolution:=optional;visibility:=reexport'),
      ...bundle('core'),
      'core/.project': description('Shop Core'),
      'decoy/.project': description('core'),
    };
    const workspace = workspaceOf(texts);
    expect(edgesOf(workspace)).toEqual(['app -> Shop Core']);
    expect(workspace.problems).toEqual([]);
    expect(workspace.edges[0]!.declarations).toMatchObject([{ kind: 'require-bundle', exported: true }]);
    expect(edgesOf(workspaceOf(texts, { systems: ['osgi'] }))).toEqual(['app -> core']);
  });

  test('takes the highest version in range', () => {
    const copies = ['1.0', '1.10', '1.9', '2.0'].map((version) => ({
      [`${version}/META-INF/MANIFEST.MF`]: manifest('core', `Bundle-Version: ${version}`),
    }));
    expect(edgesWith(bundle('app', 'Require-Bundle: core;bundle-version="[1,2)"'), ...copies)).toEqual([
      'app -> core_1.10.0',
    ]);
  });

  test('another version is a near miss, and a range that cannot be read links by name', () => {
    const asking = (range: string) => ({
      ...bundle('app', `Require-Bundle: core;bundle-version="${range}"`),
      ...bundle('core', 'Bundle-Version: 1.1'),
    });
    expect(edgesWith(asking('2.0'))).toEqual([]);
    expect(problemsOf(workspaceOf(asking('2.0')))).toEqual([
      expect.stringContaining('app asks for core 2.0, the workspace has 1.1.0'),
    ]);
    expect(edgesOf(workspaceOf(asking('2.0'), { anyVersion: true }))).toEqual(['app -> core']);
    expect(edgesWith(asking('[1,'))).toEqual(['app -> core']);
    expect(workspaceOf(asking('[1,')).problems).toMatchObject([{ code: 'invalid-version' }]);
  });
});

describe('Import-Package', () => {
  const exporters = {
    ...bundle('one', 'Export-Package: p;q;version=1;uses:="x,y"'),
    ...bundle('two', 'Export-Package: p;version="2"'),
  };

  test.each([
    ['p', ['app -> two']],
    ['p;version="[1,2)"', ['app -> one']],
    ['p;q', ['app -> two', 'app -> one']],
    ['p;bundle-symbolic-name=one', ['app -> one']],
    ['p;version=3', []],
    ['x', []],
  ])('%s gives %j', (clause, edges) => {
    expect(edgesWith(exporters, bundle('app', `Import-Package: ${clause}`))).toEqual(edges);
  });

  test('its own export is no edge, unless another is higher', () => {
    expect(edgesWith(exporters, bundle('app', 'Import-Package: p', 'Export-Package: p;version=2'))).toEqual([]);
    expect(edgesWith(exporters, bundle('app', 'Import-Package: p', 'Export-Package: p'))).toEqual(['app -> two']);
  });

  test('a mandatory attribute must be asked for', () => {
    const split = bundle('part', 'Export-Package: p;part=split;mandatory:=part');
    expect(edgesWith(split, bundle('app', 'Import-Package: p'))).toEqual([]);
    expect(edgesWith(split, bundle('app', 'Import-Package: p;part=split'))).toEqual(['app -> part']);
  });

  test('among equal exporters it takes a required one, and else estimates without binding', () => {
    const equals = { ...bundle('one', 'Export-Package: p'), ...bundle('two', 'Export-Package: p') };
    expect(edgesWith(equals, bundle('app', 'Import-Package: p', 'Require-Bundle: two'))).toEqual(['app -> two']);
    const estimated = workspaceWith(equals, bundle('app', 'Import-Package: p'));
    expect(edgesOf(estimated)).toEqual(['app ~> one']);
    expect(estimated.problems).toMatchObject([{ code: 'ambiguous-package' }]);
  });
});

test("a fragment needs its host, and only an extensible host's users need its fragments", () => {
  const others = {
    ...bundle('app', 'Require-Bundle: host'),
    ...bundle('f1', 'Fragment-Host: host', 'Export-Package: p'),
    ...bundle('f2', 'Fragment-Host: host'),
  };
  const plain = workspaceWith(others, bundle('host', 'Import-Package: p'));
  expect(edgesOf(plain)).toEqual(['app -> host', 'f1 -> host', 'f2 -> host']);
  expect(plain.edges[1]!.declarations).toMatchObject([{ kind: 'fragment-host', removable: false }]);
  expect(edgesWith(others, bundle('host', 'Eclipse-ExtensibleAPI: true'))).toEqual([
    'app -> host',
    'app -> f1',
    'app -> f2',
    'f1 -> host',
    'f2 -> host',
  ]);
});

test("a fragment that imports its extensible host's packages follows the other fragments, but never in a cycle", () => {
  const host = bundle('host', 'Eclipse-ExtensibleAPI: true', 'Export-Package: p');
  const fragment = (name: string, ...headers: string[]) => bundle(name, 'Fragment-Host: host', ...headers);
  expect(edgesWith(host, fragment('f1', 'Import-Package: p'), fragment('f2'))).toContain('f1 -> f2');
  expect(edgesWith(host, fragment('f1', 'Import-Package: p'), fragment('f2', 'Import-Package: p'))).toEqual([
    'f1 -> host',
    'f2 -> host',
  ]);
});

test("a library that a bundle packs and exports without a version is no near miss, but the bundle's own package is", () => {
  const codesFor = (name: string) =>
    workspaceWith(
      bundle('com.shop.core', `Export-Package: ${name}`),
      bundle('app', `Import-Package: ${name};version=3`),
    ).problems.map(({ code }) => code);
  expect([codesFor('org.apache.commons.lang3'), codesFor('com.shop.api')]).toEqual([[], ['near-miss']]);
});

test('build.properties adds bundles and source folders', () => {
  const workspace = workspaceWith(bundle('app'), bundle('core'), {
    'app/build.properties': 'source.. = src/\nadditional.bundles = x,\\\n   core\n',
  });
  expect(edgesOf(workspace)).toEqual(['app -> core']);
  expect(textAt(workspace.edges[0]!.declarations[0].location)).toBe('core');
  expect(workspace.projects[0]!.modules[0].sourceFolders).toEqual([{ path: '/workspace/app/src', testOnly: false }]);
});

test('a feature needs its contents and prerequisites, and its id is no bundle name', () => {
  const contents = '<plugin id="core" version="0.0.0"/><includes id="base"/><requires><import plugin="ui"/></requires>';
  expect(
    edgesWith(bundle('core'), bundle('ui'), bundle('base'), {
      'all/feature.xml': `<feature id="all">${contents}</feature>`,
      'base-feature/feature.xml': '<feature id="base" version="1.0.0"/>',
      'karaf/feature.xml': '<features name="other"/>',
    }),
  ).toEqual(['all ~> core', 'all ~> base.feature.group', 'all ~> ui']);
});

test("a manifest among a project's resources is no project, unless PDE's settings point at it", () => {
  const texts = {
    'app/.project': description('app'),
    'app/bundle/META-INF/MANIFEST.MF': manifest('inner', 'Require-Bundle: core'),
    ...bundle('core'),
  };
  expect(workspaceOf(texts).projects.map(({ id }) => id)).toEqual(['app', 'core']);
  expect(edgesWith(texts, { 'app/.settings/org.eclipse.pde.core.prefs': 'BUNDLE_ROOT_PATH=bundle' })).toEqual([
    'app -> core',
  ]);
});

describe('manifest syntax', () => {
  const withManifest = (text: string | Buffer) =>
    workspaceWith(bundle('core', 'Export-Package: prés'), { 'app/META-INF/MANIFEST.MF': text });

  test.each([
    ['a break inside a name', 'Bundle-SymbolicName: app\r\nRequire-Bundle: x,co\r\n re\r\n'],
    ['CR alone, no space and no last break', 'Bundle-SymbolicName:app\rrequire-bundle:core'],
    ['a repeated header', manifest('app', 'Require-Bundle: x', 'Require-Bundle: core')],
    ['a break inside a character', Buffer.from('Bundle-SymbolicName: app\nImport-Package: pr\xc3\n \xa9s\n', 'latin1')],
  ])('%s', (_, text) => expect(edgesOf(withManifest(text))).toEqual(['app -> core']));

  test('a blank line ends the headers', () => {
    expect(edgesOf(withManifest(manifest('app', '', 'Require-Bundle: core')))).toEqual([]);
  });

  test.each([
    [manifest('app', 'Require-Bundle: x,', '\tcore'), ':3:1: .*no header'],
    [manifest('app', '<<<<<<< HEAD'), ':2:1: .*merge conflict'],
  ])('%j is refused', (text, message) => {
    expect(problemsOf(withManifest(text))).toEqual([expect.stringMatching(message)]);
  });

  test('a quote that is not closed takes the rest of its header, with a warning', () => {
    const workspace = withManifest(manifest('app', 'Require-Bundle: core;note="a, other'));
    expect(edgesOf(workspace)).toEqual(['app -> core']);
    expect(problemsOf(workspace)).toEqual([expect.stringMatching(/:2:1: warning: .*\[open-quote\]/)]);
  });

  test("a plain jar's broken manifest is no problem", () => {
    expect(withManifest('').problems).toEqual([]);
  });
});

test.each([
  ['1.2', '1.10.0', true],
  ['[1,2)', '2.0.0', false],
  ['[1,2]', '2.0.0', true],
  ['[1,2]', '2.0.0.qualifier', false],
  ['(1, 2)', '1.0.0', false],
  ['(1, 2)', '1.0.0.a', true],
])('the range %s with %s is %s', (range, version, fits) => {
  expect(parseRange(range)!(parseVersion(version)!)).toBe(fits);
});

test.each([
  ['1.2.0.qualifier', 'perfect', '1.2.0.v5', true],
  ['1.2.0', 'perfect', '1.2.1', false],
  ['1.2.0', 'equivalent', '1.3.0', false],
  ['1.2.0', 'compatible', '1.3.0', true],
  ['1.2.0', 'compatible', '2.0.0', false],
  ['1.2.0', 'greaterOrEqual', '2.0.0', true],
])("a feature's %s, %s, with %s is %s", (asked, rule, version, fits) => {
  expect(parseFeatureMatch(asked, rule)!(parseVersion(version)!)).toBe(fits);
});

describe('removing the edge to core', () => {
  function afterRemoval(texts: FileTexts) {
    const workspace = workspaceWith(bundle('app'), bundle('core', 'Export-Package: p,q'), texts);
    const { declarations } = workspace.edges[0]!;
    return editedText(declarations[0].location.source.text, osgi.removalEdits!(declarations));
  }

  test.each([
    ['Require-Bundle: core;bundle-version="[0,2)",\n a', ['Require-Bundle: a']],
    ['Require-Bundle: a,\n co\n re,\n b', ['Require-Bundle: a,\n b']],
    ['Require-Bundle: a,\n core', ['Require-Bundle: a']],
    ['Require-Bundle: old\nRequire-Bundle: core', []],
    ['Import-Package: a,\n p,\n q\nRequire-Bundle: core', ['Import-Package: a']],
    ['Import-Package: p;a;version=0,b;q', ['Import-Package: a;version=0,b']],
    ['Import-Package: p;q;version=0,b', ['Import-Package: b']],
  ])('from %j leaves %j', (header, left) => {
    expect(afterRemoval(bundle('app', header, 'Last: x'))).toBe(manifest('app', ...left, 'Last: x'));
  });

  test.each([
    ['additional.bundles = a,\\\r\n  core\r\nx=y', 'additional.bundles = a\r\nx=y'],
    ['additional.bundles = core,\\\n  a\n', 'additional.bundles = a\n'],
    ['x=y\nadditional.bundles = core\n', 'x=y\n'],
  ])('from %j leaves %j', (before, after) => {
    expect(afterRemoval({ 'app/build.properties': before })).toBe(after);
  });
});

const SAMPLES: Record<string, string> = {
  ...bundle(
    'app',
    'Bundle-Version: 1.0.0.q',
    'Require-Bundle: core;bundle-version="[0,2)",\r\n x',
    'Import-Package: p;q;version=0',
    'Export-Package: r;mandatory:="a"',
  ),
  'app/build.properties': 'source.. = src/\nadditional.bundles = a,\\\n  core\n',
  'all/feature.xml':
    '<feature id="all" version="1"><plugin id="core" version="0.0.0"/><requires><import feature="x" version="1"/></requires></feature>',
};

test.each(Object.keys(SAMPLES))('a damaged %s leaves the rest answered, and its edges removable', (path) => {
  fuzz(SAMPLES[path]!, (damaged) => {
    const workspace = workspaceWith(SAMPLES, bundle('core', 'Export-Package: p'), { [path]: damaged });
    expect(workspace.projects.map(({ folder }) => folder)).toContain('/workspace/core');
    for (const declaration of workspace.edges.flatMap((edge) => edge.declarations)) {
      expect(osgi.removalEdits!([declaration])).not.toEqual([]);
    }
  });
});

test.each([
  [`Require-Bundle: ${'core,'.repeat(250_000)}core`, 'limit of 250,000 names and values'],
  [`Notes: ${'x'.repeat(9_000_000)}`, '8 MB'],
])('a manifest past a limit is refused by a message that names it (%#)', (header, limit) => {
  const workspace = readWorkspace({ directory: [folderWith({ ...bundle('app', header), ...bundle('core') })] });
  expect(problemsOf(workspace)).toEqual([expect.stringContaining(limit)]);
});

test("the sections of a signed bundle's manifest count towards no limit", () => {
  const signed = bundle('app', 'Require-Bundle: core', '\nName: a\n'.repeat(130_000));
  expect(edgesWith(signed, bundle('core'))).toEqual(['app -> core']);
});

import { expect, test } from 'vitest';
import { descriptorsOf, type Workspace } from '../../../src/model/workspace';
import { fuzz } from '../../support/fuzz';
import { ROOT } from '../../support/memory-files';
import { eclipseProjects, edgesOf, problemsOf, workspaceOf } from '../../support/workspace';
import { pomFile } from '../ant/builds';

const entry = (name: string, more = '') => `<orderEntry type="module" module-name="${name}" ${more}/>`;
const iml = (entries = '', { root = '', attributes = 'type="JAVA_MODULE"', source = 'src' } = {}) =>
  `<module ${attributes} version="4"><component name="NewModuleRootManager"><content url="file://$MODULE_DIR$${root}">` +
  (source && `<sourceFolder url="file://$MODULE_DIR$${root}/${source}" isTestSource="false"/>`) +
  `</content>${entries}</component></module>`;
const list = (...paths: string[]) =>
  '<project><component name="ProjectModuleManager"><modules>' +
  paths.map((path) => `<module filepath="$PROJECT_DIR$/${path}"/>`).join('') +
  '</modules></component></project>';
const idsOf = ({ projects }: Workspace) => projects.map(({ id }) => id);

test('an entry is a need, with its scope', () => {
  const workspace = workspaceOf({
    'app/app.iml': iml(
      entry('a', 'exported=""') + entry('b', 'scope="TEST"') + entry('c', 'scope="RUNTIME"') + entry('gone'),
    ),
    ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`${name}/${name}.iml`, iml()])),
  });
  expect(edgesOf(workspace)).toEqual(['app -> a', 'app -> b', 'app ~> c']);
  expect(workspace.edges.map(({ declarations }) => declarations[0])).toMatchObject([
    { system: 'intellij', exported: true, testOnly: false },
    { scope: 'test', exported: false, testOnly: true },
    { scope: 'runtime' },
  ]);
  expect(problemsOf(workspace)).toEqual([expect.stringMatching(/app needs gone.*\[missing-project\]/)]);
});

test.each(['shop/.idea/modules.xml', 'shop/shop.ipr'])('%s says which modules there are, wherever they lie', (file) => {
  const workspace = workspaceOf({
    [file]: list('.idea/shop.iml', '.idea/modules/core.iml', 'lost/lost.iml'),
    'shop/.idea/shop.iml': iml(entry('core') + entry('lost')),
    'shop/.idea/modules/core.iml': iml('', { root: '/../../core' }),
    'shop/core/old-name.iml': iml(),
  });
  expect(workspace.projects.map(({ folder }) => folder)).toEqual([`${ROOT}/shop`, `${ROOT}/shop/core`]);
  expect(edgesOf(workspace)).toEqual(['shop -> core']);
  expect(problemsOf(workspace)).toEqual([expect.stringContaining('lists lost.iml')]);
});

test('a name means the module of the same project, or else the nearest', () => {
  const pair = (top: string) => ({ [`${top}/app/app.iml`]: iml(entry('util')), [`${top}/util/util.iml`]: iml() });
  const workspace = workspaceOf({
    ...pair('a'),
    ...pair('b'),
    ...pair('c'),
    'c/.idea/modules.xml': list('app/app.iml', 'util/util.iml'),
  });
  expect(edgesOf(workspace)).toEqual(['a', 'b', 'c'].map((top) => `app@${top}/app -> util@${top}/util`));
});

test('mirrors of a Maven build add no project, edge or problem, however stale', () => {
  const workspace = workspaceOf({
    'all.iml': iml('', { source: '' }),
    'app/pom.xml': pomFile('g:app:1', ['g:core:1']),
    'app/Old.iml': iml(entry('gone')),
    'app/Older.iml': iml(),
    'app/broken.iml': '<<<<<<< HEAD',
    'app/src/main/main.iml': iml('', { source: 'java' }),
    'app/web/web.iml': iml('', { attributes: 'type="WEB_MODULE"' }),
    'app/gen/gen.iml': iml('', { attributes: 'external.system.id="Maven"' }),
    'core/pom.xml': pomFile('g:core:1'),
    'core/Kernel.iml': iml(entry('Old')),
  });
  expect([idsOf(workspace), edgesOf(workspace), problemsOf(workspace)]).toEqual([['app', 'core'], ['app -> core'], []]);
  expect(descriptorsOf(workspace.projects[1]!)).toEqual([`${ROOT}/core/pom.xml`, `${ROOT}/core/Kernel.iml`]);
});

test('a module of its own links to a mirror, and leaves a taken id alone', () => {
  const workspace = workspaceOf({
    'core/pom.xml': pomFile('g:core:1'),
    'core/kernel.iml': iml(),
    'tool/core.iml': iml(entry('kernel')),
  });
  expect(edgesOf(workspace)).toEqual(['core@tool -> core']);
});

test('a mirror gives the needs of a project whose other files name none', () => {
  const workspace = workspaceOf({ ...eclipseProjects({ a: [], b: [] }), 'a/a.iml': iml(entry('b')), 'b/b.iml': iml() });
  expect(edgesOf(workspace)).toEqual(['a ~> b']);
});

test('a project in another language has no modules, and a broken file of a Java one is an error', () => {
  expect(workspaceOf({ 'site.iml': iml('', { attributes: 'type="PYTHON_MODULE"' }) }).projects).toEqual([]);
  const workspace = workspaceOf({ 'a/a.iml': iml(entry('b')), 'b/b.iml': '<module>' });
  expect(problemsOf(workspace)).toEqual([expect.stringMatching(/^b\/b.iml:.*\[unreadable-file\]/)]);
});

test('a damaged file costs no other module', () => {
  fuzz(iml(entry('b')), (bytes) => expect(idsOf(workspaceOf({ 'a/a.iml': bytes, 'b/b.iml': iml() }))).toContain('b'));
});

import { expect, test } from 'vitest';
import { descriptorsOf } from '../../../src/model/workspace';
import { ROOT, type FileTexts } from '../../support/memory-files';
import { eclipseProjects, edgesOf, problemsOf, workspaceOf } from '../../support/workspace';

const ivy = (name: string, ...needs: string[]) =>
  `<ivy-module version="2.0"><info organisation="o" module="${name}"/><dependencies>` +
  needs.map((need) => `<dependency name="${need}" rev="1"/>`).join('') +
  '</dependencies></ivy-module>';
const build = (tasks: string) =>
  `<project name="app" xmlns:ivy="antlib:org.apache.ivy.ant"><target name="t">${tasks}</target></project>`;
const resolves = (...files: string[]) => build(files.map((file) => `<ivy:resolve file="${file}"/>`).join(''));
const container = (options: string) => ({
  ...eclipseProjects({ app: [] }),
  'app/.classpath': `<classpath><classpathentry kind="con" path="org.apache.ivyde.eclipse.cpcontainer.IVYDE_CONTAINER/${options}"/></classpath>`,
});
const withCore = (texts: FileTexts) => workspaceOf({ 'core/ivy.xml': ivy('core'), ...texts });
const foldersOf = (texts: FileTexts) => workspaceOf(texts).projects.map(({ folder }) => folder.slice(ROOT.length));

test.each([
  ['app/config/ivy.xml', { 'app/build.xml': resolves('config/ivy.xml') }],
  ['app/ivy-app.xml', { 'app/build.xml': resolves('ivy-${ant.project.name}.xml') }],
  ['descriptors/app.xml', { 'app/build.xml': resolves('../descriptors/app.xml') }],
  [
    'app/build/ivy.xml',
    { 'app/build.xml': build('<property name="ivy.dep.file" value="build/ivy.xml"/><ivy:retrieve/>') },
  ],
  [
    'app/deps.xml',
    {
      'app/build.xml': '<project><import file="../common.xml"/></project>',
      'common.xml': build('<ivy:cachepath file="deps.xml"/>'),
    },
  ],
  ['app/my ivy/deps.xml', container('?project=app&amp;ivyXmlPath=my+ivy%2Fdeps.xml&amp;confs=*')],
  ['app/ivy/ivy.xml', container('?ivyXmlPath=%24%7Bworkspace_loc%3Aapp%2Fivy%2Fivy.xml%7D')],
  ['app/etc/ivy.xml', container('etc/ivy.xml/default')],
])('%s describes the project that names it', (path, namer) => {
  const workspace = withCore({ ...namer, [path]: ivy('app', 'core') });
  expect([edgesOf(workspace), problemsOf(workspace)]).toEqual([['app -> core'], []]);
  expect(workspace.projects.map(({ folder }) => folder)).toEqual([`${ROOT}/app`, `${ROOT}/core`]);
  expect(descriptorsOf(workspace.projects[0]!)).toContain(`${ROOT}/${path}`);
});

test("such a file sees its project's properties", () => {
  const workspace = withCore({
    'app/build.xml': resolves('config/ivy.xml'),
    'app/config/ivy.xml': ivy('${ant.project.name}', 'core'),
  });
  expect([edgesOf(workspace), problemsOf(workspace)]).toEqual([['app -> core'], []]);
});

test('a further file adds needs that do not bind, and no project', () => {
  const workspace = withCore({
    'app/build.xml': resolves('ivy-test.xml', 'ivy.xml'),
    'app/ivy.xml': ivy('app'),
    'app/ivy-test.xml': ivy('app-test', 'app', 'core'),
  });
  expect([workspace.projects.length, edgesOf(workspace), problemsOf(workspace)]).toEqual([2, ['app ~> core'], []]);
});

test('a root that resolves its modules does not take them over, and a file that all share is no one’s', () => {
  expect(
    foldersOf({ 'build.xml': resolves('a/ivy.xml', 'b/ivy.xml'), 'a/ivy.xml': ivy('a'), 'b/ivy.xml': ivy('b') }),
  ).toEqual(['/a', '/b']);
  expect(foldersOf({ 'build.xml': resolves('a/deps.xml'), 'a/deps.xml': ivy('a'), 'a/src/A.java': '' })).toEqual([
    '/a',
  ]);
  expect(
    foldersOf({
      'a/build.xml': resolves('../tools.xml'),
      'b/build.xml': resolves('../tools.xml'),
      'tools.xml': ivy('tools'),
    }),
  ).toEqual([]);
});

test.each(['<project name="ivy-targets"/>', '<ivysettings/>'])('an ivy.xml that holds %s is no descriptor', (text) => {
  const workspace = withCore({ 'common/ivy.xml': text });
  expect([workspace.projects.length, problemsOf(workspace)]).toEqual([1, []]);
});

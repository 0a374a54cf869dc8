import { expect, test } from 'vitest';
import { fuzz } from '../../support/fuzz';
import { edgesOf, problemsOf, textAt, workspaceOf } from '../../support/workspace';
import { classpath, jarOf, library } from './plain';

const descriptor = (type: string, data: string, more = '') =>
  `<project><type>org.netbeans.modules.${type}</type><configuration><data>${data}</data>${more}</configuration></project>`;
const files = (folder: string, xml: string | Buffer, properties = '', targets = '') => ({
  [`${folder}/build.xml`]: `<project name="generated"><import file="nbproject/build-impl.xml"/><!-- <target name="-post-jar"/> -->${targets}</project>`,
  [`${folder}/nbproject/project.xml`]: xml,
  [`${folder}/nbproject/project.properties`]: `dist.dir=dist\ndist.jar=\${dist.dir}/${folder}.jar\n${properties}`,
});
const references = (...names: string[]) =>
  `<references>${names.map((name) => `<reference><foreign-project>${name}</foreign-project></reference>`).join('')}</references>`;
const java = (name: string, properties = '', more = '', targets = '') =>
  files(name, descriptor('java.j2seproject', `<name>${name}</name>`, more), properties, targets);

test('a reference leads to a folder, or where that is on another disk to a name', () => {
  const properties = 'project.Tools=../util\nproject.core=C:\\\\Users\\\\ann\\\\core\nproject.gone=../gone';
  const workspace = workspaceOf({
    ...java('app', properties, references('Tools', 'core', 'gone')),
    ...java('util'),
    ...java('core'),
  });
  expect(edgesOf(workspace)).toEqual(['app -> util', 'app -> core']);
  expect(problemsOf(workspace)).toEqual([
    expect.stringMatching(/^app\/nbproject\/project.xml:.*app needs gone.*\[missing-project\]/),
  ]);
});

test('a reference that only the tests take is for tests', () => {
  const properties = 'project.util=../util\njavac.test.classpath=${javac.classpath}:${project.util}/dist/util.jar';
  expect(
    edgesOf(workspaceOf({ ...java('app', properties, references('util')), ...java('util') }, { withoutTests: true })),
  ).toEqual([]);
});

test('jars link NetBeans projects and plain builds both ways', () => {
  const workspace = workspaceOf({
    ...java(
      'app',
      `file.reference.util.jar=${jarOf('util')}\njavac.classpath=\\\n  lib/a.jar:\\\n  \${file.reference.util.jar}`,
    ),
    'tool/build.xml': library('tool', classpath(jarOf('app'), 'lib/app.jar')),
    'util/build.xml': library('util'),
  });
  expect(edgesOf(workspace)).toEqual(['app -> util', 'tool -> app']);
  expect(textAt(workspace.edges[0]!.declarations[0].location)).toBe('${file.reference.util.jar}');
});

test("the user's own targets count", () => {
  const targets = `<target name="-post-jar"><copy file="${jarOf('util')}" todir="dist"/></target>`;
  const workspace = workspaceOf({ ...java('app', '', '', targets), ...java('util') });
  expect([edgesOf(workspace), problemsOf(workspace)]).toEqual([['app ~> util'], []]);
});

test("a library of the IDE that is called like a sibling's jar is reported", () => {
  const app = java('app', 'javac.classpath=${libs.util.classpath}:${libs.junit.classpath}');
  expect(problemsOf(workspaceOf({ ...app, ...java('util') }))).toEqual([
    expect.stringContaining('libs.util.classpath is not set'),
  ]);
});

test('modules of a suite need each other by code name; the suite and a C project are none', () => {
  const dependency = (name: string, inner = '<build-prerequisite/>') =>
    `<dependency><code-name-base>${name}</code-name-base>${inner}</dependency>`;
  const module = (name: string, needs = '') =>
    files(
      name,
      descriptor(
        'apisupport.project',
        `<code-name-base>shop.${name}</code-name-base><module-dependencies>${needs}</module-dependencies>`,
      ),
    );
  const workspace = workspaceOf({
    ...files('suite', descriptor('apisupport.project.suite', '<name>suite</name>')),
    ...files('native', descriptor('cnd.makeproject', '<name>native</name>')),
    ...module('ui', dependency('shop.api') + dependency('shop.help', '') + dependency('org.openide.util')),
    ...module('api'),
    ...module('help'),
  });
  expect([workspace.projects.length, edgesOf(workspace), problemsOf(workspace)]).toEqual([
    3,
    ['shop.ui -> shop.api', 'shop.ui ~> shop.help'],
    [],
  ]);
});

test('a damaged project.xml costs no other project', () => {
  fuzz(descriptor('web.project', '<name>app</name>', references('util')), (bytes) => {
    expect(workspaceOf({ ...files('app', bytes), ...java('util') }).projects.at(-1)!.id).toBe('util');
  });
});

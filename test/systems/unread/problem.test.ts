import { expect, test } from 'vitest';
import { whyNoProject } from '../../../src/indexer/no-project';
import { eclipseProjects, problemsOf, workspaceOf } from '../../support/workspace';
import { pomFile } from '../ant/builds';

const containers = (...paths: string[]) =>
  `<classpath>${paths.map((path) => `<classpathentry kind="con" path="${path}"/>`).join('')}</classpath>`;
const MAVEN = 'org.eclipse.m2e.MAVEN2_CLASSPATH_CONTAINER';

test('all unread builds and containers are one warning', () => {
  const workspace = workspaceOf({
    ...eclipseProjects({ a: [], b: [] }),
    'a/.classpath': containers('com.acme.MODULES/all', MAVEN),
    'b/.classpath': containers('com.acme.MODULES/some'),
    'build.sbt': '',
    'c/BUILD': 'java_library(name = "c")',
  });
  expect(problemsOf(workspace)).toHaveLength(1);
  const [{ message, related, code }] = workspace.problems as [(typeof workspace.problems)[0]];
  expect([code, related!.length]).toEqual(['unread-build', 4]);
  for (const name of ['sbt (build.sbt)', 'com.acme.MODULES (.classpath, 2 files)', MAVEN, 'Bazel'])
    expect(message).toContain(name);
});

test("runtimes, containers that a system reads, and other programs' files pass in silence", () => {
  const workspace = workspaceOf({
    ...eclipseProjects({ a: [] }),
    'a/pom.xml': pomFile('g:a:1'),
    'a/.classpath': containers(
      MAVEN,
      'org.eclipse.jdt.launching.JRE_CONTAINER/x/JavaSE-17',
      'org.eclipse.jdt.junit.JUNIT_CONTAINER/4',
    ),
    BUILD: 'To build, run make.',
    'a/nbproject/project.xml': '<project/>',
  });
  expect(problemsOf(workspace)).toEqual([]);
});

test('without a project, each file that was seen has its reason', () => {
  const files = {
    'a/build.xml': '<project><target name="docs"/></project>',
    'b/bnd.bnd': '',
    'c/build.sbt': '',
    'd/pom.xml': pomFile('g:d:1'),
    'e/.project': '',
    'old/ivy.xml': '<ivy-module/>',
  };
  const workspace = workspaceOf(files, { exclude: ['old'], systems: ['eclipse', 'ivy', 'bnd', 'ant'] });
  expect(whyNoProject(workspace).slice(1)).toEqual([
    'Saw e/.project, but it cannot be read.',
    'Saw d/pom.xml, but the system maven is switched off.',
    'Saw old/ivy.xml, but the exclude setting covers its folder.',
    'Saw b/bnd.bnd, but a bnd project needs cnf/build.bnd in the folder above.',
    'Saw a/build.xml, but an Ant build is a project only if it compiles, packs or declares a library.',
    'Saw c/build.sbt, but Buildmap does not read that kind of build.',
  ]);
  expect(whyNoProject(workspaceOf({ 'A.java': '' }))).toEqual([expect.stringMatching(/pom\.xml.*saw none of them/)]);
});

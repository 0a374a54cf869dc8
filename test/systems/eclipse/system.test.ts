import { describe, expect, test } from 'vitest';
import { finish } from '../../../src/util/steps';
import { classpathJars } from '../../../src/systems/eclipse/jars';
import { fuzz } from '../../support/fuzz';
import { MemoryFiles } from '../../support/memory-files';
import { eclipseProjects, edgesOf, indexOf, problemsOf, textAt, workspaceOf } from '../../support/workspace';
import { classpath, description, JAVA_BUILDER, JAVA_NATURE } from './fixtures';

const appWith = (classpathText: string, project = description('App')) => ({
  'app/.project': project,
  'app/.classpath': classpathText,
  'other/.project': description('Other', ''),
});
const flagged = (flag: string, path: string) =>
  `<classpath><classpathentry kind="src" path="${path}"><attributes><attribute name="${flag}" value="true"/></attributes></classpathentry></classpath>`;

describe('.project', () => {
  test.each(['Other', ' Other\n', '/Other', 'Other/'])('the reference %j is an edge', (reference) => {
    const project = description('App', `<projects><project>${reference}</project></projects>`);
    expect(edgesOf(workspaceOf(appWith(classpath(), project)))).toEqual(['App -> Other']);
  });

  test.each(['other', 'OTHER'])('%s is missing: only the exact name counts, not the folder', (reference) => {
    const project = description('App', `<projects><project>${reference}</project></projects>`);
    const workspace = workspaceOf(appWith(classpath(), project));
    expect(edgesOf(workspace)).toEqual([]);
    expect(problemsOf(workspace)).toEqual([
      `app/.project:3:11: warning: App needs ${reference}, but no project in the workspace has that name [missing-project]`,
    ]);
  });

  test('a reference to itself is no edge, no cycle and no problem', () => {
    expect(workspaceOf(eclipseProjects({ a: ['a'] }))).toMatchObject({ edges: [], cycles: [], problems: [] });
  });

  test('a reference that Eclipse refuses is reported, and the others count', () => {
    const workspace = workspaceOf(eclipseProjects({ a: ['', 'b/src', 'b'], b: [] }));
    expect(edgesOf(workspace)).toEqual(['a -> b']);
    expect(workspace.problems.map(({ code }) => code)).toEqual(['invalid-reference', 'invalid-reference']);
  });

  test.each([
    ['', 'it is empty'],
    ['<projectDescription><name> </name></projectDescription>', 'it gives no <name>'],
    ['<project/>', 'not <projectDescription>'],
    ['<projectDescription>\n<<<<<<< HEAD\n<name>b</name>\n=======\n>>>>>>> x\n</projectDescription>', 'merge conflict'],
  ])('%j gives one problem, though others need that project', (text, cause) => {
    const workspace = workspaceOf({ ...eclipseProjects({ a: ['b', 'c'], c: [] }), 'b/.project': text });
    expect(edgesOf(workspace)).toEqual(['a -> c']);
    expect(problemsOf(workspace)).toEqual([expect.stringMatching(`^b/.project:.*${cause}`)]);
  });

  test('of two projects with one name, references go to the first by path', () => {
    const workspace = workspaceOf({
      ...eclipseProjects({ app: ['core'], core: [] }),
      'core-old/.project': description('core'),
    });
    expect(edgesOf(workspace)).toEqual(['app -> core@core-old']);
    expect(problemsOf(workspace)).toEqual([
      expect.stringMatching(/^core\/.project:2.*core-old\/.project.*duplicate-name/),
    ]);
  });
});

describe('.classpath', () => {
  test.each([
    ['kind="src" path="/Other"', ['App -> Other']],
    ['kind="SRC" path="//Other/"', ['App -> Other']],
    ['kind="prj" path="Other"', ['App -> Other']],
    ['kind="src" path="Other"', []],
    ['kind="src" path="/../Other"', ['App -> Other']],
    ['kind="src" path="/Other/src"', []],
    ['kind="src" path="\\Other"', []],
    ['kind="src" path="/App"', []],
    ['kind="var" path="Other/x.jar"', []],
    ['kind="con" path="/Other"', []],
    ['kind="lib" path="/Other/lib/x.jar"', ['App ~> Other']],
    ['kind="lib" path="..\\other\\x.jar"', ['App ~> Other']],
    ['kind="lib" path="/usr/share/java/x.jar"', []],
  ])('%s gives %j', (entry, edges) => {
    const workspace = workspaceOf(appWith(classpath(entry)));
    expect(edgesOf(workspace)).toEqual(edges);
    expect(workspace.problems).toEqual([]);
  });

  test.each([
    [JAVA_NATURE, 'builder'],
    [JAVA_BUILDER, 'nature'],
  ])('Eclipse orders by it only with the Java nature and builder', (rest, lack) => {
    const workspace = workspaceOf(appWith(classpath('kind="src" path="/Other"'), description('App', rest)));
    expect(edgesOf(workspace)).toEqual(['App ~> Other']);
    expect(problemsOf(workspace)).toEqual([expect.stringContaining(`lacks the Java ${lack}`)]);
  });

  test('one unknown kind voids the file, and the references of .project remain', () => {
    const project = description('App', `${JAVA_BUILDER}${JAVA_NATURE}<projects><project>third</project></projects>`);
    const workspace = workspaceOf({
      ...appWith(classpath('kind="src" path="/Other"', 'kind="jar" path="x"'), project),
      ...eclipseProjects({ third: [] }),
    });
    expect(edgesOf(workspace)).toEqual(['App -> third']);
    expect(problemsOf(workspace)).toEqual([expect.stringMatching(/^app\/.classpath:3:2: error.*kind "jar"/)]);
  });

  test.each([
    [classpath('kind="src" path="/Other"', 'kind="src" path="../other"'), 'invalid-entry'],
    [classpath('kind="src" path="/Other"', 'kind="con" path=""'), 'invalid-entry'],
    [`\n<?xml version="1.0"?>${classpath('kind="src" path="/Other"')}`, 'late-xml-declaration'],
  ])('Eclipse drops %j, so its entries do not bind', (text, code) => {
    const workspace = workspaceOf(appWith(text));
    expect(edgesOf(workspace)).toEqual(['App ~> Other']);
    expect(workspace.problems).toMatchObject([{ code }]);
  });

  test('a declaration has its range and its flags', () => {
    const declarationIn = (text: string) => workspaceOf(appWith(text)).edges[0]!.declarations[0];
    const exported = declarationIn(classpath('exported="true" kind="src" path="/Other"'));
    expect(exported).toMatchObject({ kind: 'classpath', exported: true, onClasspath: true, testOnly: false });
    expect(textAt(exported.location)).toBe('<classpathentry exported="true" kind="src" path="/Other"/>');
    expect(declarationIn(flagged('test', '/Other'))).toMatchObject({ scope: 'test', testOnly: true, exported: false });
  });

  test('an absent project is reported unless it is optional', () => {
    expect(problemsOf(workspaceOf(appWith(flagged('test', '/Gone'))))).toEqual([expect.stringContaining('needs Gone')]);
    expect(problemsOf(workspaceOf(appWith(flagged('optional', '/Gone'))))).toEqual([]);
  });

  test('jars are found in the project, in another project and on the disk', () => {
    const entries = ['lib/a.jar', '/Other/b.jar', '/opt/c.jar'].map((path) => `kind="lib" path="${path}"`);
    const workspace = workspaceOf(appWith(classpath(...entries, 'kind="var" path="M2_REPO/d.jar"')));
    expect(classpathJars(workspace, workspace.projects[0]!).map(({ file }) => file)).toEqual([
      '/workspace/app/lib/a.jar',
      '/workspace/other/b.jar',
      '/opt/c.jar',
      undefined,
    ]);
  });
});

describe('folders', () => {
  const sourcesOf = (texts: Record<string, string>) => workspaceOf(texts).projects[0]!.modules[0].sourceFolders;

  test('source folders tell main from test, and without a .classpath the project is one', () => {
    expect(sourcesOf(appWith(flagged('test', 'src/test')))).toEqual([
      { path: '/workspace/app/src/test', testOnly: true },
    ]);
    expect(sourcesOf({ 'app/.project': description('App') })).toEqual([{ path: '/workspace/app', testOnly: false }]);
  });

  test.each([
    ['<location>/opt/shared</location>', '/opt/shared'],
    ['<locationURI>file:/opt/my%20code</locationURI>', '/opt/my code'],
    ['<locationURI>PARENT-1-PROJECT_LOC/common</locationURI>', '/workspace/common'],
    ['<locationURI>SHARED/java</locationURI>', '/shared/java'],
    ['<locationURI>LOOP/java</locationURI>', '/workspace/app/linked'],
  ])('a source folder linked by %s lies in %s', (location, path) => {
    const variable = (name: string, value: string) =>
      `<variable><name>${name}</name><value>${value}</value></variable>`;
    const project = description(
      'App',
      `<linkedResources><link><name>linked</name><type>2</type>${location}</link></linkedResources>` +
        `<variableList>${variable('SHARED', '$%7BPARENT-2-PROJECT_LOC%7D/shared')}${variable('LOOP', 'LOOP')}</variableList>`,
    );
    expect(sourcesOf(appWith(classpath('kind="src" path="linked"'), project))).toEqual([{ path, testOnly: false }]);
  });

  test('copies in an output folder are no projects, but a folder named like one can be', () => {
    const workspace = workspaceOf({
      'a/.project': description('a'),
      'a/bin/.project': description('a'),
      'b/.project': description('b'),
      'b/.classpath': classpath('kind="src" path="src" output="out/test"', 'kind="output" path="build"'),
      'b/out/test/ivy.xml': '<ivy-module version="2.0"><info organisation="o" module="copy"/></ivy-module>',
      'b/build/.project': description('b-build'),
      'b/bin/.project': description('b-scripts'),
    });
    expect(workspace.projects.map(({ id }) => id)).toEqual(['a', 'b', 'b-scripts', 'b-build']);
  });
});

test('an edit reads that file alone again', () => {
  const files = new MemoryFiles(appWith(classpath()));
  const index = indexOf(files);
  finish(index.read());
  files.write('app/.classpath', classpath('kind="src" path="/Other"'));
  files.reads.length = 0;
  index.changed('/workspace/app/.classpath');
  expect(edgesOf(finish(index.read()))).toEqual(['App -> Other']);
  expect(files.reads).toEqual(['/workspace/app/.classpath']);
});

test.each(['app/.project', 'app/.classpath'] as const)('a damaged %s leaves the rest answered', (path) => {
  const links =
    '<linkedResources><link><name>l</name><locationURI>PARENT-1-PROJECT_LOC/x%20y</locationURI></link></linkedResources>';
  const texts = appWith(
    classpath('kind="src" path="l"', 'kind="src" path="/Other"', 'kind="lib" path="../other/x.jar"'),
    description('App', `<projects><project>Other</project></projects>${JAVA_BUILDER}${JAVA_NATURE}${links}`),
  );
  fuzz(texts[path], (damaged) => {
    expect(workspaceOf({ ...texts, [path]: damaged }).projects.map(({ id }) => id)).toContain('Other');
  });
});

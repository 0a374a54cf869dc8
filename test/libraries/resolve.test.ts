import { expect, test } from 'vitest';
import { findProject } from '../../src/indexer/lookup';
import { joinedClasspath, resolveLibraries, type LibraryOptions } from '../../src/libraries/resolve';
import { surveyLibraries, versionConflictsIn } from '../../src/libraries/version-conflicts';
import { finish } from '../../src/util/steps';
import { librariesJson } from '../../src/reports/library-json';
import { treeLines } from '../../src/reports/library-text';
import { ROOT, type FileTexts } from '../support/memory-files';
import { eclipseProjects, workspaceOf } from '../support/workspace';
import { buildFile, gav, pomFile, repository } from '../systems/ant/builds';

const HOME_REPOSITORY = repository('/home/user/.m2/repository', {
  'g:a:1': ['g:deep:1:runtime'],
  'g:deep:1': [],
  'g:deep:2': [],
  'g:api:1': [],
  'g:unit:1': [],
});
const app = pomFile('g:app:1', ['g:a:1', 'g:api:1:provided', 'g:unit:1:test']);
const task = (attributes: string, id: string) =>
  `<artifact:dependencies ${attributes}><dependency ${gav(id)}/></artifact:dependencies>`;

function resolved(texts: FileTexts, options?: LibraryOptions) {
  const workspace = workspaceOf({ ...HOME_REPOSITORY, ...texts });
  return resolveLibraries(workspace, findProject(workspace, 'app'), options);
}

const artifactsOf = (texts: FileTexts, options?: LibraryOptions) =>
  joinedClasspath(resolved(texts, options))
    .map(({ artifact }) => artifact)
    .join(' ');

test.each([
  [{}, 'a deep api unit'],
  [{ scope: 'compile' }, 'a api'],
  [{ scope: 'runtime' }, 'a deep'],
  [{ scope: 'test' }, 'a deep api unit'],
  [{ scopes: ['runtime', 'test'] }, 'deep unit'],
  [{ types: ['war'] }, ''],
])('the filter %j', (options, expected) => {
  expect(artifactsOf({ 'app/pom.xml': app }, options)).toBe(expected);
});

test('a library that a filter refuses stays in the tree while it leads to another', () => {
  const [tree] = resolved({ 'app/pom.xml': app }, { scopes: ['runtime'] });
  expect(treeLines(ROOT, tree!)).toEqual(['└─ g:a:jar:1:compile', '   └─ g:deep:jar:1:runtime']);
});

test("a task's own filter holds until the user gives another", () => {
  const texts = { 'app/build.xml': buildFile(task('useScope="compile"', 'g:a:1')) };
  expect([artifactsOf(texts), artifactsOf(texts, { scope: 'runtime' })]).toEqual(['a', 'a deep']);
});

test("Ant's sets stand for a Maven project only when one loads its POM", () => {
  const tools = { 'app/pom.xml': app, 'app/build.xml': buildFile(task('pathId="tools"', 'g:deep:2')) };
  expect(resolved(tools).map(({ source }) => source.name)).toEqual(['pom.xml']);
  expect(artifactsOf(tools, { sets: ['tools'] })).toBe('deep');
  expect(resolved(tools, { sets: ['all'] })).toHaveLength(2);
  expect(() => resolved(tools, { sets: ['x'] })).toThrow('It has pom.xml and tools.');
  const loading = buildFile('<artifact:dependencies useScope="runtime"><pom file="pom.xml"/></artifact:dependencies>');
  expect(artifactsOf({ 'app/pom.xml': app, 'app/build.xml': loading })).toBe('a deep');
});

test('a POM that the build has yet to generate hides no other set', () => {
  const generated = '<artifact:dependencies pathId="later"><pom file="out/pom.xml"/></artifact:dependencies>';
  const texts = { 'app/build.xml': buildFile(generated + task('pathId="tools"', 'g:api:1')) };
  const message = `There is no POM at ${ROOT}/app/out/pom.xml`;
  expect(resolved(texts)).toMatchObject([
    { nodes: [], problems: [{ severity: 'error', message }] },
    { classpath: [{ artifact: 'api' }] },
  ]);
  expect(() => resolved(texts, { sets: ['later'] })).toThrow(message);
});

test('named files are found, missed or built by a sibling', () => {
  const [tree] = resolved({
    'app/build.xml': buildFile(
      `<libraries destDir="lib" flatten="true">${['here', 'gone', 'core'].map((name) => `<library project="g" archive="${name}" version="1"/>`).join('')}</libraries>`,
    ),
    'app/lib/here-1.jar': '',
    'core/pom.xml': pomFile('g:core:1'),
  });
  expect(treeLines(ROOT, tree!)).toEqual([
    '├─ g:here:jar:1:compile',
    '├─ g:gone:jar:1:compile (incomplete: its file was not found)',
    '│  searched app/lib/gone-1.jar',
    '└─ g:core:jar:1:compile (in the workspace)',
  ]);
});

test('the jars of a .classpath are named after their paths', () => {
  const [tree] = resolved({
    ...eclipseProjects({ app: [] }),
    'app/.classpath':
      '<classpath><classpathentry kind="lib" path="lib/log-api-1.2.jar"/><classpathentry kind="var" path="M2_REPO/org/x/y/3/y-3.jar"/></classpath>',
    'app/lib/log-api-1.2.jar': '',
  });
  expect(tree!.classpath).toMatchObject([
    { id: 'lib/log-api-1.2.jar', artifact: 'log-api', version: '1.2', incomplete: undefined },
    { id: 'org.x:y:jar:3:compile', incomplete: { searched: ['/home/user/.m2/repository/org/x/y/3/y-3.jar'] } },
  ]);
});

test('M2_REPO is the local repository that settings.xml names', () => {
  const [tree] = resolved({
    ...eclipseProjects({ app: [] }),
    'app/.classpath': '<classpath><classpathentry kind="var" path="M2_REPO/x/y/3/y-3.jar"/></classpath>',
    '/home/user/.m2/settings.xml': '<settings><localRepository>/jars</localRepository></settings>',
  });
  expect(tree!.classpath[0]!.files).toEqual([{ path: '/jars/x/y/3/y-3.jar' }]);
});

test('lists the libraries that win in more than one version', () => {
  const workspace = workspaceOf({
    ...HOME_REPOSITORY,
    'app/pom.xml': app,
    'new/pom.xml': pomFile('g:new:1', ['g:deep:2', 'g:a:1']),
    'old/build.xml': buildFile(task('', 'g:deep:1'), 'old'),
  });
  const conflicts = versionConflictsIn(finish(surveyLibraries(workspace)));
  expect(conflicts).toMatchObject([
    { name: 'g:deep', versions: [{ version: '2', uses: [{ project: { id: 'new' } }] }, { version: '1' }] },
  ]);
  expect(conflicts[0]!.versions[1]!.uses.map(({ project }) => project.id)).toEqual(['app', 'old']);
});

test('a very deep tree is printed whole, without growing sideways', () => {
  const [tree] = resolved({ 'app/pom.xml': pomFile('g:app:1', ['g:api:1']) });
  let [top] = tree!.nodes;
  for (let level = 1; level < 20_000; level++) top = { ...top!, children: [top!] };
  const deep = { ...tree!, nodes: [top!] };
  const lines = treeLines(ROOT, deep);
  expect([lines.length, lines.at(-1)!.trim()]).toEqual([20_000, '[level 20000] g:api:jar:1:compile']);
  expect(JSON.stringify(librariesJson(ROOT, [{ name: 'pom.xml', tree: deep }])).match(/"declaration"/g)).toHaveLength(
    20_000,
  );
});

const ivyFile = (name: string, dependencies: string, revision = 'revision="1"') =>
  `<ivy-module version="2.0"><info organisation="g" module="${name}" ${revision}/><dependencies>${dependencies}</dependencies></ivy-module>`;
const idsOf = (texts: FileTexts) => joinedClasspath(resolved(texts)).map(({ id }) => id);
const withoutDeep = '<exclusion groupId="g" artifactId="deep"/>';
const SEVERAL_POMS = buildFile(
  `
  <artifact:pom id="parent" ${gav('g:parent:1')} packaging="pom">
    <dependencyManagement><dependency ${gav('g:a:1')}>${withoutDeep}</dependency></dependencyManagement>
  </artifact:pom>
  <artifact:pom id="tools" ${gav('g:tools:1')}><dependency ${gav('g:unit:1')}/></artifact:pom>
  <artifact:pom id="core" artifactId="core">
    <parent ${gav('g:parent:1')}/><dependency groupId="g" artifactId="a"/><dependency ${gav('g:api:1')} optional="true"/>
  </artifact:pom>`,
  'core',
);

test('of the several POMs in a sibling’s build, only the one that is asked for counts', () => {
  const ids = idsOf({ 'app/pom.xml': pomFile('g:app:1', ['g:core:1']), 'core/build.xml': SEVERAL_POMS });
  expect(ids).toEqual(['g:core:jar:1:compile', 'g:a:jar:1:compile']);
});

test('an Ivy module gets what a sibling’s Ant build declares', () => {
  const ivy = ivyFile('app', '<dependency org="g" name="core" rev="1" conf="default->default"/>');
  const [tree] = resolved({ 'app/ivy.xml': ivy, 'core/build.xml': SEVERAL_POMS });
  expect(tree!.nodes[0]!.children.map(({ id }) => id)).toEqual(['g#a;1']);
});

test('a sibling whose POM only names its jar passes on its tasks’ libraries, with their scopes and exclusions', () => {
  const core = buildFile(
    `<artifact:pom id="core" ${gav('g:core:1')}/>
    <artifact:dependencies><dependency ${gav('g:a:1')} scope="runtime">${withoutDeep}</dependency></artifact:dependencies>`,
    'core',
  );
  const ids = idsOf({ 'app/pom.xml': pomFile('g:app:1', ['g:core:1']), 'core/build.xml': core });
  expect(ids).toEqual(['g:core:jar:1:compile', 'g:a:jar:1:runtime']);
});

test('an Ivy sibling’s dynamic revisions, intransitive libraries and own siblings are understood', () => {
  const needs = `<dependency name="a" rev="1" transitive="false"/><dependency name="api" rev="1.+"/>
    <dependency name="base" rev="latest.integration"/>`;
  const nodes = joinedClasspath(
    resolved({
      'app/pom.xml': pomFile('g:app:1', ['g:core:1']),
      'core/ivy.xml': ivyFile('core', needs),
      'base/ivy.xml': ivyFile('base', '', ''),
      '/home/user/.m2/repository/g/api/maven-metadata-local.xml':
        '<metadata><versioning><versions><version>1</version></versions></versioning></metadata>',
    }),
  );
  expect(nodes.map(({ artifact }) => artifact)).toEqual(['core', 'a', 'api', 'base']);
  expect(nodes.filter(({ incomplete }) => incomplete)).toEqual([]);
});

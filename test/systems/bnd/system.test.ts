import { expect, test } from 'vitest';
import { editedText } from '../../../src/model/source';
import { bnd } from '../../../src/systems/bnd/system';
import { finish } from '../../../src/util/steps';
import { fuzz } from '../../support/fuzz';
import { MemoryFiles, ROOT } from '../../support/memory-files';
import { eclipseProjects, edgesOf, indexOf, problemsOf, textAt, workspaceOf } from '../../support/workspace';

const BASE = { 'cnf/build.bnd': 'both: api,lib', 'api/bnd.bnd': 'Bundle-Version: 1.2', 'lib/bnd.bnd': '' };
const withApp = (text: string | Buffer) => workspaceOf({ ...BASE, 'app/bnd.bnd': text });

test('a need points at its clause, or at the macro that brings it', () => {
  const { edges } = withApp('-buildpath: \\\n  api;version="[1,2)",\\\n  ${both}\n-testpath: lib');
  const declarations = edges.flatMap((edge) => edge.declarations);
  expect(declarations.map(({ location, kind, removable }) => [textAt(location), kind, removable])).toEqual([
    ['api;version="[1,2)"', 'buildpath', true],
    ['${both}', 'buildpath', false],
    ['${both}', 'buildpath', false],
    ['lib', 'testpath', true],
  ]);
});

test.each([
  ['-buildpath: \\\n\tapi;version=latest,\\\n\tlib\n', '-buildpath: \\\n\tlib\n'],
  ['-buildpath: lib, api\n', '-buildpath: lib\n'],
  ['a: 1\n-dependson: api\nb: 2\n', 'a: 1\nb: 2\n'],
])('removing api from %j keeps the rest', (before, after) => {
  const edge = withApp(before).edges.find(({ to }) => to.id === 'api')!;
  expect(editedText(before, bnd.removalEdits!(edge.declarations))).toBe(after);
});

test.each([
  ['-buildpath: gone;version=project', 'missing-project'],
  ['-dependson: gone', 'missing-project'],
  ['-buildpath: api;version=2', 'near-miss'],
  ['-buildpath: ${unset}\n-testpath: ${unset}', 'unknown-name'],
  ['-include: gone.bnd', 'missing-import'],
])('%j is reported once', (text, code) => {
  expect(problemsOf(withApp(text))).toEqual([expect.stringMatching(`^app/bnd.bnd:1:.*\\[${code}\\]$`)]);
});

test("a bundle from a repository is no problem, and a file in a sibling's output does not bind", () => {
  const workspace = withApp(
    '-buildpath: osgi.core;version=latest, ../api/generated/api.jar;version=file, ../lib/x.jar;version=file',
  );
  expect([edgesOf(workspace), problemsOf(workspace)]).toEqual([['app ~> api'], []]);
});

test('outside a workspace the file is no project, and neither is a copy in the output', () => {
  expect(workspaceOf({ 'api/bnd.bnd': '' }).projects).toEqual([]);
  expect(workspaceOf({ ...BASE, ...eclipseProjects({ 'api/generated/copy': [] }) }).projects).toHaveLength(2);
});

test("Eclipse's name stays the id, and a sub-bundle's is a further name", () => {
  const { projects } = workspaceOf({
    ...BASE,
    'api/.project': '<projectDescription><name>shop.api</name></projectDescription>',
    'lib/bnd.bnd': '-sub: *.bnd',
    'lib/impl.bnd': '',
  });
  expect(projects.map(({ id, modules }) => [id, modules.at(-1)!.longNames])).toEqual([
    ['shop.api', []],
    ['lib', ['lib.impl']],
  ]);
});

test("bnd's Gradle build adds no warning, and hides no project that is called build", () => {
  const workspace = workspaceOf({
    ...BASE,
    'settings.gradle': 'Workspace.getWorkspace(rootDir).allProjects.each { include it.name }',
    'build.gradle': '',
    'build/bnd.bnd': '-dependson: api',
    'build/resources/a.txt': '',
  });
  expect([edgesOf(workspace), problemsOf(workspace)]).toEqual([['build -> api'], []]);
});

test('an edit in cnf reaches the projects', () => {
  const files = new MemoryFiles({ ...BASE, 'app/bnd.bnd': '-buildpath: ${both}' });
  const index = indexOf(files);
  expect(edgesOf(finish(index.read()))).toEqual(['app -> api', 'app -> lib']);
  files.write('cnf/build.bnd', 'both: lib');
  index.changed(`${ROOT}/cnf/build.bnd`);
  expect(edgesOf(finish(index.read()))).toEqual(['app -> lib']);
});

test('macros that loop or double, and files that include each other, end', () => {
  const doubling = Array.from({ length: 60 }, (_, n) => `m${n + 1}: \${m${n}}\${m${n}}`).join('\n');
  const workspace = workspaceOf({
    ...BASE,
    'app/bnd.bnd': `-include: a.bnd\nm0: x\n${doubling}\nloop: \${loop},lib\n-buildpath: \${m60},\${loop},api`,
    'app/a.bnd': '-include: bnd.bnd, a.bnd',
  });
  expect(edgesOf(workspace)).toEqual(['app -> lib', 'app -> api']);
});

test('a damaged file costs no other project', () => {
  const sample =
    '-sub: *.bnd\n-include: ~-${.}/a\n-dependson: !a*, (x|lib)\n-buildpath: \\\n api;version="[1,2)",${if;${both};$(both)}';
  fuzz(sample, (bytes) => expect(withApp(bytes).projects).toHaveLength(3));
});

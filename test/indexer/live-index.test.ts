import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isInside } from '../../src/util/paths';
import { finish } from '../../src/util/steps';
import type { Workspace } from '../../src/model/workspace';
import { graphJson } from '../../src/reports/json';
import { classpath, ivyModule, javaProject, pom } from '../support/descriptors';
import { MemoryFiles, ROOT } from '../support/memory-files';
import { edgesOf, indexOf } from '../support/workspace';

const answer = (workspace: Workspace) => ({ ...graphJson(workspace, workspace.problems), sets: workspace.projectSets });

const name = fc.constantFrom('a', 'b', 'c', 'd');
const names = fc.uniqueArray(name, { maxLength: 3 });
const versioned = fc.tuple(name, fc.constantFrom('1', '1', '2', '${v}')).map((parts) => parts.join(':'));
const needs = fc.array(versioned, { maxLength: 3 });
const folder = fc.constantFrom('p', 'q', 'r', 'p/s', 'p/src', 'p/bin', 'q/t/u');
const pomParts = fc.subarray([
  '<parent><groupId>g</groupId><artifactId>a</artifactId><version>1</version></parent>',
  '<properties><v>2</v></properties>',
  '<modules><module>s</module><module>src</module></modules>',
  '<profiles><profile><id>x</id><activation><file><exists>flag</exists></file></activation><properties><v>1</v></properties></profile></profiles>',
  '<dependencyManagement><dependencies><dependency><groupId>g</groupId><artifactId>b</artifactId><version>1</version><type>pom</type><scope>import</scope></dependency></dependencies></dependencyManagement>',
]);
const bundle = (own: string, required: string[]) =>
  `Bundle-SymbolicName: ${own}\nRequire-Bundle: ${required.join(',')}\n`;
const file = (path: string, text: fc.Arbitrary<string>) => fc.record({ path: fc.constant(path), text });
const anyFile = fc.oneof(
  {
    weight: 4,
    arbitrary: file(
      'pom.xml',
      fc.tuple(versioned, needs, pomParts).map(([own, all, parts]) => pom(own, all, parts.join(''))),
    ),
  },
  {
    weight: 3,
    arbitrary: file(
      'ivy.xml',
      fc.tuple(versioned, needs).map((parts) => ivyModule(...parts)),
    ),
  },
  { weight: 2, arbitrary: file('.project', name.map(javaProject)) },
  file(
    '.classpath',
    names.map((all) => classpath(all, '<classpathentry kind="output" path="bin"/>')),
  ),
  file(
    'META-INF/MANIFEST.MF',
    fc.tuple(name, names).map((parts) => bundle(...parts)),
  ),
  file('build.xml', fc.constant('<project name="x"><property file="build.properties"/></project>')),
  file('build.properties', fc.constantFrom('v=1', 'v=2')),
  file('buildmap.json', fc.constantFrom('{"exclude":["s"]}', '{"properties":{"v":"1"}}', '{"anyVersion":true}')),
  file('flag', fc.constant('')),
  file('team.psf', fc.constant('<psf/>')),
  file('pom.xml', fc.constant('<project>')),
);

/** Each returns the paths that a watcher would report: a folder that goes or moves is one event. */
type Change = (files: MemoryFiles) => string[];

const move =
  (from: string, to?: string): Change =>
  (files) => {
    const [source, target] = [`${ROOT}/${from}`, `${ROOT}/${to}`];
    for (const [path, bytes] of [...files.contents].filter(([path]) => isInside(source, path))) {
      files.contents.delete(path);
      if (to) files.write(target + path.slice(source.length), bytes);
    }
    return to ? [source, target] : [source];
  };
const place = fc.oneof({ weight: 5, arbitrary: folder.map((path) => `${path}/`) }, fc.constant(''));
const write = fc.tuple(place, anyFile).map(([at, { path, text }]): Change => (files) => {
  files.write(at + path, text);
  return [`${ROOT}/${at}${path}`];
});
const change = fc.oneof(
  { weight: 12, arbitrary: write },
  { weight: 2, arbitrary: fc.tuple(place, anyFile).map(([at, { path }]) => move(at + path)) },
  folder.map((path) => move(path)),
  fc.tuple(folder, folder).map((paths) => move(...paths)),
);

it('equals a fresh index after any edits, creations, renames and deletions', () => {
  const round = fc.record({ changes: fc.array(change, { minLength: 1, maxLength: 3 }), droppedAfter: fc.nat(25) });
  fc.assert(
    fc.property(fc.array(round, { minLength: 10, maxLength: 25 }), (rounds) => {
      const files = new MemoryFiles();
      const live = indexOf(files);
      let latest = finish(live.read());
      for (const { changes, droppedAfter } of rounds) {
        for (const apply of changes) {
          if (
            !apply(files)
              .map((path) => live.changed(path))
              .includes(true)
          )
            continue;
          const dropped = live.read();
          for (let step = 0; step < droppedAfter; step++) dropped.next();
          latest = undefined!;
        }
        latest ??= finish(live.read());
        expect(answer(latest)).toEqual(answer(finish(indexOf(files).read())));
      }
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 150), endOnFailure: true },
  );
});

it.each([
  ['a/pom.xml', pom('a', ['c'])],
  ['b/ivy.xml', ivyModule('b', ['c'])],
  ['d/.classpath', classpath(['c'])],
])('reads only %s again after it is edited', (path, text) => {
  const files = new MemoryFiles({
    'a/pom.xml': pom('a'),
    'b/ivy.xml': ivyModule('b'),
    'c/pom.xml': pom('c'),
    'c/.project': javaProject('c'),
    'd/.project': javaProject('d'),
    'd/.classpath': classpath([]),
  });
  const index = indexOf(files);
  finish(index.read());
  files.reads.length = 0;
  files.write(path, text);
  expect(index.changed(`${ROOT}/${path}`)).toBe(true);
  expect([edgesOf(finish(index.read())), files.reads]).toEqual([[`${path[0]} -> c`], [`${ROOT}/${path}`]]);
});

it('takes no notice of saved sources or of compiler output', () => {
  const files = new MemoryFiles({ 'a/pom.xml': pom('a'), 'a/src/A.java': '', 'a/target/old': '', 'a/notes.txt': '' });
  const index = indexOf(files);
  finish(index.read());
  const paths = ['a/src/A.java', 'a/src/B.java', 'a/target/classes/A.class', 'a/notes.txt'];
  for (const path of paths) files.write(path, 'new');
  expect(paths.filter((path) => index.changed(`${ROOT}/${path}`))).toEqual([]);
});

import { describe, expect, test } from 'vitest';
import { finish } from '../../../src/util/steps';
import type { Workspace } from '../../../src/model/workspace';
import { requirePom } from '../../../src/systems/maven/load-pom';
import { fuzz } from '../../support/fuzz';
import { MemoryFiles } from '../../support/memory-files';
import { edgesOf, indexOf, problemsOf, textAt, workspaceOf } from '../../support/workspace';
import { AGGREGATOR, bomImport, build, coordinates, dependencies, dependency, managed, modules } from './poms';
import { parent, plugin, plugins, pom, profile, profiles, scoped, tag } from './poms';
import { randomReactor } from './random-reactor';

const root = (...names: string[]) => pom('root:1', AGGREGATOR, modules(...names));
const idsOf = ({ projects }: Workspace) =>
  projects.map(({ id, modules }) => (modules[0].outsideReactor ? `(${id})` : id));
const LIB = { 'lib/pom.xml': pom('lib:1') };
const app = (...parts: string[]) => ({ ...LIB, 'app/pom.xml': pom('app:1', ...parts) });

describe('projects', () => {
  test('a POM that no active list reaches is outside the reactor, and fixtures are no projects', () => {
    const workspace = workspaceOf({
      'pom.xml': pom(
        'root:1',
        AGGREGATOR,
        modules('a', 'a/second.xml', 'a/src/it/named'),
        profiles(profile('off', '', modules('b'))),
      ),
      'a/pom.xml': pom('a:1'),
      'a/second.xml': pom('second:1'),
      'a/src/it/named/pom.xml': pom('named:1'),
      'a/src/test/resources/pom.xml': 'broken',
      'a/target/copy/pom.xml': pom('a:1'),
      'b/pom.xml': pom('b:1'),
      'src/fixture/pom.xml': pom('fixture:1'),
    });
    expect(idsOf(workspace)).toEqual(['root', 'a', 'second', 'named', '(b)']);
    expect(workspace.problems.map(({ code }) => code)).toEqual(['test-data']);
  });

  test('separate POMs need no aggregator, and one beside them makes a reactor', () => {
    expect(idsOf(workspaceOf(app()))).toEqual(['app', 'lib']);
    expect(idsOf(workspaceOf({ ...app(), 'root/pom.xml': root('../lib') }))).toEqual(['(app)', 'lib', 'root']);
  });

  test('an excluded module stays out', () => {
    const workspace = workspaceOf({ ...app(), 'pom.xml': root('app', 'lib') }, { exclude: ['lib'] });
    expect([idsOf(workspace), problemsOf(workspace)]).toEqual([['root', 'app'], []]);
  });

  test.each([
    [{ 'pom.xml': root('gone') }, 'missing-project'],
    [{ 'pom.xml': root('.') }, 'repeated-module'],
    [{ ...LIB, 'copy/pom.xml': pom('lib:1') }, 'duplicate-name'],
    [{ 'pom.xml': '<project/>' }, 'it has no <artifactId>'],
    [{ 'pom.xml': '<html/>' }, 'not <html>'],
  ])('a fault is one problem (%#)', (files, text) => {
    expect(problemsOf(workspaceOf(files))).toEqual([expect.stringContaining(text)]);
  });

  test('a module tells its outside needs and its source folders', () => {
    const files = app(dependencies('lib:1', 'far:2'), build(tag('sourceDirectory', '${basedir}/java')));
    const module = workspaceOf(files).projects[0]!.modules[0];
    expect(module.requests).toMatchObject([{ artifact: 'far', version: '2' }]);
    expect(module.sourceFolders.slice(0, 2)).toEqual([
      { path: '/workspace/app/java', testOnly: false },
      { path: '/workspace/app/src/test/java', testOnly: true },
    ]);
  });
});

describe('edges', () => {
  const processors = tag('configuration', tag('annotationProcessorPaths', tag('path', coordinates('lib:1'))));
  const compiler = (more: string) => build(tag('pluginManagement', plugins(plugin(':maven-compiler-plugin:', more))));

  test.each([
    [dependencies('lib:1'), { kind: 'dependency', binding: true, onClasspath: true, exported: true, removable: true }],
    [dependencies(scoped('lib:1', 'test')), { scope: 'test', testOnly: true, exported: false }],
    [dependencies(dependency('lib:1', tag('optional', 'true'))), { exported: false }],
    [dependencies(dependency('lib:1', tag('type', 'war'))), { onClasspath: false }],
    [dependencies('lib:[5,)'), { binding: true }],
    [build(plugins(plugin('lib:1'))), { kind: 'plugin', binding: true, onClasspath: false, removable: false }],
    [build(plugins(plugin('tool:1', dependencies('lib:1')))), { kind: 'plugin-dependency', binding: true }],
    [build(tag('extensions', tag('extension', coordinates('lib:1')))), { kind: 'extension', binding: true }],
    [managed(bomImport('lib:1')), { kind: 'bom-import', binding: false }],
    [compiler(processors), { kind: 'annotation-processor', binding: false }],
  ])('a declaration has its flags (%#)', (part, flags) => {
    expect(workspaceOf(app(part)).edges).toMatchObject([{ declarations: [flags] }]);
  });

  test('management alone gives none', () => {
    expect(
      edgesOf(workspaceOf(app(managed('lib:1'), build(tag('pluginManagement', plugins(plugin('lib:1'))))))),
    ).toEqual([]);
  });

  test('a repeated dependency has both its declarations', () => {
    const [edge] = workspaceOf(app(dependencies('lib:1', scoped('lib:1', 'test')))).edges;
    expect(edge!.declarations.map(({ location }) => textAt(location))).toEqual([
      scoped('lib:1', 'test'),
      dependency('lib:1'),
    ]);
  });

  test('another version is a near miss, unless any version will do', () => {
    const files = app(dependencies('lib:1.0'));
    expect(edgesOf(workspaceOf(files))).toEqual([]);
    expect(problemsOf(workspaceOf(files))).toEqual([
      expect.stringContaining('app asks for lib 1.0, the workspace has 1,'),
    ]);
    expect(edgesOf(workspaceOf(files, { anyVersion: true }))).toEqual(['app -> lib']);
  });

  test('a root may use its child as a plugin, but a plugin may not depend on its user', () => {
    const usesTool = build(plugins(plugin('tool:1')));
    const own = {
      'pom.xml': pom('root:1', AGGREGATOR, modules('tool'), usesTool),
      'tool/pom.xml': pom('tool:1', parent('root:1')),
    };
    expect(edgesOf(workspaceOf(own))).toEqual(['root ~> tool', 'tool -> root']);
    const circular = {
      'pom.xml': root('tool', 'app'),
      'app/pom.xml': pom('app:1', usesTool),
      'tool/pom.xml': pom('tool:1', dependencies('app:1')),
    };
    expect(workspaceOf(circular).cycles).toHaveLength(1);
  });

  test('no cycle passes through a project outside the reactor', () => {
    const files = { ...app(dependencies('lib:1')), 'lib/pom.xml': pom('lib:1', dependencies('app:1')) };
    expect(workspaceOf(files).cycles).toHaveLength(1);
    expect(edgesOf(workspaceOf({ ...files, 'pom.xml': root('app') }))).toEqual(['app ~> lib', 'lib -> app']);
  });

  test.each([
    [['lib', 'app'], '', ['order-by-luck']],
    [['app', 'lib'], '', ['built-too-late']],
    [['app', 'lib'], dependencies('lib:1'), []],
  ])("Maven's order for a processor, with the modules %j", (names, more, codes) => {
    const { problems } = workspaceOf({ ...app(compiler(processors), more), 'pom.xml': root(...names) });
    expect(problems.map(({ code }) => code)).toEqual(codes);
  });
});

describe('edits', () => {
  test('remake only the models that stand on the file, and find a parent that appears', () => {
    const files = new MemoryFiles({
      ...app(parent('base:1', '')),
      'other/pom.xml': pom('other:1', parent('lib:1', '')),
    });
    const index = indexOf(files);
    const other = requirePom(finish(index.read()), '/workspace/other/pom.xml');
    files.write('base/pom.xml', pom('base:1', dependencies('lib:1')));
    index.changed('/workspace/base/pom.xml');
    const workspace = finish(index.read());
    expect(edgesOf(workspace)).toContain('app -> lib');
    expect(requirePom(workspace, '/workspace/other/pom.xml')).toBe(other);
  });

  test('leave the index as a fresh one would be', () => {
    const files = new MemoryFiles(randomReactor(1));
    const index = indexOf(files);
    for (let seed = 2; seed < 6; seed++) {
      for (const [path, text] of Object.entries(randomReactor(seed))) {
        files.write(path, text);
        index.changed(`/workspace/${path}`);
        const [live, fresh] = [finish(index.read()), finish(indexOf(files).read())];
        expect([edgesOf(live), problemsOf(live)]).toEqual([edgesOf(fresh), problemsOf(fresh)]);
      }
    }
  });
});

test.each(['pom.xml', '.mvn/maven.config'])('a damaged %s never throws', (path) => {
  const files: Record<string, string> = {
    'pom.xml': randomReactor(3)['pom.xml']!,
    'm1/pom.xml': pom(':p1:', parent('p0:1'), managed(bomImport('p0:1'))),
    '.mvn/maven.config': '-D "x=1" --activate-profiles=a,!b -s ${user.home}/s.xml',
  };
  fuzz(files[path]!, (bytes) => expect(workspaceOf({ ...files, [path]: bytes }).projects).not.toEqual([]));
});

import { describe, expect, test } from 'vitest';
import { impactOf } from '../../src/impact/affected';
import { findProject } from '../../src/indexer/lookup';
import { WorkspaceIndex } from '../../src/indexer/workspace-index';
import { finish } from '../../src/util/steps';
import { AliasedFiles } from '../support/aliased-files';
import { classpath, ivyModule, javaProject, pom } from '../support/descriptors';
import { MemoryFiles } from '../support/memory-files';
import { edgesOf, ENVIRONMENT, indexOf, problemsOf, workspaceOf } from '../support/workspace';

const read = (files: MemoryFiles, ...roots: [string, ...string[]]) =>
  finish(new WorkspaceIndex({ roots, files, environment: ENVIRONMENT }).read());
const top = (...modules: string[]) =>
  pom(
    'top',
    [],
    `<packaging>pom</packaging><modules>${modules.map((m) => `<module>${m}</module>`).join('')}</modules>`,
  );
const two = { 'core/pom.xml': pom('core'), 'app/pom.xml': pom('app', ['core']) };

describe('a path', () => {
  const files = new AliasedFiles(
    { ...two, 'core/.mvn/Config': '', '/other/deep/lib/pom.xml': pom('lib'), '/far/Conf/s.xml': '' },
    { alias: 'core', ext: '/other/deep', '/link': '.', '/short': '/other/deep/lib', '/near': '/far' },
  );
  test.each([
    ['/WORKSPACE/Core/POM.xml', '/workspace/core/pom.xml'],
    ['/workspace/CORE/.MVN/config', '/workspace/core/.mvn/Config'],
    ['/workspace/Core/Gone/X.java', '/workspace/core/Gone/X.java'],
    ['/link/alias/pom.xml', '/workspace/core/pom.xml'],
    ['/other/deep/lib', '/workspace/ext/lib'],
    ['/short/pom.xml', '/workspace/ext/lib/pom.xml'],
  ])('%s is %s', (written, path) => {
    expect(read(files, '/workspace').facts.canonicalPath(written)).toBe(path);
  });

  test('outside the workspace keeps the way by which it was first met', () => {
    const { facts } = read(files, '/workspace');
    expect(facts.source('/near/conf/S.XML').value?.path).toBe('/near/Conf/s.xml');
    expect(facts.canonicalPath('/far/Conf/s.xml')).toBe('/near/Conf/s.xml');
  });

  test('goes by the root as it was given', () => {
    expect(read(files, '/link').facts.canonicalPath('/workspace/core')).toBe('/link/core');
    expect(read(files, '/link', '/WorkSpace').roots).toEqual(['/link']);
    expect(read(files, '/link/app', '/workspace').roots).toEqual(['/workspace/app', '/workspace']);
  });

  test('stays apart from one in other case where the disk tells them apart', () => {
    const workspace = workspaceOf({ 'a/pom.xml': pom('small'), 'A/pom.xml': pom('big'), 'b/POM.XML': pom('unread') });
    expect(workspace.projects.map(({ id }) => id)).toEqual(['big', 'small']);
    expect(workspace.facts.canonicalPath('/workspace/B')).toBe('/workspace/B');
  });
});

describe('on a disk that ignores case', () => {
  test('a module is one project, however its aggregator spells it', () => {
    const workspace = read(new AliasedFiles({ ...two, 'pom.xml': top('APP', 'Core/Pom.xml') }), '/workspace');
    expect(workspace.order.map(({ id }) => id)).toEqual(['top', 'core', 'app']);
    expect(problemsOf(workspace)).toEqual([]);
    expect(findProject(workspace, 'CORE\\').id).toBe('core');
    expect(finish(impactOf(workspace, { given: ['/Workspace/CORE/A.java'] })).affected.map(({ id }) => id)).toEqual([
      'core',
      'app',
    ]);
  });

  test('descriptors are found under any case', () => {
    const texts = {
      'core/POM.XML': pom('core'),
      'core/.PROJECT': javaProject('Core'),
      'a/Ivy.xml': ivyModule('a', ['core']),
    };
    expect(edgesOf(read(new AliasedFiles(texts), '/workspace'))).toEqual(['a -> Core']);
  });

  test('so is one that Gradle, IntelliJ and Eclipse each spell in their own way', () => {
    const iml = (needs = '') =>
      `<module type="JAVA_MODULE"><component name="NewModuleRootManager">${needs}</component></module>`;
    const workspace = read(
      new AliasedFiles({
        'settings.gradle': "include 'Core', 'app'; project(':app').projectDir = file('APPS/Web')",
        'core/.project': javaProject('shop-core'),
        'core/core.iml': iml(),
        'apps/web/build.gradle': "dependencies { implementation project(':Core') }",
        '.idea/modules.xml':
          '<project><component name="ProjectModuleManager"><modules><module filepath="$PROJECT_DIR$/CORE/Core.iml"/></modules></component></project>',
      }),
      '/workspace',
    );
    expect(workspace.projects.map(({ folder }) => folder)).toEqual(['/workspace/apps/web', '/workspace/core']);
    expect(edgesOf(workspace)).toEqual(['app -> shop-core']);
  });

  test('a class path reaches the project that holds its jar', () => {
    const files = new AliasedFiles({
      'core/.project': javaProject('core'),
      'app/.project': javaProject('app'),
      'app/.classpath': classpath([], '<classpathentry kind="lib" path="../CORE/lib/x.jar"/>'),
    });
    expect(edgesOf(read(files, '/workspace'))).toEqual(['app ~> core']);
  });

  test('a glob ignores case too', () => {
    const ids = (files: MemoryFiles) =>
      finish(indexOf(files, { exclude: ['AP*'] }).read()).projects.map(({ id }) => id);
    expect([ids(new AliasedFiles(two)), ids(new MemoryFiles(two))]).toEqual([['core'], ['app', 'core']]);
  });

  test('an edit is read again under the name that the watcher gives', () => {
    const files = new AliasedFiles({ 'core/pom.xml': pom('core'), 'app/POM.XML': pom('app') });
    const index = indexOf(files);
    finish(index.read());
    files.write('app/POM.XML', pom('app', ['core']));
    expect(index.changed('/workspace/app/POM.XML')).toBe(true);
    expect(edgesOf(finish(index.read()))).toEqual(['app -> core']);
  });

  test('a listed module that appears later, or changes its case, is still one project', () => {
    const files = new AliasedFiles({ 'pom.xml': top('CORE') });
    const index = indexOf(files);
    const folders = () => finish(index.read()).projects.map(({ folder }) => folder);
    expect(folders()).toEqual(['/workspace']);
    files.write('core/pom.xml', pom('core'));
    index.changed('/workspace/core');
    expect(folders()).toEqual(['/workspace', '/workspace/core']);
    files.contents.delete('/workspace/core/pom.xml');
    files.write('Core/pom.xml', pom('core'));
    index.changed('/workspace/Core');
    expect(folders()).toEqual(['/workspace', '/workspace/Core']);
  });
});

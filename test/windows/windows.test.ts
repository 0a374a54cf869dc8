// The command line and the checkout's scripts, in the Windows build of Node. One file, so that Wine is set up once.
import { chmodSync, cpSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { classpath, ivyModule, javaProject, pom } from '../support/descriptors';
import { CLI } from '../support/disk';
import { onDriveZ, useWindows } from './wine';

const r = String.raw;
const windows = useWindows();
const lines = (...items: string[]) => ({ status: 0, stdout: items.map((item) => `${item}\n`).join(''), stderr: '' });
const aggregator = (...modules: string[]) =>
  pom(
    'top',
    [],
    `<packaging>pom</packaging><modules>${modules.map((m) => `<module>${m}</module>`).join('')}</modules>`,
  );
const SHOP = {
  'pom.xml': aggregator('APP', r`Libs\Core`),
  'libs/core/POM.XML': pom('core'),
  'app/pom.xml': pom('app', ['core']),
};

describe('a module is one project', () => {
  test.each([
    ['under a small drive letter', r`C:\my shop`, r`c:\MY SHOP`, r`C:\my shop\LIBS\core\A.java`],
    ['at the top of a drive', 'D:\\', 'd:\\', r`\libs\Core\pom.xml`],
    ['on a share', r`\\server\share\shop`, r`\\server\share\shop`, r`\\?\UNC\SERVER\Share\shop\libs\core\pom.xml`],
    ['under a long path', r`C:\long`, r`\\?\c:\long`, r`c:\long\libs\core`],
  ])('%s', (_, folder, directory, changed) => {
    windows.write(folder, SHOP);
    expect(windows.buildmap(folder, 'affected', changed, '-C', directory)).toEqual(lines('core', 'app'));
  });

  test('when two roots name one folder, and another lies on a second drive', () => {
    windows.write(r`C:\roots`, SHOP);
    windows.write(r`D:\.far`, { 'pom.xml': pom('far', ['app']) });
    const roots = ['-C', '.', '-C', r`C:\ROOTS`, '-C', r`d:\.far`];
    const { projects, problems } = JSON.parse(windows.buildmap(r`c:\roots`, 'graph', ...roots).stdout);
    expect(projects.map(({ descriptors }: any) => descriptors.join())).toEqual([
      'pom.xml',
      'app/pom.xml',
      'libs/core/pom.xml',
      'D:/.far/pom.xml',
    ]);
    expect(problems).toEqual([]);
  });
});

test('a change reaches those who name its file in another way', () => {
  const link = '<link><name>gen</name><type>2</type><locationURI>file:/c:/Reach/Shared%20Code</locationURI></link>';
  const heir = '<extends organisation="g" module="parent" revision="1" location="..\\Parent\\IVY.xml"/>';
  windows.write(r`C:\reach`, {
    'linker/.project': javaProject('linker').replace('<natures>', `<linkedResources>${link}</linkedResources>$&`),
    'linker/.classpath': classpath([], '<classpathentry kind="src" path="gen"/>'),
    'shared code/X.java': 'class X {}',
    'parent/ivy.xml': ivyModule('parent'),
    'heir/ivy.xml': ivyModule('heir').replace('revision="1"/>', `revision="1">${heir}</info>`),
  });
  const { stdout } = windows.buildmap(r`c:\reach`, 'affected', r`shared code\X.java`, r`parent\ivy.xml`);
  expect(stdout.trim().split('\n').sort()).toEqual(['heir', 'linker', 'parent']);
});

test('--prune keeps an entry that spells its folder in other case, and the rest are sorted', () => {
  const entries = (...folders: string[]) =>
    `<psf version="2.0">\r\n<provider id="org.eclipse.egit.core.GitProvider">\r\n${folders
      .map((folder) => `<project reference="1.0,https://example.org/r.git,main,${folder}"/>\r\n`)
      .join('')}</provider>\r\n</psf>\r\n`;
  windows.write(r`C:\set`, {
    '.git/config': '[remote "origin"]\nurl = https://example.org/r.git\n',
    'Apps/Web/pom.xml': pom('shop-web', ['shop-core']),
    'core/pom.xml': pom('shop-core'),
    'team.psf': entries('apps/web', 'gone', 'CORE'),
  });
  expect(windows.buildmap(r`c:\set`, 'psf', 'TEAM.PSF', '--prune', '--write')).toMatchObject({ status: 0 });
  expect(windows.read(r`C:\set\team.psf`)).toBe(entries('CORE', 'apps/web'));
});

test("Ivy's settings and repository are found by file: URLs", () => {
  windows.write(r`C:\ivy`, {
    'a/ivy.xml': ivyModule('a', ['lib']),
    'a/build.xml': `<project xmlns:ivy="antlib:org.apache.ivy.ant"><ivy:settings url="file:///d:/.my%20conf/s.xml"/></project>`,
  });
  const resolver = '<url name="r"><artifact pattern="file://server/share/jars/[artifact].[ext]"/></url>';
  windows.write(r`D:\.my conf`, {
    's.xml': `<ivysettings><settings defaultResolver="r"/><resolvers>${resolver}</resolvers></ivysettings>`,
  });
  windows.write(r`\\server\share\jars`, { 'lib.jar': 'PK' });
  const { stdout } = windows.buildmap(r`C:\ivy`, 'libraries', 'a', '--format', 'json');
  expect(JSON.parse(stdout)).toMatchObject({ classpath: ['g#lib;1'], problems: [] });
  expect(stdout).toContain('"//server/share/jars/lib.jar"');
});

test('a fetch from a share writes an Ant file that finds its jars on either drive, and spares a read-only one', () => {
  windows.write(r`C:\fetch`, { 'pom.xml': pom('app', ['lib']) });
  windows.write(r`\\server\share\repo`, { 'g/lib/1/lib-1.pom': pom('lib'), 'g/lib/1/lib-1.jar': 'PK' });
  const places = ['--repository', r`\\server\share\repo`, '--local-repository', '.local', '--ant-file', 'libs.xml'];
  const fetchInto = (folder: string) => windows.buildmap(r`c:\fetch`, 'fetch', 'app', ...places, '--into', folder);

  expect(fetchInto(r`C:\fetch\lib`).status).toBe(0);
  expect(windows.read(r`C:\fetch\libs.xml`)).toContain('.folder}/lib/lib-1.jar"');
  expect(fetchInto(r`d:\.lib`).status).toBe(0);
  expect(windows.read(r`C:\fetch\libs.xml`)).toContain('location="D:/.lib/lib-1.jar"');

  windows.write(r`C:\fetch\lib`, { 'lib-1.jar': 'patched' });
  chmodSync(windows.onLinux(r`C:\fetch\lib\lib-1.jar`), 0o444);
  expect(fetchInto('lib')).toMatchObject({ status: 2, stderr: expect.stringContaining('it is read-only') });
  expect(windows.read(r`C:\fetch\lib\lib-1.jar`)).toBe('patched');
});

test('each line of a long list for -pl passes through a batch file', () => {
  const names = Array.from({ length: 120 }, (_, i) => `${'module-'.repeat(12)}${100 + i}`);
  windows.write(r`C:\many`, {
    ...Object.fromEntries(names.map((name, i) => [`m${100 + i}/pom.xml`, pom(name)])),
    'mvn.cmd': '@echo %*\r\n',
  });
  const { stderr } = windows.buildmap(r`C:\many`, 'order', '--format', 'maven', '--output', 'list.txt');
  expect(stderr).toContain('too long for cmd.exe, and so has 2 lines');
  const eachLine = `for (const list of fs.readFileSync('list.txt', 'utf8').trim().split('\\n'))
    process.stdout.write(child_process.execSync('mvn.cmd -pl ' + list));`;
  const { stdout } = windows.node(r`C:\many`, ['-e', eachLine]);
  expect(stdout.match(/(?<=:)[\w-]+/g)).toEqual(names);
});

test('a file that another program holds open is written once it is let go, or else left whole', () => {
  windows.write(r`C:\held`, { 'pom.xml': pom('größe'), 'list.txt': 'old' });
  const holder = (release: string) => `const file = fs.openSync('list.txt', 'r');
    const args = [process.env.CLI, 'order', '--output', 'list.txt'];
    child_process.execFile(process.execPath, args, (_, out, err) => { console.log(err); process.exit(); });
    ${release}`;
  const run = (release = '') => windows.node(r`C:\held`, ['-e', holder(release)], { CLI: onDriveZ(CLI) }).stdout;

  expect(run()).toContain('another program has it open');
  expect(windows.read(r`C:\held\list.txt`)).toBe('old');
  const whenDrafted = `const watch = setInterval(() => {
    if (fs.readdirSync('.').some((name) => name.endsWith('.tmp'))) fs.closeSync(file), clearInterval(watch);
  }, 100);`;
  expect(run(whenDrafted).trim()).toBe('');
  expect(windows.read(r`C:\held\list.txt`)).toBe('größe\n');
});

describe('in a checkout', () => {
  const CHECKOUT = r`C:\R&D (old)\my checkout`;

  /** A batch file that hands its arguments to Node, as npm.cmd and code.cmd do. This one prints them. */
  const standIn = (name: string) => ({
    [`${name}.cmd`]: `@"%NODE_EXE%" "%~dp0print.cjs" ${name} %*\r\n`,
    'print.cjs': 'console.error(JSON.stringify(process.argv.slice(2)));',
  });

  test('npm and code are given a folder with a space and an ampersand as one argument', () => {
    windows.write(CHECKOUT, { 'package.json': '{ "devDependencies": { "absent": "1.0.0" } }' });
    cpSync('scripts/setup', windows.onLinux(r`${CHECKOUT}\scripts\setup`), { recursive: true });
    windows.write(r`C:\Program Files\tools`, { ...standIn('npm'), ...standIn('code') });
    const script = `process.env.NODE_EXE = process.execPath;
    (await import('./scripts/setup/checkout.mjs')).installPackages();
    (await import('./scripts/setup/run.mjs')).run('code', [process.cwd(), '--force']);`;
    const { status, stderr } = windows.node(CHECKOUT, ['--input-type=module', '-e', script], {
      WINEPATH: r`C:\Program Files\tools`,
    });
    const calls = stderr.split('\n').flatMap((line) => (line.startsWith('[') ? [JSON.parse(line)] : []));
    expect(calls).toEqual([
      expect.arrayContaining(['npm', 'ci', '--prefix', CHECKOUT, '--include=dev']),
      ['code', CHECKOUT, '--force'],
    ]);
    expect(status).toBe(0);
  });

  test('npm test runs the files that can run, and names the others with what they lack', () => {
    const report = '{ "numPassedTests": 3, "numTotalTests": 3 }';
    const call = (name: string, argument: string) => `${name}('${argument}');`;
    windows.write(CHECKOUT, {
      'package.json': '{ "devDependencies": {} }',
      'node_modules/vitest/vitest.mjs': `import fs from 'node:fs';
      console.log(process.argv.filter((word) => word.startsWith('--exclude')).join(' '));
      fs.mkdirSync('.cache', { recursive: true });
      fs.writeFileSync('.cache/test-report.json', '${report}');`,
      'test/plain.test.ts': '',
      'test/present.test.ts': call('runProgram', 'cmd'),
      'test/absent.test.ts': "import { ask } from './oracles/helper';",
      'test/oracles/helper.ts': call('runProgram', 'dot'),
      'test/disk/links.test.ts': call('symlinkSync', 'a'),
    });
    cpSync('scripts', windows.onLinux(r`${CHECKOUT}\scripts`), { recursive: true });
    const { status, stdout } = windows.node(CHECKOUT, [r`${CHECKOUT}\scripts\test.mjs`]);
    expect(stdout).toContain('--exclude=test/absent.test.ts --exclude=test/disk/links.test.ts\n');
    expect(stdout).toContain('  test/absent.test.ts needs dot\n  test/disk/links.test.ts needs Unix');
    expect([status, stdout]).toEqual([0, expect.stringContaining('6 passed, 0 failed, files left out: 2')]);
  });
});

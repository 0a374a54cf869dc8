import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { LOGIN, startNginx } from '../repositories/support/nginx';
import { filesIn, library, pom, repositoriesXml, stem, withChecksums } from '../repositories/support/repository';
import { serverXml } from '../repositories/support/sandbox';
import { stall, startServer, status } from '../repositories/support/server';
import { folderWith, writeTexts } from '../support/disk';
import { useEditor } from './harness/editor';
import { proxiedProjects } from './proxied-projects';

const [ONE, TWO] = ['org.lib:one:1.0', 'org.lib:two:2.0'];
const server = await startServer(withChecksums({ ...library(ONE, [TWO]), ...library(TWO) }));

const LARGE = 'org.lib:large:3.0';
const nginx = await startNginx();
afterAll(() => nginx.stop());
const access = `<username>${LOGIN.username}</username><password>${LOGIN.password}</password>
  <configuration><caCertificate>${nginx.file('ca.pem')}</caCertificate></configuration>`;

const proxied = await proxiedProjects(nginx);

// Under the id of the default repository, which is then never asked.
const editor = useEditor(
  () =>
    folderWith({
      ...proxied.files,
      'buildmap.json': JSON.stringify({ localRepositories: ['.local'] }),
      'app/pom.xml': pom('com.acme:app:1', [ONE], repositoriesXml(server.url, '', 'central')),
      'guarded/pom.xml': pom('com.acme:guarded:1', [LARGE], repositoriesXml(nginx.passwordUrl, '', 'central')),
      'guarded/.mvn/maven.config': '-s settings.xml',
      'guarded/settings.xml': `<settings>${serverXml('central', access)}</settings>`,
    }),
  proxied.editorSettings,
);
const stored = () => filesIn(join(editor.folder, '.local'));
const button = (notification: string, name: string) => editor.notification(notification).getByRole('button', { name });

async function answer(text: string, prompt: string) {
  await editor.page.locator('.quick-input-widget:visible').getByText(prompt).waitFor();
  await editor.inputBox.fill(text);
  await editor.page.keyboard.press('Enter');
}

test('nothing is asked of a repository until the command runs; a 401 leads to signing in; Cancel leaves no part', async () => {
  await editor.view('Libraries');
  await editor.rows(editor.pane('Build Order'), 'app').waitFor();
  expect(server.requests).toEqual([]);

  server.inject(/./, status(401), 2);
  server.inject(/two-2.0.jar$/, stall, 1);
  await editor.contextMenu(editor.rows(editor.pane('Build Order'), 'app'), 'Download Libraries');
  await button('401 (credentials are needed)', 'Sign In').click();
  await answer('me', 'User name');
  await answer('s3cret', 'Password');

  await editor.notification('3 of 4 files').waitFor();
  await editor.screenshot('download progress');
  await button('Downloading the libraries of app', 'Cancel').click();
  await editor.notification('Cancelled').waitFor();
  expect(stored()).toEqual([`${stem(ONE)}.jar`, `${stem(ONE)}.pom`, `${stem(TWO)}.pom`]);
});

test('the next run takes the credentials from the secret storage, and gets the rest', async () => {
  server.requests.length = 0;
  await editor.run('Buildmap: Download Libraries');
  await editor.pick('app');
  await editor.notification('app has 2 library files, 1 downloaded').waitFor();
  expect(stored()).toContain(`${stem(TWO)}.jar`);
  expect(server.requests[0]!.headers.authorization).toBe(`Basic ${btoa('me:s3cret')}`);

  await editor.run('Buildmap: Forget Repository Credentials');
  await editor.pick(server.url);
  await editor.run('Buildmap: Forget Repository Credentials');
  await editor.notification('No repository credentials are stored').waitFor();
});

test('TLS works through the sockets that VS Code patches', async () => {
  const jar = randomBytes(3_000_000);
  writeTexts(nginx.root, withChecksums({ ...library(LARGE), [`${stem(LARGE)}.jar`]: jar }));
  await editor.run('Buildmap: Download Libraries');
  await editor.pick('guarded');
  await editor.notification('guarded has 1 library file, 1 downloaded').waitFor();
  expect(readFileSync(join(editor.folder, '.local', `${stem(LARGE)}.jar`)).equals(jar)).toBe(true);
});

proxied.testIn(editor);

// The memory that fetching a very large artifact takes, from a server in a process of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildmap, peakMemory, scratch, under } from './measure.mjs';

const SERVER = `
  const megabyte = require('node:crypto').randomBytes(2 ** 20);
  const server = require('node:http').createServer(({ url }, response) => {
    if (url.endsWith('.jar')) require('node:stream').Readable.from(Array(1024).fill(megabyte)).pipe(response);
    else response.writeHead(404).end();
  });
  server.listen(0, '127.0.0.1', () => console.log(server.address().port));`;

const coordinates = (name) => `<groupId>bench</groupId><artifactId>${name}</artifactId><version>1</version>`;

export default async function* () {
  const folder = join(scratch, 'fetch');
  mkdirSync(folder);
  writeFileSync(
    join(folder, 'pom.xml'),
    `<project><modelVersion>4.0.0</modelVersion>${coordinates('app')}
      <dependencies><dependency>${coordinates('huge')}</dependency></dependencies></project>`,
  );
  const server = spawn(process.execPath, ['-e', SERVER], { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [port] = await once(server.stdout, 'data');
    const fetch = buildmap('fetch', 'app', '-C', folder, '--repository', `http://127.0.0.1:${Number(port)}`);
    const direct = { ...fetch, variables: { no_proxy: '*' } };
    yield under('Peak memory while fetching a 1 GB artifact', peakMemory(direct), 200, 'MB');
  } finally {
    server.kill();
  }
}

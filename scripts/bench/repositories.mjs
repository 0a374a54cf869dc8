import { execFileSync, spawn } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { appendFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { atMost, buildmap, isInstalled, notMeasured, peakMemory, scratch, sideBySide, under } from './measure.mjs';

const JARS = 200;
const MB = 2 ** 20;
const folder = join(scratch, 'repositories');
const [served, local, certificate] = ['served', 'local', 'server.pem'].map((name) => join(folder, name));
const noise = randomBytes(16 * MB);

const coordinates = (name) => `<groupId>bench</groupId><artifactId>${name}</artifactId><version>1</version>`;

function pom(name, needs) {
  const dependencies = needs.map((need) => `<dependency>${coordinates(need)}</dependency>`).join('\n');
  return `<project><modelVersion>4.0.0</modelVersion>${coordinates(name)}<dependencies>${dependencies}</dependencies></project>`;
}

function write(path, chunks) {
  mkdirSync(dirname(path), { recursive: true });
  for (const chunk of chunks) appendFileSync(path, chunk);
}

/** Returns the paths of the library's POM, its jar and their checksums. */
function serve(name, jarChunks) {
  return Object.entries({ pom: [pom(name, [])], jar: jarChunks }).flatMap(([extension, chunks]) => {
    const path = `bench/${name}/1/${name}-1.${extension}`;
    write(join(served, path), chunks);
    write(join(served, `${path}.sha1`), [
      chunks.reduce((hash, chunk) => hash.update(chunk), createHash('sha1')).digest('hex'),
    ]);
    return [path, `${path}.sha1`];
  });
}

async function freePorts(count) {
  const probes = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(probes.map((probe) => once(probe, 'listening')));
  const ports = probes.map((probe) => probe.address().port);
  await Promise.all(probes.map((probe) => once(probe.close(), 'close')));
  return ports;
}

async function startNginx() {
  const [plain, secure] = await freePorts(2);
  const temporaries = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${name};`);
  write(join(folder, 'nginx.conf'), [
    `daemon off; master_process off; pid nginx.pid; events {}
    http {
      ${temporaries.join(' ')} access_log off; sendfile on; ssl_certificate server.pem; ssl_certificate_key server.key;
      server { listen 127.0.0.1:${plain}; listen 127.0.0.1:${secure} ssl; root served; }
    }`,
  ]);
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=bench -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', [...request.split(' '), '-keyout', 'server.key', '-out', certificate], {
    cwd: folder,
    stdio: 'pipe',
  });
  const nginx = spawn('nginx', ['-p', folder, '-c', 'nginx.conf', '-e', 'error.log'], { stdio: 'inherit' });
  while (nginx.exitCode === null && !existsSync(join(folder, 'nginx.pid'))) await sleep(20);
  return {
    urls: { HTTPS: `https://127.0.0.1:${secure}`, HTTP: `http://127.0.0.1:${plain}` },
    stop: () => nginx.kill(),
  };
}

const emptyLocal = () => rmSync(local, { recursive: true, force: true });

function fetching(name, url) {
  const command = buildmap('fetch', name, '-C', join(folder, name), '--repository', url, '--local-repository', local);
  // Like curl's `--cacert`, this leaves the machine's own file of authorities unread.
  return { ...command, before: emptyLocal, variables: { NODE_EXTRA_CA_CERTS: certificate, SSL_CERT_FILE: undefined } };
}

function curling(paths, url) {
  const list = join(folder, 'curl.txt');
  writeFileSync(list, paths.map((path) => `url = "${url}/${path}"\noutput = "${join(local, path)}"\n`).join(''));
  const flags = ['--parallel', '--silent', '--fail', '--create-dirs', '--noproxy', '*', '--cacert', certificate];
  return { command: ['curl', ...flags, '--config', list], before: emptyLocal };
}

export default async function* () {
  const what = `Fetch ${JARS} jars with POMs and checksums, 130 MB over loopback`;
  if (!['nginx', 'curl', 'openssl'].every(isInstalled)) return yield notMeasured(what, 'needs nginx, curl and openssl');
  const { urls, stop } = await startNginx();
  try {
    // From 10 kB to 4 MB, most of them small, as on a real class path.
    const sizeOf = (n) => Math.round(10_000 * 400 ** (((n * 77) % JARS) / JARS));
    const names = Array.from({ length: JARS }, (_, n) => `library${n}`);
    const paths = names.flatMap((name, n) => serve(name, [noise.subarray(n, n + sizeOf(n))]));
    write(join(folder, 'many/pom.xml'), [pom('many', names)]);
    for (const [scheme, url] of Object.entries(urls)) {
      const [ours, theirs] = sideBySide([fetching('many', url), curling(paths, url)]);
      yield atMost(`${what}, ${scheme}`, ours, theirs, 'curl --parallel', 2);
    }

    serve('huge', Array(1024 / 16).fill(noise));
    write(join(folder, 'large/pom.xml'), [pom('large', ['huge'])]);
    yield under('Peak memory while fetching a 1 GB artifact', peakMemory(fetching('large', urls.HTTPS)), 200, 'MB');
  } finally {
    stop();
  }
}

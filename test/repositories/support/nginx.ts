import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';
import { folderWith, writeTexts } from '../../support/disk';

export const LOGIN = { username: 'deployer', password: 'pa$s wörd' };
export const KEY_PASSPHRASE = 'key phrase';

async function freePorts(count: number) {
  const probes = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(probes.map((probe) => once(probe, 'listening')));
  const ports = probes.map((probe) => (probe.address() as AddressInfo).port);
  await Promise.all(probes.map((probe) => once(probe.close(), 'close')));
  return ports;
}

function makeCertificates(cwd: string) {
  const openssl = (...args: string[]) => execFileSync('openssl', args, { cwd, stdio: 'pipe' });
  const make = (name: string, ...more: string[]) =>
    openssl(
      ...`req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=${name}`.split(' '),
      ...['-keyout', `${name}.key`, '-out', `${name}.pem`, ...more],
    );
  const issued = '-CA ca.pem -CAkey ca.key -addext basicConstraints=CA:FALSE'.split(' ');
  make('ca');
  make('server', ...issued, '-addext', 'subjectAltName=IP:127.0.0.1');
  make('named', ...issued, '-addext', 'subjectAltName=DNS:localhost,DNS:repository.localhost');
  make('client', ...issued);
  openssl(
    ...'pkcs12 -export -in client.pem -inkey client.key -out client.p12 -passout'.split(' '),
    `pass:${KEY_PASSPHRASE}`,
  );
}

/** One folder served three ways: open for reading, with TLS and a password, and with TLS and a client certificate. */
export async function startNginx() {
  const folder = folderWith({ passwords: `${LOGIN.username}:{PLAIN}${LOGIN.password}\n`, 'root/.keep': '' });
  makeCertificates(folder);
  const [open, password, certificate] = await freePorts(3);
  const temporaries = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${name};`);
  const dav = 'dav_methods PUT; create_full_put_path on;';
  writeTexts(folder, {
    'nginx.conf': `daemon off; master_process off; pid nginx.pid; user ${userInfo().username};
      events {}
      http {
        ${temporaries.join(' ')}
        access_log off; root root; autoindex on; client_max_body_size 0;
        ssl_certificate server.pem; ssl_certificate_key server.key;
        server { listen 127.0.0.1:${open}; }
        server { listen 127.0.0.1:${password} ssl; auth_basic repository; auth_basic_user_file passwords; ${dav} }
        server { listen 127.0.0.1:${certificate} ssl; ssl_client_certificate ca.pem; ssl_verify_client on; ${dav} }
      }`,
  });
  const nginx = spawn('nginx', ['-p', folder, '-c', 'nginx.conf', '-e', 'error.log'], {
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
    stdio: 'ignore',
  });
  await once(nginx, 'spawn');
  await vi.waitUntil(() => existsSync(join(folder, 'nginx.pid')), 30_000);
  return {
    root: join(folder, 'root'),
    file: (name: string) => join(folder, name),
    openUrl: `http://127.0.0.1:${open}`,
    passwordUrl: `https://127.0.0.1:${password}`,
    certificateUrl: `https://127.0.0.1:${certificate}`,
    stop: async () => void (nginx.kill() && (await once(nginx, 'exit'))),
  };
}

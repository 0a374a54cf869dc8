import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { httpClient } from '../../src/host/http/client';
import { contentOf } from '../../src/repositories/content';
import { TransferFault } from '../../src/repositories/fault';
import type { Content, HttpRequest } from '../../src/repositories/machine';
import { bytesOf } from '../../src/repositories/transport/transport';
import { fuzz } from '../support/fuzz';

/** A server that speaks whatever `answer` writes, once for each request. */
async function rawServer(answer: (socket: Socket, request: string) => unknown, timeoutSeconds = 60) {
  const sockets: Socket[] = [];
  const server = createServer((socket) => {
    sockets.push(socket.setNoDelay().on('error', () => undefined));
    socket.on('data', (bytes) => /^(GET|PUT) /.test(bytes.toString('latin1', 0, 4)) && answer(socket, String(bytes)));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}/file`);
  const stopper = new AbortController();
  const client = httpClient({ authorityFiles: [], timeoutSeconds, signal: stopper.signal });
  onTestFinished(() => {
    stopper.abort();
    server.close();
  });
  const send = (more: Partial<HttpRequest> = {}) =>
    client({ url, headers: {}, decompress: true, mayRedirect: () => true, routeTo: () => ({}), ...more });
  return { url, server, stopper, sockets, send, text: async () => (await bytesOf(await send())).toString() };
}

const upload = (body: Content) => ({ body, headers: { 'content-length': String(body.size) } });

const OK = 'HTTP/1.1 200 OK\r\n';
const SIZED = `${OK}Content-Length: 5\r\n\r\nhello`;
const CHUNKED = `${OK}Transfer-Encoding: chunked\r\n\r\n2;name=value\r\nhe\r\n3\r\nllo\r\n0\r\nTrailer: x\r\n\r\n`;

test.each([
  ['a length', SIZED],
  ['chunks, an extension and a trailer', CHUNKED],
  ['early hints', `HTTP/1.1 103 Early Hints\r\nLink: x\r\n\r\n${SIZED}`],
  ['no length', 'HTTP/1.0 200 OK\r\n\r\nhello'],
])('an answer with %s is read', async (_, answer) => {
  expect(await (await rawServer((socket) => socket.end(answer))).text()).toBe('hello');
});

test.each([
  SIZED.slice(0, -1),
  CHUNKED.slice(0, CHUNKED.indexOf('0\r\nTrailer')),
  CHUNKED.replace('he', 'hee'),
  `${SIZED}stray\r\n`,
  'SSH-2.0\r\n\r\n',
  SIZED.replace('5', 'five'),
  SIZED.replace('5', '-5'),
  SIZED.replace('5', ''),
  SIZED.replace('Content', 'Content-Length: 2\r\nContent'),
  CHUNKED.replace('3\r\nllo', 'x\r\n\r\n'),
  CHUNKED.replace('3\r\n', '-3\r\n'),
  CHUNKED.replace('chunked', 'gzip, chunked'),
  `${OK}Padding: ${'x'.repeat(200_000)}\r\n\r\nhello`,
])('broken answer %# is a fault, never a short file', async (answer) => {
  await expect((await rawServer((socket) => socket.end(answer))).text()).rejects.toThrow(TransferFault);
});

test.each([
  ['before its length', SIZED.slice(0, -1)],
  ['before its last chunk', CHUNKED.slice(0, CHUNKED.indexOf('0\r\nTrailer'))],
])('so is an answer that announces the close, and ends %s', async (_, answer) => {
  const server = await rawServer((socket) => socket.end(answer.replace('\r\n', '\r\nConnection: close\r\n')));
  await expect(server.text()).rejects.toThrow(TransferFault);
});

test('a reader that falls behind still gets every byte of a body that ends with its connection', async () => {
  const content = randomBytes(6_000_000);
  const server = await rawServer((socket) =>
    socket.end(Buffer.concat([Buffer.from('HTTP/1.0 200 OK\r\n\r\n'), content])),
  );
  const hash = createHash('sha1');
  const response = await server.send();
  await sleep(20);
  for await (const piece of response.body) hash.update(piece);
  expect(hash.digest('hex')).toBe(createHash('sha1').update(content).digest('hex'));
});

test('a body without a length is not whole when it stalls, or when the run is cancelled', async () => {
  const answer = (socket: Socket) => socket.write('HTTP/1.0 200 OK\r\n\r\nhel');
  await expect((await rawServer(answer, 0.2)).text()).rejects.toThrow('stalled');
  const { send, stopper } = await rawServer(answer);
  const reading = bytesOf(await send());
  stopper.abort();
  await expect(reading).rejects.toThrow(TransferFault);
  await expect(send()).rejects.toThrow(TransferFault);
});

test('a slow body is no stalled one', async () => {
  const server = await rawServer(async (socket) => {
    socket.write(`${OK}Content-Length: 12\r\n\r\n`);
    for (let sent = 0; sent < 12; sent++) await sleep(100, socket.write('x'));
  }, 1);
  expect(await server.text()).toHaveLength(12);
});

test.each(['', 'Content-Length: 99\r\n'])('a compressed body %j that is cut short is a fault', async (length) => {
  const body = gzipSync(randomBytes(500)).subarray(0, 60);
  const head = Buffer.from(`${OK}${length}Content-Encoding: gzip\r\n\r\n`);
  const server = await rawServer((socket) => socket.end(Buffer.concat([head, body])));
  await expect(server.text()).rejects.toThrow(TransferFault);
});

test.each([SIZED, CHUNKED])('answer %# is read when it comes a byte at a time', async (answer) => {
  const server = await rawServer(async (socket) => {
    for (const character of answer) await sleep(1, socket.write(character));
  });
  expect([await server.text(), await server.text(), server.sockets.length]).toEqual(['hello', 'hello', 1]);
});

test('bodies that arrive together keep their own bytes, over connections that are used again', async () => {
  const contents = [0, 1, 4_000, 5_000, 100_000, 300_000, 3_000_000, 70_000].map((size) => randomBytes(size));
  const server = await rawServer((socket, request) => {
    const content = contents[Number(/number: (\d)/.exec(request)![1])]!;
    socket.write(Buffer.concat([Buffer.from(`${OK}Content-Length: ${content.length}\r\n\r\n`), content]));
  });
  const isWhole = async (content: Buffer, number: number) =>
    content.equals(await bytesOf(await server.send({ headers: { number: String(number) } })));
  for (let round = 0; round < 3; round++) expect(await Promise.all(contents.map(isWhole))).not.toContain(false);
  expect(server.sockets).toHaveLength(contents.length);
});

test.each([204, 304])('a %i has no body, whatever length it states', async (status) => {
  const server = await rawServer((socket) => socket.write(`HTTP/1.1 ${status} X\r\nContent-Length: 5\r\n\r\n`));
  expect([await server.text(), await server.text(), server.sockets.length]).toEqual(['', '', 1]);
});

test.each([
  ['a second answer', SIZED + SIZED.replace('hello', 'other')],
  ['a notice that the connection closes', SIZED.replace('\r\n', '\r\nConnection: close\r\n')],
])('after an answer with %s, the next request gets a new connection', async (_, answer) => {
  const server = await rawServer((socket) => socket.write(answer));
  expect([await server.text(), await server.text(), server.sockets.length]).toEqual(['hello', 'hello', 2]);
});

test('so it does after the server has closed an idle one', async () => {
  const server = await rawServer((socket) => socket.end(SIZED));
  await server.text();
  if (!server.sockets[0]!.closed) await once(server.sockets[0]!, 'close');
  expect([await server.text(), server.sockets.length]).toEqual(['hello', 2]);
});

test.each([2, 9])('an upload of %i bytes that announced 5 is a fault', async (size) => {
  const server = await rawServer(() => undefined);
  const sending = server.send(upload({ size: 5, read: () => [Buffer.alloc(size)] }));
  await expect(sending).rejects.toThrow('the file changed while it was being sent');
});

test('an upload that is refused early gives the status, and its connection is not used again', async () => {
  const server = await rawServer((socket) =>
    socket.pause().write('HTTP/1.1 413 Too Large\r\nContent-Length: 0\r\n\r\n'),
  );
  const piece = Buffer.alloc(1_000_000);
  const response = await server.send(upload({ size: 1e9, read: () => Array(1000).fill(piece) }));
  await bytesOf(response);
  await server.send(upload(contentOf('')));
  expect([response.status, server.sockets.length]).toEqual([413, 2]);
});

test('TLS to a port that speaks plain HTTP is explained without OpenSSL’s source files', async () => {
  const { url, send, server } = await rawServer(() => undefined);
  server.on('connection', (socket) => socket.write(SIZED));
  const sending = send({ url: new URL(url.href.replace('http', 'https')) });
  await expect(sending).rejects.toThrow(/^the TLS connection failed \([a-z ]+\)$/);
});

test('a header cannot smuggle in another, and its value is not shown', async () => {
  const server = await rawServer((socket) => socket.write(SIZED));
  for (const headers of [{ authorization: 'secret\r\nOther: x' }, { 'Token: secret': '' }]) {
    await expect(server.send({ headers })).rejects.toThrow(/^a header has a character that HTTP forbids$/);
  }
});

test('a damaged answer gives bytes or a fault, and never hangs', async () => {
  const answers: Buffer[] = [];
  fuzz(CHUNKED, (damaged) => void answers.push(damaged));
  const server = await rawServer((socket) => socket.end(answers.pop()!));
  while (answers.length) {
    const outcome = await server.text().catch((error) => error);
    expect(typeof outcome === 'string' || outcome instanceof TransferFault).toBe(true);
  }
});

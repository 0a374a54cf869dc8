import { version } from '../../../package.json';
import { publicAddress, unescaped } from '../access/address';
import type { Identity } from '../access/credentials';
import { confined } from '../content';
import { TransferFault, USUAL_RETRIES } from '../fault';
import type { Channel, HttpRequest, HttpResponse } from '../machine';
import { bytesOf, type Transport } from './transport';

const MOST_REDIRECTS = 10;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const TRANSIENT_STATUSES = new Set([408, 429, 500, 502, 503, 504]);
const USUAL_HEADERS = { 'user-agent': `Buildmap/${version}`, 'accept-encoding': 'identity' };

/** Our own words, since a server's could quote the request and with it a secret. */
const MEANINGS = new Map([
  [400, 'bad request, or a client certificate is needed'],
  [403, 'forbidden'],
  [404, 'not found'],
  [405, 'the method is not allowed'],
  [409, 'conflict'],
  [413, 'the file is too large'],
  [429, 'too many requests'],
  [502, 'bad gateway'],
  [503, 'service unavailable'],
  [507, 'the server has no space left'],
]);

/** `Retry-After` holds seconds or a date. */
function waitAskedBy(response: HttpResponse): number | undefined {
  const asked = response.header('retry-after')?.trim() ?? '';
  const wait = /^\d+$/.test(asked) ? Number(asked) * 1000 : Date.parse(asked) - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}

function faultOf(response: HttpResponse, identity: Identity): TransferFault {
  const { status } = response;
  const refusal = Object.keys(identity.headers).length ? 'the credentials were refused' : 'credentials are needed';
  const meaning = status === 401 ? refusal : MEANINGS.get(status);
  return new TransferFault(`the server answered ${status}${meaning ? ` (${meaning})` : ''}`, {
    status,
    retries: TRANSIENT_STATUSES.has(status) ? USUAL_RETRIES : 0,
    waitMilliseconds: waitAskedBy(response),
  });
}

function redirectTarget({ url, method }: HttpRequest, location: string): URL {
  if (!URL.canParse(location, url.href))
    throw new TransferFault('the server redirects to something that is no address');
  const target = new URL(location, url);
  const isAllowed =
    method === 'PUT' ? target.origin === url.origin : ['https:', url.protocol].includes(target.protocol);
  if (!isAllowed) throw new TransferFault(`the redirect to ${publicAddress(target.href)} is not safe to follow`);
  return target;
}

/** As for Ivy, a link of a folder's page is an entry when its text is its last part, or that cut short. */
function linkedNames(page: string): string[] {
  return [...page.matchAll(/<a\s[^<>]*?href=["']([^"'?#<>]+)["'][^<>]*>([^<]*)</gi)].flatMap(
    ([, link = '', text = '']) => {
      const name = unescaped(link.replace(/\/$/, '').split('/').at(-1) ?? '');
      const shown = text.trim().replace(/(\/|\.\.(&gt;|>))$/, '');
      return shown && name.startsWith(shown) && !name.startsWith('.') ? [name] : [];
    },
  );
}

/** `channelTo` is given the identity only where it may be shown. */
export function httpTransport(
  root: URL,
  identity: Identity,
  channelTo: (url: URL, identity?: Identity) => Channel,
): Transport {
  const prefix = root.origin + root.pathname.replace(/\/*$/, '/');
  const urlOf = (path: string, ending = ''): URL => {
    // The round trip mends half a surrogate pair, which cannot be escaped.
    const escaped = path && encodeURIComponent(Buffer.from(confined(path)).toString()).replaceAll('%2F', '/');
    return new URL(prefix + escaped + ending + root.search);
  };

  async function send(first: HttpRequest): Promise<HttpResponse> {
    let request = first;
    let shown: Identity | undefined = identity;
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      if (request.url.origin !== root.origin) shown = undefined;
      const headers = { ...USUAL_HEADERS, ...shown?.headers, ...request.headers };
      const response = await channelTo(request.url, shown).send({ ...request, headers });
      const location = REDIRECTS.has(response.status) && response.header('location');
      if (!location) return response;
      await response.discard();
      request = { ...request, url: redirectTarget(request, location) };
    }
    throw new TransferFault(`the server redirects more often than the limit of ${MOST_REDIRECTS}`);
  }

  async function get(url: URL, since?: number): ReturnType<Transport['get']> {
    const headers = since === undefined ? undefined : { 'if-modified-since': new Date(since).toUTCString() };
    const response = await send({ method: 'GET', url, headers: headers ?? {} });
    if (response.status === 200) {
      const modified = Date.parse(response.header('last-modified') ?? '') || undefined;
      return { body: response.body, modified, mediaType: response.header('content-type') };
    }
    await response.discard();
    if (response.status === 404 || response.status === 410) return 'absent';
    if (response.status === 304 && headers) return 'unchanged';
    throw faultOf(response, identity);
  }

  return {
    get: (path, since) => get(urlOf(path), since),
    async list(folder) {
      const page = await get(urlOf(folder.slice(0, -1), folder.slice(-1)));
      return typeof page === 'string' ? [] : linkedNames((await bytesOf(page)).toString());
    },
    async put(path, body) {
      const headers = { 'content-length': String(body.size), 'content-type': 'application/octet-stream' };
      const response = await send({ method: 'PUT', url: urlOf(path), headers, body });
      await response.discard();
      if (response.status < 200 || response.status > 299) throw faultOf(response, identity);
    },
  };
}

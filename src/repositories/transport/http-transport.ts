import { version } from '../../../package.json';
import { publicAddress } from '../access/address';
import type { Identity } from '../access/credentials';
import type { Login } from '../access/login';
import { confined } from '../content';
import { proxyRefusal, TransferFault, USUAL_RETRIES } from '../fault';
import type { Content, HttpClient, HttpResponse, Route } from '../machine';
import { bytesOf, type Transport } from './transport';
import { percentDecoded } from '../../util/file-url';

const TRANSIENT_STATUSES = new Set([408, 429, 500, 502, 503, 504]);
/** As Maven does, it asks caches to stand aside: metadata merged from a stale copy would lose versions. */
const USUAL_HEADERS = {
  'user-agent': `Buildmap/${version}`,
  'accept-encoding': 'identity',
  'cache-control': 'no-cache',
  pragma: 'no-cache',
};

/** Our own words, since a server's could quote the request and with it a secret. */
const MEANINGS = new Map([
  [400, 'bad request, or a client certificate is needed'],
  [401, 'credentials are needed'],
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

function faultOf(response: HttpResponse): TransferFault {
  const { status } = response;
  const location = status < 400 && response.header('location');
  if (location) return new TransferFault(`the redirect to ${publicAddress(location)} is not safe to follow`);
  const meaning = MEANINGS.get(status);
  return new TransferFault(`the server answered ${status}${meaning ? ` (${meaning})` : ''}`, {
    status,
    retries: TRANSIENT_STATUSES.has(status) ? USUAL_RETRIES : 0,
    waitMilliseconds: waitAskedBy(response),
  });
}

/** Reading it to its end lets the connection be used again. */
async function discard(response: HttpResponse): Promise<void> {
  await bytesOf(response).catch(() => undefined);
}

/** As for Ivy, a link of a folder's page is an entry when its text is its last part, or that cut short. */
function linkedNames(page: string): string[] {
  return [...page.matchAll(/<a\s[^<>]*?href=["']([^"'?#<>]+)["'][^<>]*>([^<]*)</gi)].flatMap(
    ([, link = '', text = '']) => {
      const name = percentDecoded(link.replace(/\/$/, '').split('/').at(-1) ?? '');
      const shown = text.trim().replace(/(\/|\.\.(&gt;|>))$/, '');
      return shown && name.startsWith(shown) && !name.startsWith('.') ? [name] : [];
    },
  );
}

export interface HttpAccess {
  readonly client: HttpClient;
  readonly identity: Identity;
  /** Where the identity has headers. */
  readonly login: Login | undefined;
  proxyFor(url: URL): Route['proxy'];
}

export function httpTransport(root: URL, { client, identity, login, proxyFor }: HttpAccess): Transport {
  const prefix = root.origin + root.pathname.replace(/\/*$/, '/');
  const urlOf = (path: string, ending = ''): URL => {
    // The round trip mends half a surrogate pair, which cannot be escaped.
    const escaped = path && encodeURIComponent(Buffer.from(confined(path)).toString()).replaceAll('%2F', '/');
    return new URL(prefix + escaped + ending + root.search);
  };

  const isOwn = (url: URL): boolean =>
    url.origin === root.origin ||
    (root.protocol === 'http:' && url.protocol === 'https:' && url.hostname === root.hostname);

  /** Fails unless the upload was taken, or the file is there, unchanged or absent. */
  async function exchange(
    url: URL,
    headers: object,
    body: Content | undefined,
    withLogin: boolean,
  ): Promise<HttpResponse> {
    let hasLeft = false;
    const response = await client({
      url,
      headers: { ...USUAL_HEADERS, ...headers },
      body,
      // Servers often call a compressed file's own format its encoding.
      decompress: !/\.t?gz$/i.test(url.pathname),
      mayRedirect: (from, to) => ['https:', from.protocol].includes(to.protocol) && (!body || isOwn(to)),
      routeTo(target) {
        hasLeft ||= !isOwn(target);
        const shown = withLogin ? identity : { certificate: identity.certificate };
        return { proxy: proxyFor(target), ...(!hasLeft && shown) };
      },
    });
    const { status } = response;
    if (!body && status === 200) return response;
    await discard(response);
    if (body ? status < 300 : [304, 404, 410].includes(status)) return response;
    if (status === 407) throw proxyRefusal(proxyFor(response.url)?.url, status);
    if (status === 401 && hasLeft) throw new TransferFault(`the redirect to ${response.url.origin} needs credentials`);
    throw faultOf(response);
  }

  function send(url: URL, headers: object, body?: Content): Promise<HttpResponse> {
    const request = (withLogin: boolean): Promise<HttpResponse> => exchange(url, headers, body, withLogin);
    return login ? login.send(request) : request(false);
  }

  async function get(url: URL, since?: number): ReturnType<Transport['get']> {
    const response = await send(url, since === undefined ? {} : { 'if-modified-since': new Date(since).toUTCString() });
    if (response.status === 304 && since === undefined) throw faultOf(response);
    if (response.status !== 200) return response.status === 304 ? 'unchanged' : 'absent';
    const modified = Date.parse(response.header('last-modified') ?? '') || undefined;
    return { body: response.body, modified, mediaType: response.header('content-type') };
  }

  return {
    get: (path, since) => get(urlOf(path), since),
    async list(folder) {
      const page = await get(urlOf(folder.slice(0, -1), folder.slice(-1)));
      return typeof page === 'string' ? [] : linkedNames((await bytesOf(page)).toString());
    },
    async put(path, body) {
      await send(
        urlOf(path),
        { 'content-length': String(body.size), 'content-type': 'application/octet-stream' },
        body,
      );
    },
  };
}

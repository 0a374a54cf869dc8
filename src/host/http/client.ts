import got, { MaxRedirectsError, type Request, type RequestFunction, type Response } from 'got';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { CookieJar } from 'tough-cookie';
import { TransferFault } from '../../repositories/fault';
import type { ClientOptions, Content, HttpClient, HttpRequest, HttpResponse } from '../../repositories/machine';
import { Connector } from './connector';
import { faultOf, isClosedConnection, silenceFault } from './faults';

const MOST_REDIRECTS = 10;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);

/** A server would wait for the rest of a body that is shorter than announced. */
async function* uploadOf(content: Content): AsyncIterable<Uint8Array> {
  let sent = 0;
  for await (const piece of content.read()) {
    if ((sent += piece.length) > content.size) break;
    yield piece;
  }
  if (sent !== content.size) throw new TransferFault('the file changed while it was being sent');
}

function redirectTarget(request: HttpRequest, { statusCode, headers: { location }, url }: Response): URL | undefined {
  if (!REDIRECTS.has(statusCode) || !location || !URL.canParse(location, url)) return undefined;
  const target = new URL(location, url);
  return request.mayRedirect(new URL(url), target) ? target : undefined;
}

/** got's own limits begin only with a socket, so they miss a proxy that never answers. */
function endWhenSilent(stream: Request, timeoutSeconds: number): void {
  const timer = setTimeout(() => stream.destroy(silenceFault(stream.socket, timeoutSeconds)), timeoutSeconds * 1000);
  for (const event of ['uploadProgress', 'downloadProgress']) stream.on(event, () => timer.refresh());
  stream.on('close', () => clearTimeout(timer));
}

async function* bodyOf(stream: Request, explain: (error: unknown) => Error): AsyncIterable<Uint8Array> {
  try {
    // Node undoes chunks, and would hand on any other coding as the file.
    if (!/^(chunked)?$/i.test(stream.response?.headers['transfer-encoding'] ?? '')) {
      throw new TransferFault('the server uses a transfer coding that was not asked for');
    }
    yield* stream;
  } catch (error) {
    throw explain(error);
  } finally {
    stream.destroy();
  }
}

export function httpClient(options: ClientOptions): HttpClient {
  const connector = new Connector(options);
  const client = got.extend({
    signal: options.signal,
    cookieJar: new CookieJar(),
    ignoreInvalidCookies: true,
    maxRedirects: MOST_REDIRECTS,
    throwHttpErrors: false,
  });

  return async function send(request: HttpRequest, redirects = 0): Promise<HttpResponse> {
    const { url, headers, body, decompress } = request;
    let proxyUrl: string | undefined;
    const explain = (error: unknown): Error => faultOf(error, proxyUrl);
    // Each address gets its own route, so got holds no credential that it could carry over a redirect.
    const open: RequestFunction = (address, nodeOptions) => {
      const route = request.routeTo(address);
      proxyUrl = route.proxy?.url;
      return connector.request(address, nodeOptions, route);
    };
    const stream = client.stream(url, {
      ...(body && { method: 'PUT', body: Readable.from(uploadOf(body)) }),
      headers,
      decompress,
      request: open,
      followRedirect: (response) => !body && !!redirectTarget(request, response as Response),
    });
    // An error that comes before the body is read is thrown by the reading.
    stream.on('error', () => undefined);
    endWhenSilent(stream, options.timeoutSeconds);

    let response: Response;
    try {
      [response] = await once(stream, 'response');
    } catch (error) {
      // A server may close a kept-alive connection just as it is used again. That is no failed attempt.
      if (stream.reusedSocket && isClosedConnection(error)) return send(request, redirects);
      throw error instanceof MaxRedirectsError ? tooManyRedirects() : explain(error);
    }
    // got cannot send a stream twice, so a redirected upload starts anew.
    const moved = body && redirectTarget(request, response);
    if (!moved) {
      const header = (name: string): string | undefined => response.headers[name]?.toString();
      return { url: new URL(response.url), status: response.statusCode, header, body: bodyOf(stream, explain) };
    }
    stream.destroy();
    if (redirects === MOST_REDIRECTS) throw tooManyRedirects();
    return send({ ...request, url: moved }, redirects + 1);
  };
}

function tooManyRedirects(): TransferFault {
  return new TransferFault(`the server redirects more often than the limit of ${MOST_REDIRECTS}`);
}

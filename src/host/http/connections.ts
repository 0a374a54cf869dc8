import { connect, isIP, type OnReadOpts, type Socket } from 'node:net';
import { connect as connectSecurely, type ConnectionOptions, type SecureContext } from 'node:tls';
import { memoized } from '../../util/collections';
import type { HttpRequest, HttpResponse, Route } from '../../repositories/machine';
import { secureContextOf } from './certificates';
import { Connection } from './connection';
import { refusalBy } from './faults';

type Proxy = NonNullable<Route['proxy']>;
type Opener = (onread: OnReadOpts) => Socket;

const hostOf = ({ hostname }: URL): string => hostname.replace(/^\[|\]$/g, '');
const portOf = ({ port, protocol }: URL): number => Number(port || (protocol === 'https:' ? 443 : 80));

const loginAt = ({ authorization }: Proxy): Record<string, string> =>
  authorization ? { 'proxy-authorization': authorization } : {};

/** The kept-alive connections of one route. */
export class Connections {
  private readonly byOrigin = new Map<string, Set<Connection>>();
  private readonly tunnels = new Set<Connection>();
  private readonly contexts = new Map<Route, SecureContext>();
  /** A proxy is never shown the client certificate. */
  private readonly routeToProxy: Route;
  private isClosed = false;

  constructor(private readonly route: Route) {
    this.routeToProxy = { ...route, certificateFile: undefined };
  }

  async send({ method, url, headers, body }: HttpRequest): Promise<HttpResponse> {
    const { proxy } = this.route;
    // Many proxies allow tunnels to port 443 only, so plain HTTP is handed over as it is.
    const isHandedOver = proxy && url.protocol === 'http:';
    const head = {
      method,
      target: (isHandedOver ? url.origin : '') + url.pathname + url.search,
      headers: { host: url.host, ...headers, ...(isHandedOver && loginAt(proxy)) },
    };
    const known = memoized(this.byOrigin, url.origin, () => new Set<Connection>());
    // Nothing may be awaited between choosing it and sending, or another request would find it idle too.
    const connection = [...known].find(({ isIdle }) => isIdle) ?? this.open(await this.openerFor(url), known);
    const response = await connection.send(head, body);
    if (!isHandedOver || response.status !== 407) return response;
    await response.discard();
    throw refusalBy(proxy.url, response.status);
  }

  /** Also ends the connections that are in use. */
  close(): void {
    this.isClosed = true;
    for (const known of [...this.byOrigin.values(), this.tunnels])
      for (const each of known) each.end(new Error('it was closed'));
  }

  private open(opener: Opener, known: Set<Connection>): Connection {
    if (this.isClosed) throw new Error('it was closed');
    const connection = new Connection(opener, this.route);
    known.add(connection);
    connection.socket.on('close', () => known.delete(connection));
    return connection;
  }

  private async openerFor(url: URL): Promise<Opener> {
    const { proxy } = this.route;
    if (!proxy) return this.openerTo(url, this.route);
    const toProxy = this.openerTo(new URL(proxy.url), this.routeToProxy);
    if (url.protocol === 'http:') return toProxy;
    return this.openerTo(url, this.route, await this.tunnel(proxy, toProxy, url));
  }

  private openerTo(url: URL, route: Route, tunnel?: Socket): Opener {
    const place = { host: hostOf(url), port: portOf(url) };
    if (url.protocol === 'http:') return (onread) => connect({ ...place, onread });
    const secureContext = memoized(this.contexts, route, () => secureContextOf(route));
    const options: ConnectionOptions = { ...place, secureContext, socket: tunnel };
    if (!isIP(place.host)) options.servername = place.host;
    return (onread) => connectSecurely({ ...options, onread } as ConnectionOptions);
  }

  private async tunnel(proxy: Proxy, toProxy: Opener, url: URL): Promise<Socket> {
    const host = `${url.hostname}:${portOf(url)}`;
    const connection = this.open(toProxy, this.tunnels);
    const { status } = await connection.send({ method: 'CONNECT', target: host, headers: { host, ...loginAt(proxy) } });
    if (status === 200) return connection.socket.setTimeout(0);
    connection.socket.destroy();
    throw refusalBy(proxy.url, status);
  }
}

import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import http, { type Agent, type ClientRequest } from 'node:http';
import https, { type RequestOptions } from 'node:https';
import { checkServerIdentity, createSecureContext, type ConnectionOptions } from 'node:tls';
import { urlToHttpOptions } from 'node:url';
import { proxyRefusal } from '../../repositories/fault';
import type { ClientOptions, Route } from '../../repositories/machine';
import { memoized } from '../../util/collections';
import { clientCertificateOptions, readCertificates, usualAuthorities } from './certificates';

/** Starts Node's requests, with a route's headers, certificates and proxy. */
export class Connector {
  private readonly tlsOptions = new Map<string, ConnectionOptions>();
  private readonly agents = new Map<string, Agent>();

  constructor(private readonly options: ClientOptions) {}

  request(url: URL, given: RequestOptions, route: Route): ClientRequest {
    const isSecure = url.protocol === 'https:';
    const options = {
      ...given,
      ...(isSecure && this.tlsOptionsFor(route)),
      headers: { ...given.headers, ...route.headers },
    };
    // VS Code wraps these two functions, to apply the system's proxy and certificates.
    if (!route.proxy) return (isSecure ? https : http).request(url, options);

    // That wrapper would also replace this agent, and so ignore a proxy that the build names.
    const { url: proxyUrl } = route.proxy;
    const request = new http.ClientRequest({
      ...urlToHttpOptions(url),
      ...options,
      agent: this.agentFor(url, route.proxy),
      // In a tunnel to an IP address, Node would check the certificate against the proxy's name.
      checkServerIdentity: (_, certificate) => checkServerIdentity(url.hostname.replace(/^\[|\]$/g, ''), certificate),
    } as RequestOptions);
    // The agent would pass a refused tunnel on as the repository's own answer.
    return request.on('proxyConnect', ({ statusCode = 200 }) => {
      if (statusCode !== 200) request.destroy(proxyRefusal(proxyUrl, statusCode));
    });
  }

  private tlsOptionsFor({ certificate, proxy }: Route): ConnectionOptions {
    return memoized(this.tlsOptions, JSON.stringify([certificate, !proxy]), () => {
      const identity = certificate && clientCertificateOptions(certificate);
      const ca = this.options.authorityFiles.map(readCertificates);
      // Then Node's usual authorities count, and in VS Code the system's.
      if (!proxy && !ca.length) return { ...identity };
      // A context takes longer to make than a download, so it is shared. Node tells pooled connections apart by the rest.
      return {
        ...identity,
        ca,
        secureContext: createSecureContext({ ...identity, ca: [...usualAuthorities(), ...ca] }),
      };
    });
  }

  /** Many proxies allow tunnels to port 443 only, so plain HTTP is handed over as it is. */
  private agentFor({ protocol }: URL, { url, authorization }: NonNullable<Route['proxy']>): Agent {
    return memoized(this.agents, JSON.stringify([protocol, url, authorization]), () => {
      const agent = new (protocol === 'https:' ? HttpsProxyAgent : HttpProxyAgent)(url, {
        keepAlive: true,
        signal: this.options.signal,
        headers: authorization ? { 'Proxy-Authorization': authorization } : {},
        ...(url.startsWith('https:') && this.tlsOptionsFor({ proxy: { url } })),
      });
      agent.protocol = protocol;
      return agent;
    });
  }
}

import type { Environment } from '../../model/files';
import type { Proxy } from '../../model/repository';
import { TransferFault } from '../fault';
import type { Route } from '../machine';
import { basicAuthorization, credentialsIn, parsedAddress, publicAddress } from './address';
import type { SettingsProxy } from './maven-settings';
import { RegExpBudget } from '../../util/regexp';

function isBypassed({ nonProxyHosts = '' }: Proxy, { hostname }: URL): boolean {
  const budget = new RegExpBudget();
  return nonProxyHosts.split(/[|,]/).some((pattern) => {
    const parts = pattern.trim().split('*');
    const literals = parts.map((part) => part.replace(/\W/g, '\\$&'));
    const expression = new RegExp(`^${literals.join('.*')}$`, 'i');
    return budget.limit(pattern, (host) => expression.test(host))(hostname);
  });
}

/** An entry covers a host with all of its subdomains, and may name a port. */
function isInNoProxy(list: string, url: URL): boolean {
  const port = url.port || (url.protocol === 'https:' ? '443' : '80');
  const host = url.hostname.replace(/^\[|\]$/g, '');
  return list.split(/[\s,]+/).some((entry) => {
    const suffix = `.${entry.toLowerCase().replace(/^\*?\./, '')}`;
    return entry === '*' || (entry && [`.${host}`, `.${url.hostname}:${port}`].some((name) => name.endsWith(suffix)));
  });
}

function proxyOfVariables(variables: Environment['variables'], url: URL): Proxy | undefined {
  const valueOf = (name: string): string | undefined => variables[name] || variables[name.toUpperCase()];
  const written = valueOf(`${url.protocol.slice(0, -1)}_proxy`) || valueOf('all_proxy');
  if (!written || isInNoProxy(valueOf('no_proxy') ?? '', url)) return undefined;
  return { url: written.includes('://') ? written : `http://${written}` };
}

/** As in Maven, a proxy for `http` also serves `https` when that has none of its own. */
function proxiesOfSettings(proxies: readonly SettingsProxy[], { protocol }: URL): Proxy[] {
  const serving = (name: string): Proxy[] => proxies.filter((proxy) => proxy.protocol === name);
  return protocol === 'https:' ? [...serving('https'), ...serving('http')] : serving('http');
}

/** The repository's own proxy, else that of the settings, else that of the variables. */
export function proxyFor(
  url: URL,
  declared: Proxy | undefined,
  proxies: readonly SettingsProxy[],
  variables: Environment['variables'],
): Route['proxy'] {
  const candidates = declared?.url ? [declared] : proxiesOfSettings(proxies, url);
  const proxy = candidates.length
    ? candidates.find((candidate) => !isBypassed(candidate, url))
    : proxyOfVariables(variables, url);
  if (!proxy?.url) return undefined;
  const address = parsedAddress(proxy.url);
  if (!address || !/^https?:$/.test(address.protocol)) {
    throw new TransferFault(`the proxy ${publicAddress(proxy.url)} is not an http or https address`);
  }
  const login = [declared, proxy, credentialsIn(address)].find((candidate) => candidate?.username !== undefined);
  return { url: address.origin, authorization: login && basicAuthorization(login) };
}

import type { Facts } from '../../model/facts';
import { childPath, folderOf, resolvePath } from '../../util/paths';
import { UserError } from '../../model/problem';
import type { Credentials, Proxy } from '../../model/repository';
import { Interpolator } from '../../systems/maven/interpolation';
import type { Session as MavenSession } from '../../systems/maven/session';
import { child, children, childText, type XmlElement } from '../../xml/element';
import { readDocument } from '../xml-text';
import { decrypted, isEncrypted, MASTER_KEY } from './encrypted-password';

export const LONGEST_TIMEOUT_SECONDS = 86_400;
const TIMEOUTS = ['timeout', 'connectTimeout', 'connectionTimeout', 'readTimeout', 'requestTimeout'];

export interface Server extends Credentials {
  readonly id: string;
  readonly headers: readonly (readonly [string, string])[];
  readonly authorityFile: string | undefined;
  readonly privateKey: string | undefined;
  readonly timeoutSeconds: number | undefined;
}

export interface Mirror {
  readonly id: string;
  readonly url: string;
  readonly mirrorOf: string;
  readonly mirrorOfLayouts: string;
  readonly layout: 'maven2' | 'maven1';
  readonly blocked: boolean;
}

export interface SettingsProxy extends Proxy {
  /** That of the repositories it serves. */
  readonly protocol: string;
}

/** What `settings.xml` says about reaching repositories. The first entry that fits counts. */
export interface AccessSettings {
  readonly offline: boolean;
  readonly servers: readonly Server[];
  readonly mirrors: readonly Mirror[];
  readonly proxies: readonly SettingsProxy[];
}

/**
 * Going on without a file's mirrors would send requests where the user has said that they must not go.
 * The parser's own message could quote a password.
 */
function documentAt(facts: Facts, path: string): XmlElement | undefined {
  const { value, problems } = facts.read(path, readDocument);
  if (value || !problems[0]) return value;
  throw new UserError('These settings cannot be read as XML, so no repository is asked.', problems[0].location);
}

class SettingsReader {
  private readonly interpolator: Interpolator;

  constructor(private readonly maven: MavenSession) {
    this.interpolator = new Interpolator([maven.systemProperty]);
  }

  text(parent: XmlElement | undefined, name: string): string | undefined {
    return this.interpolator.expand(childText(parent, name) ?? '') || undefined;
  }

  id(entry: XmlElement): string {
    return this.text(entry, 'id') ?? 'default';
  }

  server(server: XmlElement): Server {
    const configuration = child(server, 'configuration');
    return {
      id: this.id(server),
      username: this.text(server, 'username'),
      password: this.secret(server, 'password'),
      token: this.secret(configuration, 'token'),
      certificateFile: this.path(configuration, 'clientCertificate'),
      privateKey: this.path(server, 'privateKey'),
      timeoutSeconds: this.timeoutSeconds(configuration),
      keyFile: this.path(configuration, 'clientKey'),
      passphrase: this.secret(server, 'passphrase'),
      authorityFile: this.path(configuration, 'caCertificate'),
      headers: children(child(configuration, 'httpHeaders'), 'property').flatMap((header) => {
        const name = this.text(header, 'name');
        return name ? [[name.toLowerCase(), this.text(header, 'value') ?? ''] as const] : [];
      }),
    };
  }

  mirror(mirror: XmlElement): Mirror {
    return {
      id: this.id(mirror),
      url: this.text(mirror, 'url') ?? '',
      mirrorOf: this.text(mirror, 'mirrorOf') ?? '',
      mirrorOfLayouts: this.text(mirror, 'mirrorOfLayouts') ?? '*',
      layout: this.text(mirror, 'layout') === 'legacy' ? 'maven1' : 'maven2',
      blocked: this.flag(mirror, 'blocked') ?? false,
    };
  }

  proxy(proxy: XmlElement): SettingsProxy {
    return {
      protocol: this.text(proxy, 'protocol')?.toLowerCase() ?? 'http',
      url: `http://${this.text(proxy, 'host') ?? ''}:${this.text(proxy, 'port') ?? 8080}`,
      username: this.text(proxy, 'username'),
      password: this.secret(proxy, 'password'),
      nonProxyHosts: this.text(proxy, 'nonProxyHosts'),
    };
  }

  flag(parent: XmlElement, name: string): boolean | undefined {
    const text = this.text(parent, name);
    return text === undefined ? undefined : text.toLowerCase() === 'true';
  }

  /** Maven's transports each have their own names for it, all in milliseconds. The longest counts. */
  private timeoutSeconds(configuration: XmlElement | undefined): number | undefined {
    const holders = [configuration, ...(child(configuration, 'httpConfiguration')?.children ?? [])];
    const declared = holders.flatMap((holder) => TIMEOUTS.map((name) => Number(this.text(holder, name)) || 0));
    return Math.min(Math.max(0, ...declared) / 1000, LONGEST_TIMEOUT_SECONDS) || undefined;
  }

  private path(parent: XmlElement | undefined, name: string): string | undefined {
    const written = this.text(parent, name);
    return parent && written && resolvePath(folderOf(parent.source.path), written);
  }

  /** As in Maven, what cannot be decrypted is taken as it stands. */
  private secret(parent: XmlElement | undefined, name: string): string | undefined {
    const written = this.text(parent, name);
    const master = written && isEncrypted(written) && this.masterPassword();
    return (master && decrypted(written, master)) || written;
  }

  private masterPassword(): string | undefined {
    const folder = this.interpolator.expand('${user.home}/.m2');
    const { facts } = this.maven;
    const usual = documentAt(facts, childPath(folder, 'settings-security.xml'));
    const relocation = childText(usual, 'relocation');
    const master = childText(relocation ? documentAt(facts, resolvePath(folder, relocation)) : usual, 'master');
    return master && decrypted(master, MASTER_KEY);
  }
}

export function readAccessSettings(maven: MavenSession): AccessSettings {
  const reader = new SettingsReader(maven);
  const roots = maven.settingsFiles.flatMap((path) => documentAt(maven.facts, path) ?? []);
  // An entry of the user's file replaces the global one with the same id.
  const entries = (list: string, name: string): XmlElement[] => {
    const [own = [], global = []] = roots.map((root) => children(child(root, list), name));
    const ids = new Set(own.map((entry) => reader.id(entry)));
    return [...own, ...global.filter((entry) => !ids.has(reader.id(entry)))];
  };
  return {
    offline: roots.some((root) => reader.flag(root, 'offline')),
    servers: entries('servers', 'server').map((server) => reader.server(server)),
    mirrors: entries('mirrors', 'mirror').map((mirror) => reader.mirror(mirror)),
    proxies: entries('proxies', 'proxy')
      .filter((proxy) => reader.flag(proxy, 'active') ?? true)
      .map((proxy) => reader.proxy(proxy)),
  };
}

import type { Credentials } from '../../model/repository';
import { percentDecoded } from '../../util/file-url';

/** An address as it may be shown and compared: without a user, password, query or closing slash. */
export function publicAddress(url: string): string {
  return url
    .trim()
    .replace(/\/\/.*@/s, (start) => (/^\/\/[^/]*(:[^/\d]|:\d+[^/\d]|@)/.test(start) ? '//' : start))
    .replace(/[?#].*/s, '')
    .replace(/(?<=[^/:])\/+$/, '');
}

export function parsedAddress(url: string): URL | undefined {
  return URL.canParse(url.trim()) ? new URL(url.trim()) : undefined;
}

export function credentialsIn(url: URL | undefined): Credentials | undefined {
  return url?.username ? { username: percentDecoded(url.username), password: percentDecoded(url.password) } : undefined;
}

export function basicAuthorization({ username, password = '' }: Credentials): string | undefined {
  return username === undefined ? undefined : `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`;
}

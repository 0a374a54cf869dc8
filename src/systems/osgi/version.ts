import { compareText } from '../../util/collections';

export type Version = readonly [major: number, minor: number, micro: number, qualifier: string];

export type VersionTest = (version: Version) => boolean;

export const ANY_VERSION: VersionTest = () => true;
export const LOWEST_VERSION: Version = [0, 0, 0, ''];

export function parseVersion(text: string): Version | undefined {
  const parts = /^(\d+)(?:\.(\d+)(?:\.(\d+)(?:\.([\w-]+))?)?)?$/.exec(text.trim());
  return parts ? [Number(parts[1]), Number(parts[2] ?? 0), Number(parts[3] ?? 0), parts[4] ?? ''] : undefined;
}

export function versionText(version: Version): string {
  return (version[3] ? version : version.slice(0, 3)).join('.');
}

function compareNumbers(a: Version, b: Version): number {
  return a[0] - b[0] || a[1] - b[1] || a[2] - b[2];
}

export function compareVersions(a: Version, b: Version): number {
  return compareNumbers(a, b) || compareText(a[3], b[3]);
}

/** `[1,2)` and the like; a version alone means that one or any later. Undefined when it is neither. */
export function parseRange(text: string): VersionTest | undefined {
  if (!text) return ANY_VERSION;
  const [, opening, lowText = text, highText, closing] = /^([[(])([^,]*),([^,]*)([\])])$/.exec(text) ?? [];
  const low = parseVersion(lowText);
  const high = highText === undefined ? undefined : parseVersion(highText);
  if (!low || (highText !== undefined && !high)) return undefined;
  return (version) =>
    compareVersions(version, low) >= (opening === '(' ? 1 : 0) &&
    (!high || compareVersions(version, high) <= (closing === ')' ? -1 : 0));
}

/** A feature's version with its match rule. `0.0.0` means any, and the build fills in `qualifier` on either side. */
export function parseFeatureMatch(text: string, rule: string): VersionTest | undefined {
  const asked = text ? parseVersion(text) : LOWEST_VERSION;
  if (!asked) return undefined;
  if (!compareVersions(asked, LOWEST_VERSION)) return ANY_VERSION;
  return (version) => {
    const isOpen = [asked, version].some(([, , , qualifier]) => qualifier.endsWith('qualifier'));
    const order = (isOpen ? compareNumbers : compareVersions)(version, asked);
    if (rule === 'perfect') return order === 0;
    if (rule === 'greaterOrEqual') return order >= 0;
    return order >= 0 && version[0] === asked[0] && (rule !== 'equivalent' || version[1] === asked[1]);
  };
}

import type { Problem } from '../../model/problem';
import type { Location } from '../../model/source';
import type { Declaration } from '../../model/workspace';
import { unscopedDeclarer } from '../declaration';
import { LOWEST_VERSION, parseVersion, type Version, type VersionTest } from './version';

/** Bundle names, package names and feature ids have nothing to do with each other. */
export type Namespace = 'bundle' | 'package' | 'feature' | 'site';

export interface Offer {
  readonly namespace: Namespace;
  readonly name: string;
  readonly version: Version;
  /** The attributes and directives of an exported package. */
  readonly parameters?: ReadonlyMap<string, string>;
}

export interface Need {
  readonly namespace: Namespace;
  readonly name: string;
  /** The version or range, as written. */
  readonly asked: string;
  /** Undefined when `asked` cannot be read. */
  readonly accepts: VersionTest | undefined;
  /** The attributes and directives of an imported package. */
  readonly parameters?: ReadonlyMap<string, string>;
  readonly declaration: Declaration;
}

/** A bundle, a feature, an update site or a product, as its descriptor has it. */
export interface Unit extends Offer {
  readonly location: Location;
  readonly exports: readonly Offer[];
  readonly needs: readonly Need[];
  /** For a fragment, its host's name. */
  readonly host?: string | undefined;
  /** Those that need it see its fragments too. */
  readonly hasExtensibleApi?: boolean;
}

export const osgiDeclaration = unscopedDeclarer('osgi');

export function offeredVersion(text: string | undefined): Version {
  return parseVersion(text ?? '') ?? LOWEST_VERSION;
}

export function invalidVersion({ name, asked, declaration }: Need): Problem {
  const message = `Linked to ${name} by name, because "${asked}" is not a version or a range of versions`;
  return { severity: 'warning', code: 'invalid-version', message, location: declaration.location };
}

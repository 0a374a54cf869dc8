import { unique } from '../../util/collections';
import { isSnapshot } from '../../repository-layout/layout';
import { hasProperty } from '../../properties/property-reference';
import type { Dependency } from '../../systems/maven/dependency';
import { listedVersions, versionListFolders } from '../../systems/maven/local-repository';
import { NONE } from '../../systems/maven/raw-pom';
import type { Session } from '../../systems/maven/session';
import { compareVersions } from '../../systems/maven/version';
import { isRange, parseRange, satisfies } from '../../systems/maven/version-range';
import type { Descriptor, Descriptors } from './descriptors';
import { siblingsNamed } from './siblings';

interface Versions {
  /** Lowest first. */
  readonly versions: readonly string[];
  /** A remote repository may know a better one. */
  readonly wantsList: boolean;
}

function isDynamic(version: string): boolean {
  return isRange(version) || version === 'LATEST' || version === 'RELEASE';
}

function fits(asked: string, version: string): boolean {
  return isRange(asked) ? satisfies(asked, version) : asked === 'LATEST' || !isSnapshot(version);
}

/** The versions that a dependency may mean. As in the project graph, one that is not known means the workspace's. */
export function versionsOf({ workspace, session }: Descriptors, dependency: Dependency): Versions {
  const { group, artifact, version: asked = '' } = dependency;
  const isKnown = asked !== '' && !hasProperty(asked);
  if (isKnown && !isDynamic(asked)) return { versions: [asked], wantsList: false };
  const built = siblingsNamed(workspace, group, artifact).map(({ version }) => version ?? asked);
  if (!isKnown) return { versions: [...built, asked].filter(Boolean).slice(0, 1), wantsList: false };
  const fitting = (version: string): boolean => version === asked || fits(asked, version);
  const all = unique([...built, ...listedVersions(session, group, artifact)]);
  const versions = all.filter(fitting).sort(compareVersions);
  return { versions: isRange(asked) ? versions : versions.slice(-1), wantsList: !built.some(fitting) };
}

export function whyNoVersion(session: Session, { group, artifact, version }: Dependency): Descriptor['gap'] {
  if (!version) return { code: 'unknown-version', message: 'nothing gives its version', searched: NONE };
  if (isRange(version) && !parseRange(version))
    return { code: 'unsatisfied-range', message: `${version} is not a valid range`, searched: NONE };
  const searched = versionListFolders(session, group, artifact).map((folder) => `${folder}/maven-metadata*.xml`);
  return { code: 'unsatisfied-range', message: `no listed version satisfies ${version}`, searched };
}

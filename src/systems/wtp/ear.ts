import type { Facts } from '../../model/facts';
import { childPath, folderOf } from '../../util/paths';
import type { Location } from '../../model/source';
import type { Declaration } from '../../model/workspace';
import { CLASSPATH_FILE } from '../eclipse/classpath';
import type { Description } from '../eclipse/description';
import type { Item } from '../osgi/manifest';
import { archivePath, wtpDeclaration } from './component';

const EAR_CONTAINER = 'org.eclipse.jst.j2ee.internal.module.container';

/** An archive in an EAR, and the project that it comes from. */
export interface Member {
  readonly project: Description;
  readonly isJar: boolean;
  readonly archive: string;
  readonly location: Location;
}

interface Ear {
  readonly libraryFolder: string | undefined;
  readonly byArchive: ReadonlyMap<string, Member>;
  readonly libraries: readonly Member[];
}

/** One project's place in one EAR. */
export interface Seat {
  readonly ear: Ear;
  readonly archive: string;
}

export interface Need {
  readonly project: Description;
  readonly declaration: Declaration;
}

function folderInEar(archive: string): string {
  return folderOf(`/${archive}`).slice(1);
}

export function earOf(members: readonly Member[], libraryFolder: string | undefined): Ear {
  return {
    libraryFolder,
    byArchive: new Map(members.map((member) => [member.archive, member])),
    libraries: members.filter(({ archive, isJar }) => !isJar && folderInEar(archive) === libraryFolder),
  };
}

/** `Class-Path` names archives, relative to the module's own place, in the first of its EARs that has them. */
export function classPathNeeds(entries: readonly Item[], seats: readonly Seat[]): Need[] {
  return entries.flatMap((entry) => {
    const path = entry.text.replaceAll('%20', ' ');
    const member = seats
      .map(({ ear, archive }) => ear.byArchive.get(archivePath(`${folderInEar(archive)}/${path}`)))
      .find((found) => found !== undefined);
    if (!member) return [];
    return {
      project: member.project,
      declaration: wtpDeclaration('class-path', entry, { binding: !member.isJar, exported: true }),
    };
  });
}

/** A module outside an EAR's library folder sees every project in it, unless its build path leaves the EAR out. */
export function libraryNeeds(facts: Facts, { folder }: Description, seats: readonly Seat[]): Need[] {
  const libraries = seats.flatMap(({ ear, archive }) =>
    folderInEar(archive) === ear.libraryFolder ? [] : ear.libraries,
  );
  if (!libraries.length) return [];
  const binding = facts.source(childPath(folder, CLASSPATH_FILE)).value?.text.includes(EAR_CONTAINER) ?? true;
  return libraries.map(({ project, location }) => ({
    project,
    declaration: wtpDeclaration('ear-library', location, { binding, removable: false }),
  }));
}

import { LIMITS } from '../model/limits';
import { childPath, folderOf, nameOf } from '../util/paths';
import { messageOf, UserError } from '../model/problem';
import type { Artifact } from '../model/repository';
import { decode } from '../xml/encoding';
import { contentOf, save } from './content';
import { metadataText, NO_METADATA, readMetadata, withVersions, type Metadata } from './metadata';
import type { Session } from './session';

function textOnDisk({ context }: Session, path: string): string | undefined {
  try {
    const bytes = context.facts.files.read(path, LIMITS.descriptorBytes);
    return bytes && decode(bytes).text;
  } catch (error) {
    throw new UserError(`Cannot read ${path}: ${messageOf(error)}.`);
  }
}

/** A damaged copy counts as none, since it can be downloaded again. */
export function metadataOnDisk(session: Session, path: string): Metadata | undefined {
  const text = textOnDisk(session, path);
  return text === undefined ? undefined : readMetadata({ path, text }).value;
}

/** Adds versions to a local repository's own list, from which `mvn -o` chooses for a range. */
export async function listLocally(session: Session, path: string, module: Artifact, versions: string[]): Promise<void> {
  const isListed = (version: string): boolean => !!metadataOnDisk(session, path)?.versions.includes(version);
  if (versions.every(isListed)) return;
  await session.disk.exclusively(path, session.signal, () => {
    const merged = withVersions(metadataOnDisk(session, path) ?? NO_METADATA, versions, Date.now());
    return save(session.disk, path, contentOf(metadataText(module, merged)));
  });
}

/** Offline, Maven refuses a file that it once noted as coming from a repository which the project does not name. */
export async function forgetOrigin(session: Session, file: string): Promise<void> {
  const path = childPath(folderOf(file), '_remote.repositories');
  const lines = (session.disk.fileAt(path) && textOnDisk(session, path)?.split(/(?<=\n)/)) ?? [];
  const others = lines.filter((line) => !line.startsWith(`${nameOf(file)}>`));
  if (others.length < lines.length) await save(session.disk, path, contentOf(others.join('')));
}

import { revisionsIn, SOME_REVISION } from '../../libraries/ivy/repository-files';
import { unique } from '../../util/collections';
import type { Wanted } from '../../model/repository';
import type { Remote } from '../remote';
import { remotePaths } from './artifact-paths';

/** The path up to the end of the first part that holds the version. */
function listedPart(path: string): string[] {
  const start = path.indexOf(SOME_REVISION);
  return start < 0 ? [] : [path.slice(0, `${path}/`.indexOf('/', start))];
}

/** The versions of a module where no metadata names them: those that the folder above them lists. */
export async function listedVersions(remote: Remote, wanted: Wanted): Promise<string[]> {
  const { type, extension } = wanted.artifact;
  const file = { ...wanted.artifact, version: SOME_REVISION, type: type || 'jar', extension: extension || 'jar' };
  const paths = (['descriptor', 'artifact'] as const).flatMap((role) => remotePaths(remote, { ...wanted, role }, file));
  const versions: string[][] = [];
  for (const place of unique(paths.flatMap(listedPart))) {
    const folder = place.slice(0, place.lastIndexOf('/') + 1);
    const names = await remote.attempt((transport) => transport.list(folder));
    versions.push(revisionsIn(names, place.slice(folder.length)));
  }
  return unique(versions.flat()).filter((version) => !version.startsWith('maven-metadata'));
}

import { childPath, isInside, relativePath } from '../../util/paths';
import type { Context, SourceFolder } from '../../model/workspace';
import { antProperties } from '../ant/properties';
import { isTestConf } from './declarations';

const MAVEN_LIKE = ['src/main/java', 'src/main/resources', 'src/test/java', 'src/test/resources'];
const ANT_LIKE = ['src', 'source', 'java', 'resources', 'conf', 'src/test', 'test', 'tests'];

/** An Ivy descriptor names none. They are the folders that the build compiles, and those that are usual. */
export function sourceFoldersOf(context: Context, folder: string): SourceFolder[] {
  const compiled = antProperties(context, folder).sourceFolders.filter((path) => isInside(folder, path));
  const usual = [...MAVEN_LIKE, ...ANT_LIKE].map((name) => childPath(folder, name));
  return [...new Set([...compiled, ...usual])].map((path) => ({
    path,
    testOnly: isTestConf(relativePath(folder, path)),
  }));
}

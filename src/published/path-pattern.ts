import { folderOf } from '../util/paths';
import { REGEXP_TIMEOUT_MESSAGE, RegExpBudget } from '../util/regexp';
import { UserError } from '../model/problem';

const PATHS_PER_BATCH = 1000;

/** What the tokens that name the file itself may stand for in the path of a descriptor. */
const FILE_TOKENS = new Map([
  ['type', '(?:ivy|pom)'],
  ['ext', '(?:xml|pom)'],
  ['artifact', '[^/]+?'],
]);

/** The folder that holds all that a pattern can name. */
export function topFolderOf(pattern: string): string {
  return folderOf(pattern.slice(0, pattern.search(/\([^()]*\[|\[|$/) + 1));
}

/** Reads the tokens of an Ivy pattern back out of each path. A token that stands twice must have one value. */
export function tokensIn(pattern: string, paths: readonly string[]): (Map<string, string> | undefined)[] {
  const names: string[] = [];
  function tokenSource(written: string): string {
    const name = /^(orgPath|organi[sz]ation)$/.test(written) ? 'organisation' : written;
    const known = FILE_TOKENS.get(name) ?? (names.includes(name) ? `(?:\\${names.indexOf(name) + 1})` : undefined);
    if (!known) names.push(name);
    // An organisation may be spread over folders, but is not where one folder will do.
    return known ?? (name === 'organisation' ? '(.+?)' : '([^/]+?)');
  }
  const sourceOf = (part: string): string =>
    part.replace(/\(([^()[]*\[[^()]*)\)|\[([^[\]]*)\]|[^\w/]/g, (mark, optional?: string, token?: string) => {
      if (optional !== undefined) return `(?:${sourceOf(optional)})?`;
      return token === undefined ? `\\${mark}` : tokenSource(token);
    });
  const expression = new RegExp(`^${sourceOf(pattern)}$`);
  const matches: (RegExpExecArray | null)[] = [];
  // A repository may hold a million files, so the time limit is for each batch of them.
  for (let start = 0; start < paths.length; start += PATHS_PER_BATCH) {
    const batch = new RegExpBudget().run(() =>
      paths.slice(start, start + PATHS_PER_BATCH).map((path) => expression.exec(path)),
    );
    if (!batch) throw new UserError(`${REGEXP_TIMEOUT_MESSAGE} for the pattern ${pattern}.`);
    matches.push(...batch);
  }
  return matches.map((match) => {
    const values = match?.slice(1);
    return values && new Map(names.flatMap((name, index) => (values[index] ? [[name, values[index]]] : [])));
  });
}

import { folderOf } from '../util/paths';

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

/** Reads the tokens of an Ivy pattern back out of a path. A token that stands twice must have one value. */
export function patternReader(pattern: string): (path: string) => Map<string, string> | undefined {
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
  return (path) => {
    const values = expression.exec(path)?.slice(1);
    return values && new Map(names.flatMap((name, index) => (values[index] ? [[name, values[index]]] : [])));
  };
}

import type { FileReader } from '../../model/facts';
import { folderOf, resolvePath } from '../../util/paths';
import type { Context } from '../../model/workspace';

/** A file without any of these holds no task of any dialect. */
const MARKS =
  /maven[-./](?:artifact|resolver|mercury)|aether[./]ant|<(?:[\w.-]+:)?(?:dependency|library)\b|\binline\s*=/i;
const IMPORT = /<(?:import|include)\b(?![^<>]*\bname\s*=)[^<>]*>/gi;
const OWN_BASE = /<project\b[^<>]*\sbasedir\s*=\s*["'](?!\.?["'])/i;
const FILE = /\bfile\s*=\s*(?:"([^"]*)"|'([^']*)')/i;

interface Prescan {
  readonly hasMarks: boolean;
  readonly hasOwnBase: boolean;
  /** As written; undefined for an entity or an import that names no file outright. */
  readonly imports: readonly (string | undefined)[];
}

const prescanFile: FileReader<Prescan> = ({ text }) => {
  const imports = (text.match(IMPORT) ?? []).map((tag) => {
    const file = FILE.exec(tag);
    return file?.[1] ?? file?.[2];
  });
  if (text.includes('<!ENTITY')) imports.push(undefined);
  return {
    value: { hasMarks: MARKS.test(text), hasOwnBase: imports.length > 0 && OWN_BASE.test(text), imports },
    problems: [],
  };
};

export function hasMarks({ facts }: Context, file: string): boolean {
  return facts.read(file, prescanFile).value?.hasMarks ?? false;
}

/**
 * Whether a build may declare a library or publish one, from the text of its files alone. `unsure` is for an import
 * whose path only the build's properties can tell.
 */
export function prescanBuild({ facts }: Context, buildFile: string): 'marked' | 'plain' | 'unsure' {
  const top = facts.read(buildFile, prescanFile).value;
  if (!top?.imports.length) return top?.hasMarks ? 'marked' : 'plain';
  const files = new Set([buildFile]);
  let isSure = true;
  for (const file of files) {
    const prescan = facts.read(file, prescanFile).value;
    if (prescan?.hasMarks) return 'marked';
    for (const written of prescan?.imports ?? []) {
      const path = top.hasOwnBase ? written : written?.replace('${basedir}', () => folderOf(buildFile));
      if (path === undefined || /[$&]/.test(path)) isSure = false;
      else files.add(resolvePath(folderOf(file), path));
    }
  }
  return isSure ? 'plain' : 'unsure';
}

import type { FileReader } from '../../model/facts';
import { folderOf, resolvePath } from '../../util/paths';
import type { Context } from '../../model/workspace';
import { BUILD_CALLS, COMPILERS, PACKERS } from './plain/task-names';

/** A file that does not match holds no task of that subject. */
const MARKS = {
  libraries:
    /maven[-./](?:artifact|resolver|mercury)|aether[./]ant|<(?:[\w.-]+:)?(?:dependency|library)\b|\binline\s*=/i,
  building: new RegExp(`<(?:[\\w.-]+:)?(?:${[...COMPILERS, ...PACKERS, ...BUILD_CALLS].join('|')})[\\s/>]`),
  outsidePaths: /<(?:pathelement|path|classpath|\w*fileset|dirset|filelist)\s[^<>]*\.\.[/\\]/,
  ivy: /ivy\.ant\b/,
  ivyFiles: /[:-](?:resolve|retrieve|cachepath|cachefileset)\s[^<>]*?\bfile\s*=\s*["'](?!ivy\.xml)|ivy\.dep\.file/,
};

type Subject = keyof typeof MARKS;

const IMPORT = /<(?:import|include)\b(?![^<>]*\bname\s*=)[^<>]*>/gi;
const OWN_BASE = /<project\b[^<>]*\sbasedir\s*=\s*["'](?!\.?["'])/i;
const FILE = /\bfile\s*=\s*(?:"([^"]*)"|'([^']*)')/i;

interface Prescan {
  readonly subjects: readonly Subject[];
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
  const subjects = (Object.keys(MARKS) as Subject[]).filter((subject) => MARKS[subject].test(text));
  return {
    value: { subjects, hasOwnBase: imports.length > 0 && OWN_BASE.test(text), imports },
    problems: [],
  };
};

export function hasMarks({ facts }: Context, file: string, subject: Subject): boolean {
  return facts.read(file, prescanFile).value?.subjects.includes(subject) ?? false;
}

/**
 * Whether a build may hold tasks of a subject, from the text of its files alone. `unsure` is for an import
 * whose path only the build's properties can tell.
 */
export function prescanBuild(
  { facts }: Context,
  buildFile: string,
  subject: Subject,
): 'marked' | 'unmarked' | 'unsure' {
  const top = facts.read(buildFile, prescanFile).value;
  if (!top?.imports.length) return top?.subjects.includes(subject) ? 'marked' : 'unmarked';
  const files = new Set([buildFile]);
  let isSure = true;
  for (const file of files) {
    const prescan = facts.read(file, prescanFile).value;
    if (prescan?.subjects.includes(subject)) return 'marked';
    for (const written of prescan?.imports ?? []) {
      const path = top.hasOwnBase ? written : written?.replace('${basedir}', () => folderOf(buildFile));
      if (path === undefined || /[$&]/.test(path)) isSure = false;
      else files.add(resolvePath(folderOf(file), path));
    }
  }
  return isSure ? 'unmarked' : 'unsure';
}

import { childPath, relativePath } from '../util/paths';
import type { Project, Workspace } from '../model/workspace';
import { escapeXml } from '../xml/edit';

interface AntList {
  /** A build file that can be run, or imported for its `<filelist>`. */
  readonly lines: readonly string[];
  /** Those with no `build.xml`. */
  readonly leftOut: readonly Project[];
  /** Those whose path holds a control character, or a backslash, which Ant takes for a slash. */
  readonly unnameable: readonly Project[];
}

/** Ant would expand `${name}` in any attribute. */
const literal = (text: string): string => escapeXml(text).replaceAll('$', () => '$$');

const buildFileOf = ({ folder }: Project): string => childPath(folder, 'build.xml');

export function hasBuildFile({ facts }: Workspace, project: Project): boolean {
  return facts.files.kindOf(buildFileOf(project)) === 'file';
}

/** Where no project has a build file of its own, their folders are listed, as `genericantfile` wants them. */
export function antList(workspace: Workspace, projects: readonly Project[], targets: readonly string[] = []): AntList {
  const [root] = workspace.roots;
  const usesBuildFiles = workspace.projects.some((project) => hasBuildFile(workspace, project));
  const leftOut = new Set(projects.filter((project) => usesBuildFiles && !hasBuildFile(workspace, project)));
  const unnameable = new Set(
    projects.filter((project) => !leftOut.has(project) && /[\\\p{Cc}\u2028\u2029]/u.test(project.folder)),
  );
  const paths = projects
    .filter((project) => !leftOut.has(project) && !unnameable.has(project))
    .map((project) => (usesBuildFiles ? buildFileOf(project) : project.folder));
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<project name="buildmap" default="buildmap.build">',
    `  <property name="buildmap.root" location="${literal(root)}"/>`,
    '  <filelist id="buildmap.projects" dir="${buildmap.root}">',
    ...[...new Set(paths)].map((path) => `    <file name="${literal(relativePath(root, path))}"/>`),
    '  </filelist>',
    '  <target name="buildmap.build">',
    '    <property name="buildmap.target" value=""/>',
    targets.length ? '    <subant>' : '    <subant target="${buildmap.target}">',
    ...targets.map((target) => `      <target name="${literal(target)}"/>`),
    '      <filelist refid="buildmap.projects"/>',
    '    </subant>',
    '  </target>',
    '</project>',
  ];
  return { lines, leftOut: [...leftOut], unnameable: [...unnameable] };
}

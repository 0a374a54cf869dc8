import { antList } from '../impact/ant-list';
import { commandSizedLists } from '../impact/command-length';
import { gradleList } from '../impact/gradle-list';
import { makefile } from '../impact/makefile';
import { mavenList } from '../impact/maven-list';
import type { Project, Workspace } from '../model/workspace';
import { idsOf } from '../reports/json';
import { printable } from '../reports/problem-text';
import { listed } from '../util/wording';
import { printLines, printNotes } from './output';
import { standardOutput } from './streams';
import { relativePath } from '../util/paths';

function noteLeftOut(projects: readonly Project[], lack: string): void {
  if (projects.length) printNotes([`Left out, having no ${lack}: ${listed(idsOf(projects))}.`]);
}

function noteUnnameable({ roots }: Workspace, projects: readonly Project[], tool: string): void {
  const folders = projects.map(({ folder }) => `"${relativePath(roots[0], folder)}"`);
  if (folders.length) printNotes([`Left out, since ${tool} cannot be given such a path: ${listed(folders)}.`]);
}

function printMavenList(workspace: Workspace, projects: readonly Project[]): void {
  const { selectors, shortSelectors, leftOut, unnameable } = mavenList(workspace, projects);
  const { platform, variables } = workspace.environment;
  // Git Bash starts Maven by its shell script, and so without cmd.exe.
  const isTooLong = platform === 'win32' && !variables.MSYSTEM && commandSizedLists(selectors).length > 1;
  const lists = isTooLong ? commandSizedLists(shortSelectors) : [selectors.join(',')].filter(Boolean);
  printLines(lists);
  if (lists.length > 1) {
    const advice = 'Run "mvn install -pl LINE" for each in turn.';
    printNotes([`The list is too long for cmd.exe, and so has ${lists.length} lines. ${advice}`]);
  }
  noteLeftOut(leftOut, 'POM in the reactor');
  noteUnnameable(workspace, unnameable, 'mvn -pl');
}

function printGradleList(workspace: Workspace, projects: readonly Project[], tasks?: readonly string[]): void {
  const { folder, taskPaths, leftOut } = gradleList(workspace, projects, tasks);
  const [root] = workspace.roots;
  printLines(taskPaths.length ? [taskPaths.join(' ')] : []);
  if (folder && folder !== root) printNotes([`These are tasks of the build in ${relativePath(root, folder)}.`]);
  noteLeftOut(leftOut, 'task in this Gradle build');
}

function printAntList(workspace: Workspace, projects: readonly Project[]): void {
  const { lines, leftOut, unnameable } = antList(workspace, projects);
  printLines(lines);
  noteLeftOut(leftOut, 'build.xml');
  noteUnnameable(workspace, unnameable, 'Ant');
}

function printMakefile(workspace: Workspace, projects: readonly Project[]): void {
  const { lines, unnameable } = makefile(workspace, projects);
  // A recipe starts with a tab, which printLines would escape.
  standardOutput.write(lines.map((line) => `${line.replace(/[^\t].*/s, printable)}\n`).join(''));
  noteUnnameable(workspace, unnameable, 'make');
}

/** By the value of `--format`. */
export const BUILD_LIST_PRINTERS: Record<
  string,
  (workspace: Workspace, projects: readonly Project[], tasks?: readonly string[]) => void
> = {
  maven: printMavenList,
  gradle: printGradleList,
  ant: printAntList,
  make: printMakefile,
};

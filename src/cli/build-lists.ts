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

/** One line, unless cmd.exe would refuse it. Git Bash starts the tools by their shell scripts, and so without cmd.exe. */
function linesFor(
  { environment: { platform, variables } }: Workspace,
  items: readonly string[],
  separator: string,
): string[] {
  if (platform === 'win32' && !variables.MSYSTEM) return commandSizedLists(items, separator);
  return items.length ? [items.join(separator)] : [];
}

function printForRuns(lines: readonly string[], command: string): void {
  printLines(lines);
  if (lines.length < 2) return;
  printNotes([
    `The list is too long for cmd.exe, and so has ${lines.length} lines. Run "${command} LINE" for each in turn.`,
  ]);
}

function printMavenList(workspace: Workspace, projects: readonly Project[]): void {
  const { selectors, shortSelectors, leftOut, unnameable } = mavenList(workspace, projects);
  const isTooLong = linesFor(workspace, selectors, ',').length > 1;
  printForRuns(linesFor(workspace, isTooLong ? shortSelectors : selectors, ','), 'mvn install -pl');
  noteLeftOut(leftOut, 'POM in the reactor');
  noteUnnameable(workspace, unnameable, 'mvn -pl');
}

function printGradleList(workspace: Workspace, projects: readonly Project[], tasks?: readonly string[]): void {
  const { folder, taskPaths, leftOut } = gradleList(workspace, projects, tasks);
  const [root] = workspace.roots;
  printForRuns(linesFor(workspace, taskPaths, ' '), 'gradlew');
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

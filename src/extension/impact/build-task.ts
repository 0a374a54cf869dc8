import { createHash } from 'node:crypto';
import * as vscode from 'vscode';
import { writeFile } from '../../host/write-files';
import { buildCommand, toolsFor, type BuildTool } from '../../impact/build-command';
import { findProject, ownersOf } from '../../indexer/lookup';
import { childPath } from '../../util/paths';
import { UserError } from '../../model/problem';
import { listed } from '../../util/wording';
import type { Project, Workspace } from '../../model/workspace';
import { idsOf } from '../../reports/json';
import { answerOf, showError, warn } from '../services/messages';
import { pathOf } from '../services/places';
import { chooseProject } from '../services/project-choice';
import type { Services } from '../services/services';
import { requireTrust } from '../services/trust';

const TASK_TYPE = 'buildmap';
const TOOL_NAMES = { maven: 'Maven', gradle: 'Gradle', ant: 'Ant' } as const;

interface Definition extends vscode.TaskDefinition {
  readonly project: string;
  readonly tool?: BuildTool;
  readonly goals?: readonly string[];
}

async function chooseTool(workspace: Workspace, project: Project): Promise<BuildTool> {
  const picks = toolsFor(workspace, project).map((tool) => ({ tool, label: TOOL_NAMES[tool] }));
  if (!picks[0]) throw new UserError(`${project.id} has no POM in the reactor, no Gradle task and no build.xml.`);
  return picks[1]
    ? (await answerOf(vscode.window.showQuickPick(picks, { placeHolder: 'Build with' }))).tool
    : picks[0].tool;
}

export function registerBuildTask({ command, context, keep, live }: Services): void {
  /** Writes the build file that the task needs, and names the dependents that it cannot build. */
  function taskOf(workspace: Workspace, definition: Definition, scope?: vscode.Task['scope']): [vscode.Task, string[]] {
    const project = findProject(workspace, definition.project);
    const { tool = toolsFor(workspace, project)[0] ?? 'ant', goals } = definition;
    const key = createHash('sha256')
      .update(JSON.stringify([project.folder, goals]))
      .digest('hex')
      .slice(0, 16);
    const scratchFolder = childPath(pathOf(context.storageUri ?? context.globalStorageUri), `build-${key}`);
    const { program, args, file, leftOut } = buildCommand(workspace, project, { tool, goals, scratchFolder });
    // VS Code would replace ${command:...} and the like in a task's arguments, and offers no way to escape them.
    const unsafe = [definition.project, program, ...args].find((arg) => arg.includes('${'));
    if (unsafe) throw new UserError(`A task cannot be given ${unsafe}, because VS Code would expand it.`);
    if (file) writeFile(file.path, `${file.lines.join('\n')}\n`);
    const script = process.platform === 'win32' ? ({ mvn: 'mvn.cmd', ant: 'ant.bat' }[program] ?? program) : program;
    const execution = new vscode.ProcessExecution(script, [...args], { cwd: workspace.roots[0] });
    const name = `Build ${project.id} with its dependents (${TOOL_NAMES[tool]})`;
    const task = new vscode.Task(definition, scope ?? vscode.TaskScope.Workspace, name, 'Buildmap', execution, []);
    task.group = vscode.TaskGroup.Build;
    return [task, idsOf(leftOut)];
  }

  command('buildmap.buildWithDependents', async (argument: unknown) => {
    requireTrust('Running a build');
    const workspace = await live.require();
    const project = await chooseProject(workspace, argument, 'Build which project with its dependents?');
    const tool = await chooseTool(workspace, project);
    const [task, leftOut] = taskOf(workspace, { type: TASK_TYPE, project: project.id, tool });
    if (leftOut.length) void warn(`Left out, since ${TOOL_NAMES[tool]} cannot build them: ${listed(leftOut)}.`);
    await vscode.tasks.executeTask(task);
  });

  function tasksOf(
    workspace: Workspace | undefined,
    definitions: Definition[],
    scope?: vscode.Task['scope'],
  ): vscode.Task[] {
    try {
      return workspace && vscode.workspace.isTrusted
        ? definitions.map((each) => taskOf(workspace, each, scope)[0])
        : [];
    } catch (error) {
      showError(error);
      return [];
    }
  }

  keep(
    vscode.tasks.registerTaskProvider(TASK_TYPE, {
      /** Only for the active editor's project: one for each of hundreds would bury the user's own tasks. */
      async provideTasks() {
        const workspace = await live.settled();
        const uri = vscode.window.activeTextEditor?.document.uri;
        const definitions = (workspace && uri ? ownersOf(workspace, pathOf(uri)) : []).flatMap((project) =>
          (workspace ? toolsFor(workspace, project) : []).map((tool) => ({
            type: TASK_TYPE,
            project: project.id,
            tool,
          })),
        );
        return tasksOf(workspace, definitions);
      },
      resolveTask: async ({ definition, scope }) => tasksOf(await live.settled(), [definition as Definition], scope)[0],
    }),
  );
}

import { childPath } from '../util/paths';
import { UserError } from '../model/problem';
import { type Project, type Workspace } from '../model/workspace';
import { reachOfChange } from './affected';
import { antList, hasBuildFile } from './ant-list';
import { gradleCommand } from './gradle-command';
import { gradleList } from './gradle-list';
import { mavenList } from './maven-list';
import { mavenSelection } from './maven-command';

export type BuildTool = 'maven' | 'gradle' | 'ant';

interface BuildRequest {
  readonly tool: BuildTool;
  /** Maven goals, Gradle tasks or Ant targets. */
  readonly goals?: readonly string[] | undefined;
  /** Where a generated build file may be put. */
  readonly scratchFolder: string;
}

interface BuildCommand {
  readonly program: string;
  readonly args: readonly string[];
  /** To be written before the program runs. */
  readonly file?: { readonly path: string; readonly lines: readonly string[] };
  /** The dependents that the tool cannot build. */
  readonly leftOut: readonly Project[];
}

export function toolsFor(workspace: Workspace, project: Project): BuildTool[] {
  const tools: BuildTool[] = mavenList(workspace, [project]).modules.length ? ['maven'] : [];
  if (gradleList(workspace, [project]).taskPaths.length) tools.push('gradle');
  return hasBuildFile(workspace, project) ? [...tools, 'ant'] : tools;
}

function mavenCommand(workspace: Workspace, projects: readonly Project[], request: BuildRequest): BuildCommand {
  const { goals = ['install'], scratchFolder } = request;
  const { args, file } = mavenSelection(workspace, projects, scratchFolder);
  const { leftOut, unnameable } = mavenList(workspace, projects);
  const { profiles } = workspace.settings;
  return {
    program: 'mvn',
    args: [...args, ...(profiles.length ? [`-P${profiles.join(',')}`] : []), ...goals],
    file,
    leftOut: [...leftOut, ...unnameable],
  };
}

function antCommand(workspace: Workspace, projects: readonly Project[], request: BuildRequest): BuildCommand {
  const path = childPath(request.scratchFolder, 'build.xml');
  const { lines, leftOut, unnameable } = antList(workspace, projects, request.goals);
  return { program: 'ant', args: ['-f', path], file: { path, lines }, leftOut: [...leftOut, ...unnameable] };
}

const TOOLS = {
  maven: { command: mavenCommand, needs: 'POM in the reactor' },
  gradle: { command: gradleCommand, needs: 'Gradle task' },
  ant: { command: antCommand, needs: 'build.xml' },
};

/** One run of Maven, Gradle or Ant that builds a project, and then all that a change to it reaches. */
export function buildCommand(workspace: Workspace, project: Project, request: BuildRequest): BuildCommand {
  if (!toolsFor(workspace, project).includes(request.tool)) {
    throw new UserError(`${project.id} has no ${TOOLS[request.tool].needs}.`);
  }
  const projects = reachOfChange(workspace, [project]);
  const command = TOOLS[request.tool].command(workspace, projects, request);
  const definitions = [...workspace.settings.properties].map(([name, value]) => `-D${name}=${value}`);
  return { ...command, args: [...definitions, ...command.args] };
}

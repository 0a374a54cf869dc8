import { unique } from '../util/collections';
import { childPath, relativePath, resolvePath } from '../util/paths';
import { UserError } from '../model/problem';
import { moduleOf, type Module, type Project, type Workspace } from '../model/workspace';
import { escapeXml } from '../xml/edit';
import { reachOfChange } from './affected';
import { antList, hasBuildFile } from './ant-list';
import { mavenList } from './maven-list';

export type BuildTool = 'maven' | 'ant';

interface BuildRequest {
  readonly tool: BuildTool;
  /** Maven goals or Ant targets. */
  readonly goals?: readonly string[] | undefined;
  /** Where a generated build file may be put. */
  readonly scratchFolder: string;
}

interface BuildCommand {
  readonly program: 'mvn' | 'ant';
  readonly args: readonly string[];
  /** To be written before the program runs. */
  readonly file?: { readonly path: string; readonly lines: readonly string[] };
  /** The dependents that the tool cannot build. */
  readonly leftOut: readonly Project[];
}

export function toolsFor(workspace: Workspace, project: Project): BuildTool[] {
  const tools: BuildTool[] = mavenList(workspace, [project]).modules.length ? ['maven'] : [];
  return hasBuildFile(workspace, project) ? [...tools, 'ant'] : tools;
}

/** The outermost POMs whose module lists lead to `modules`. */
function aggregatorsOf({ projects }: Workspace, modules: readonly Module[]): Module[] {
  const listerByPath = new Map<string, Module>();
  for (const pom of projects.flatMap((project) => moduleOf(project, 'maven') ?? [])) {
    const text = pom.outsideReactor ? '' : pom.location.source.text.replace(/<!--[^]*?-->/g, '');
    for (const [, path = ''] of text.matchAll(/<(?:module|subproject)>([^<]*)/g)) {
      listerByPath.set(resolvePath(pom.folder, path.trim()), pom);
    }
  }
  const topOf = (module: Module): Module => {
    const chain = new Set([module]);
    for (const inner of chain) chain.add(listerByPath.get(inner.descriptor) ?? listerByPath.get(inner.folder) ?? inner);
    return [...chain].at(-1) ?? module;
  };
  return unique(modules.map(topOf));
}

function aggregatorLines(folder: string, modules: readonly Module[]): string[] {
  return [
    '<project>',
    '  <modelVersion>4.0.0</modelVersion>',
    '  <groupId>buildmap</groupId>',
    '  <artifactId>buildmap-build</artifactId>',
    '  <version>1</version>',
    '  <packaging>pom</packaging>',
    '  <modules>',
    ...modules.map(({ descriptor }) => `    <module>${escapeXml(relativePath(folder, descriptor))}</module>`),
    '  </modules>',
    '</project>',
  ];
}

function mavenCommand(workspace: Workspace, projects: readonly Project[], request: BuildRequest): BuildCommand {
  const { goals = ['install'], scratchFolder } = request;
  const aggregators = aggregatorsOf(workspace, mavenList(workspace, projects).modules);
  const top = aggregators.length === 1 ? aggregators[0] : undefined;
  const path = top?.descriptor ?? childPath(scratchFolder, 'pom.xml');
  const { selectors, leftOut } = mavenList(workspace, projects, top?.folder ?? scratchFolder);
  const { profiles } = workspace.settings;
  return {
    program: 'mvn',
    args: ['-f', path, '-pl', selectors, ...(profiles.length ? [`-P${profiles.join(',')}`] : []), ...goals],
    file: top ? undefined : { path, lines: aggregatorLines(scratchFolder, aggregators) },
    leftOut,
  };
}

function antCommand(workspace: Workspace, projects: readonly Project[], request: BuildRequest): BuildCommand {
  const path = childPath(request.scratchFolder, 'build.xml');
  const { lines, leftOut } = antList(workspace, projects, request.goals);
  return { program: 'ant', args: ['-f', path], file: { path, lines }, leftOut };
}

/** One run of Maven or Ant that builds a project, and then all that a change to it reaches. */
export function buildCommand(workspace: Workspace, project: Project, request: BuildRequest): BuildCommand {
  if (!toolsFor(workspace, project).includes(request.tool)) {
    throw new UserError(`${project.id} has no ${request.tool === 'maven' ? 'POM in the reactor' : 'build.xml'}.`);
  }
  const projects = reachOfChange(workspace, [project]);
  const command = (request.tool === 'maven' ? mavenCommand : antCommand)(workspace, projects, request);
  const definitions = [...workspace.settings.properties].map(([name, value]) => `-D${name}=${value}`);
  return { ...command, args: [...definitions, ...command.args] };
}

import { Option, type Command } from 'commander';
import { corePath, nodeFiles } from '../../host/node-files';
import { projectsNamed } from '../../indexer/lookup';
import { tidyProblems } from '../../indexer/problem-list';
import { resolveIvyFile, resolveLibraries } from '../../libraries/resolve';
import { refuseGradleProject } from '../../libraries/gradle-projects';
import { librarySourcesOf } from '../../libraries/sources';
import { surveyLibraries, versionConflictsIn } from '../../libraries/version-conflicts';
import { occurrencesOf } from '../../libraries/walk';
import { nameOf } from '../../util/paths';
import { UserError, type Problem } from '../../model/problem';
import { finish } from '../../util/steps';
import { listed } from '../../util/wording';
import type { Workspace } from '../../model/workspace';
import { JSON_VERSION, problemJson } from '../../reports/json';
import { chainJson, conflictJson, librariesJson, type NamedTree } from '../../reports/library-json';
import { chainLines, conflictLines, treeLines } from '../../reports/library-text';
import { noteGradle } from '../gradle-note';
import { noteUnreadLibraries } from '../unread-libraries';
import { libraryOptionsOf, libraryOverrides, withLibraryFlags, type LibraryFlags } from '../library-options';
import { printJson, printLines, printNotes, printProblemsInPassing } from '../output';
import {
  namedProject,
  openWorkspace,
  readWorkspace,
  workspaceCommand,
  type WorkspaceOptions,
} from '../workspace-command';

interface Options extends WorkspaceOptions, LibraryFlags {
  readonly format: string;
  readonly why?: string;
  readonly conflicts?: boolean;
}

interface Answer {
  readonly json: () => object;
  readonly lines: () => string[];
  readonly problems: readonly Problem[];
  readonly notes?: readonly string[];
}

interface Subject {
  readonly name: string;
  readonly trees: readonly NamedTree[];
  readonly otherSets: readonly string[];
}

/** A published Ivy file is no project, and can have any name. */
function ivyFileNamed(name: string): string | undefined {
  return name.endsWith('.xml') && nodeFiles.kindOf(corePath(name)) === 'file' ? corePath(name) : undefined;
}

function subjectOf(workspace: Workspace, name: string, options: Options): Subject {
  const file = projectsNamed(workspace, name, corePath('.')).length ? undefined : ivyFileNamed(name);
  if (file) {
    const tree = resolveIvyFile(workspace, file, libraryOptionsOf(options));
    return { name: tree.root, trees: [{ name: nameOf(file), tree }], otherSets: [] };
  }
  const project = namedProject(workspace, name);
  refuseGradleProject(project, 'libraries');
  noteGradle(project);
  const trees = resolveLibraries(workspace, project, libraryOptionsOf(options)).map((tree) => ({
    name: tree.source.name,
    tree,
  }));
  if (!trees.length) noteUnreadLibraries(project);
  const all = options.set ? [] : librarySourcesOf(workspace, project).map((source) => source.name);
  return { name: project.id, trees, otherSets: all.filter((set) => !trees.some((shown) => shown.name === set)) };
}

function treeAnswer(root: string, { name, trees }: Subject): Omit<Answer, 'problems'> {
  const linesOf = ({ name: set, tree }: NamedTree, index: number): string[] => [
    ...(index ? [''] : []),
    `${name} (${set})`,
    ...(tree.nodes.length ? treeLines(root, tree) : ['No libraries.']),
  ];
  return {
    json: () => ({ project: name, ...librariesJson(root, trees) }),
    lines: () => (trees.length ? trees.flatMap(linesOf) : [`${name} declares no libraries.`]),
  };
}

function whyAnswer(root: string, { name, trees }: Subject, library: string): Omit<Answer, 'problems'> {
  const occurrences = trees.flatMap(({ tree }) => occurrencesOf(tree, library));
  return {
    json: () => ({ project: name, library, chains: occurrences.map((one) => chainJson(root, one)) }),
    lines: () =>
      occurrences.length
        ? occurrences.flatMap((one) => chainLines(root, one))
        : [`${name} has no library called ${library}.`],
  };
}

function projectAnswer(workspace: Workspace, name: string, options: Options): Answer {
  const [root] = workspace.roots;
  const subject = subjectOf(workspace, name, options);
  return {
    ...(options.why ? whyAnswer(root, subject, options.why) : treeAnswer(root, subject)),
    problems: subject.trees.flatMap(({ tree }) => tree.problems),
    notes: subject.otherSets.length
      ? [`${subject.name} also declares ${listed(subject.otherSets)}; choose with --set.`]
      : [],
  };
}

function conflictsAnswer(workspace: Workspace, options: Options): Answer {
  const survey = finish(surveyLibraries(workspace, libraryOptionsOf(options)));
  const conflicts = versionConflictsIn(survey);
  return {
    json: () => ({ conflicts: conflicts.map(conflictJson) }),
    lines: () =>
      conflicts.length ? conflicts.flatMap(conflictLines) : ['No library is used in more than one version.'],
    problems: survey.problems,
  };
}

function libraries(name: string | undefined, options: Options): void {
  if ((name === undefined) !== !!options.conflicts)
    throw new UserError('Give either the name of a project, or --conflicts.');
  const workspace = (name && ivyFileNamed(name) ? readWorkspace : openWorkspace)(options, libraryOverrides(options));
  const [root] = workspace.roots;
  const answer = name === undefined ? conflictsAnswer(workspace, options) : projectAnswer(workspace, name, options);
  const problems = tidyProblems(answer.problems);
  if (options.format === 'json')
    printJson({
      version: JSON_VERSION,
      ...answer.json(),
      problems: problems.map((problem) => problemJson(root, problem)),
    });
  else printLines(answer.lines());
  printProblemsInPassing(root, tidyProblems([...problems, ...workspace.problems]));
  printNotes(answer.notes ?? []);
}

export function register(program: Command): void {
  const command = workspaceCommand(program, {
    usage: 'libraries [name]',
    description: "show a project's libraries, as Maven or Ivy would resolve them from this disk",
    formats: ['text', 'json'],
    examples: {
      'libraries shop-web': 'The whole tree, with each version that lost and why.',
      'libraries shop-web --scope runtime': 'What goes into the deployed application.',
      'libraries shop-web --why commons-io': 'The declarations that bring commons-io in.',
      'libraries --conflicts': 'The libraries that the workspace uses in more than one version.',
    },
  });
  withLibraryFlags(command)
    .option('--why <library>', 'only the declarations that lead to this library')
    .addOption(new Option('--conflicts', 'list the libraries used in more than one version').conflicts('why'))
    .action(libraries);
}

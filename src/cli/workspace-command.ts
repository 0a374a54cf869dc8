import { InvalidArgumentError, Option, type Command } from 'commander';
import { nodeEnvironment } from '../host/environment';
import { corePath, nodeFiles } from '../host/node-files';
import { findProject } from '../indexer/lookup';
import { whyNoProject } from '../indexer/no-project';
import type { Overrides } from '../indexer/settings';
import { WorkspaceIndex } from '../indexer/workspace-index';
import { unique } from '../util/collections';
import { commaList } from '../util/comma-list';
import { UserError } from '../model/problem';
import { SYSTEM_NAMES, type SystemName } from '../model/settings';
import { finish } from '../util/steps';
import { listed } from '../util/wording';
import type { Project, Workspace } from '../model/workspace';
import { printProblems } from './output';

export interface WorkspaceOptions {
  readonly directory?: string[];
  readonly system?: SystemName[];
  readonly exclude?: string[];
  readonly include?: string[];
  readonly profiles?: string[];
  readonly define?: [string, string][];
  readonly withoutTests?: boolean;
  readonly anyVersion?: boolean;
}

export interface CommandSpec {
  /** The name with its arguments, such as `why <from> <to>`. */
  readonly usage: string;
  readonly description: string;
  /** The values of `--format`; the first is the default. */
  readonly formats?: readonly string[];
  /** Command lines without the leading `buildmap`, each with what it does. */
  readonly examples: Readonly<Record<string, string>>;
}

/** Commander's parser for an option that may be repeated. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Commander's parser for an option that takes a comma list, and may be repeated. */
export function repeatedList(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...commaList(value)];
}

function systemList(value: string, earlier: SystemName[] = []): SystemName[] {
  return repeatedList(value, earlier).map((name) => {
    const system = SYSTEM_NAMES.find((candidate) => candidate === name.toLowerCase());
    if (!system) throw new InvalidArgumentError(`The systems are ${listed(SYSTEM_NAMES)}.`);
    return system;
  });
}

/** As in Maven, a name alone means `true`. */
function definition(value: string, earlier: [string, string][] = []): [string, string][] {
  const [name = '', ...rest] = value.split('=');
  if (!name) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  return [...earlier, [name, rest.length ? rest.join('=') : 'true']];
}

function examplesHelp(examples: CommandSpec['examples']): string {
  const lines = Object.entries(examples).map(([line, meaning]) => `  buildmap ${line}\n      ${meaning}`);
  return `\nExamples:\n${lines.join('\n')}`;
}

/** Adds a command with the options that every command has. */
export function workspaceCommand(program: Command, { usage, description, formats, examples }: CommandSpec): Command {
  const command = program.command(usage).description(description).addHelpText('after', examplesHelp(examples));
  if (formats)
    command.addOption(new Option('--format <format>', 'how to print the answer').choices(formats).default(formats[0]));
  return command
    .optionsGroup('Workspace options:')
    .option('-C, --directory <dir>', 'the workspace; repeatable (default: .)', repeated)
    .option('--system <list>', `only projects and edges of these: ${SYSTEM_NAMES.join(', ')}`, systemList)
    .option('--exclude <glob>', 'folders to skip; repeatable', repeated)
    .option('--include <glob>', 'folders to read though they look like test data; repeatable', repeated)
    .option('-P, --profiles <list>', 'Maven profiles to turn on, or with ! off', repeatedList)
    .option('-D, --define <name=value>', 'a Maven, Ant and Ivy property; repeatable', definition)
    .option('--without-tests', 'leave out edges that only tests need')
    .option('--any-version', 'link near misses: the right name at another version')
    .optionsGroup('Options:');
}

function rootAt(directory: string): string {
  const root = corePath(directory);
  if (nodeFiles.kindOf(root) !== 'folder') throw new UserError(`${directory} is not a folder.`);
  return root;
}

export function workspaceIndex(options: WorkspaceOptions, more: Overrides = {}): WorkspaceIndex {
  const [first = rootAt('.'), ...others] = unique(options.directory?.map(rootAt) ?? []);
  const { system: systems, exclude, include, profiles, withoutTests, anyVersion } = options;
  const overrides = {
    systems,
    exclude,
    include,
    profiles,
    properties: new Map(options.define),
    withoutTests,
    anyVersion,
    ...more,
  };
  return new WorkspaceIndex({
    roots: [first, ...others],
    files: nodeFiles,
    environment: nodeEnvironment(),
    overrides,
  });
}

/** Reads the workspace, which may hold no project. */
export function readWorkspace(options: WorkspaceOptions, more: Overrides = {}): Workspace {
  return finish(workspaceIndex(options, more).read());
}

export function openWorkspace(options: WorkspaceOptions, more: Overrides = {}): Workspace {
  return requireProjects(readWorkspace(options, more));
}

export function requireProjects(workspace: Workspace): Workspace {
  if (workspace.projects.length) return workspace;
  printProblems(workspace.roots[0], workspace.problems);
  throw new UserError(`No project found in ${listed(workspace.roots)}. ${whyNoProject(workspace).join('\n')}`);
}

/** The project that a NAME argument means. An unreadable file may be why there is none, so those are shown then. */
export function namedProject(workspace: Workspace, name: string): Project {
  try {
    return findProject(workspace, name, corePath('.'));
  } catch (error) {
    printProblems(
      workspace.roots[0],
      workspace.problems.filter(({ severity }) => severity === 'error'),
    );
    throw error;
  }
}

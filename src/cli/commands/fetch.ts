import { InvalidArgumentError, Option, type Command } from 'commander';
import { corePath } from '../../host/node-files';
import { UserError } from '../../model/problem';
import { policyOf, type Policy, type UpdateRule } from '../../model/repository';
import { finish } from '../../util/steps';
import type { Workspace } from '../../model/workspace';
import { fetchSummary, progressText } from '../../reports/fetch-text';
import { fetchedJson } from '../../reports/repository-json';
import { parseGivenRepository } from '../../repositories/access/given-repository';
import type { Progress } from '../../repositories/fetch/fetcher';
import { FetchError } from '../../repositories/fetch/failures';
import { fetchLibraries, type FetchOptions } from '../../repositories/fetch/fetch-libraries';
import { libraryOptionsOf, libraryOverrides, withLibraryFlags, type LibraryFlags } from '../library-options';
import { printJson, printLines, printNotes, printProblemsInPassing } from '../output';
import { connected, existingFile, withConnectionFlags, type ConnectionFlags } from '../repository-options';
import { standardError } from '../streams';
import { namedProject, repeated, requireProjects, workspaceCommand, workspaceIndex } from '../workspace-command';
import type { WorkspaceOptions } from '../workspace-command';

interface Options extends WorkspaceOptions, LibraryFlags, ConnectionFlags {
  readonly format: string;
  readonly repository?: string[];
  readonly into?: string;
  readonly stripVersions?: boolean;
  readonly sources?: boolean;
  readonly javadoc?: boolean;
  readonly antFile?: string;
  readonly offline?: boolean;
  readonly update?: UpdateRule;
  readonly force?: boolean;
  readonly timestamp?: boolean;
  readonly checksums?: Policy['checksums'];
  readonly keyring?: string;
}

const PROGRESS_INTERVAL = 100;
const CLEAR_LINE = '\r\x1b[K';

function updateRule(value: string): UpdateRule {
  if (/^(never|always|daily|interval:\d+)$/.test(value)) return policyOf(undefined, value).update;
  throw new InvalidArgumentError('The policies are never, always, daily and interval:MINUTES.');
}

function fetchOptionsOf(options: Options): Omit<FetchOptions, 'machine'> {
  const { into, stripVersions, sources, javadoc, offline, update, checksums } = options;
  if (stripVersions && into === undefined) throw new UserError('--strip-versions needs --into.');
  return {
    ...{ ...libraryOptionsOf(options), sources, javadoc, offline, update, checksums },
    repositories: options.repository?.map(parseGivenRepository),
    into: into === undefined ? undefined : { folder: corePath(into), stripVersions },
    antFile: options.antFile && corePath(options.antFile),
    recheck: options.force ? 'forced' : options.timestamp ? 'timestamp' : undefined,
    keyring: existingFile(options.keyring),
  };
}

/** Keeps one line of a terminal up to date, and writes nothing to a log. */
async function withProgressLine<T>(work: (onProgress: (progress: Progress) => void) => Promise<T>): Promise<T> {
  if (!process.stderr.isTTY) return work(() => undefined);
  let latest: Progress | undefined;
  const show = (): unknown => latest && standardError.write(CLEAR_LINE + progressText(latest));
  const timer = setInterval(show, PROGRESS_INTERVAL);
  try {
    return await work((progress) => (latest = progress));
  } finally {
    clearInterval(timer);
    standardError.write(CLEAR_LINE);
  }
}

function printWarnings(warnings: readonly string[]): void {
  printNotes(warnings.map((warning) => `buildmap: warning: ${warning}`));
}

async function fetchProject(name: string, options: Options): Promise<void> {
  const index = workspaceIndex(options, libraryOverrides(options));
  const reread = (paths: readonly string[]): Workspace => {
    for (const path of paths) index.changed(path);
    return finish(index.read());
  };
  const workspace = requireProjects(reread([]));
  const project = namedProject(workspace, name);
  const result = await connected(options, (connection) =>
    withProgressLine((onProgress) =>
      fetchLibraries({ workspace, project, reread }, { ...connection, ...fetchOptionsOf(options), onProgress }),
    ),
  ).catch((error: unknown) => {
    if (error instanceof FetchError) printWarnings(error.warnings);
    throw error;
  });
  printProblemsInPassing(workspace.roots[0], result.problems);
  printWarnings(result.warnings);
  if (options.format === 'json') return printJson(fetchedJson(project, result));
  printLines(result.files.map(({ copy, path }) => copy ?? path));
  printNotes([fetchSummary(project, result)]);
}

export function register(program: Command): void {
  const command = workspaceCommand(program, {
    usage: 'fetch <name>',
    description: "download and verify a project's libraries",
    formats: ['text', 'json'],
    examples: {
      'fetch shop-web --scope runtime --into lib': 'Fill a folder with the jars that it runs on.',
      'fetch shop-web --ant-file build/libraries.xml': 'Write a file for an Ant build to <import>.',
      'fetch shop-web --repository https://repo.example/maven': 'Ask this repository and no other.',
    },
  })
    .option('--repository <[id::]url>', 'in place of the declared and default repositories; repeatable', repeated)
    .option('--into <dir>', 'copy the jars into this folder')
    .option('--strip-versions', 'with --into: leave the versions out of their names')
    .option('--sources', 'also get the sources')
    .option('--javadoc', 'also get the javadoc')
    .option('--ant-file <path>', 'write a path, filesets and properties for Ant')
    .option('--offline', 'use only what is on disk')
    .option('--update <policy>', 'for snapshots and ranges: never, always, daily or interval:MINUTES', updateRule)
    .addOption(new Option('--force', 'download every file again').conflicts(['offline', 'timestamp']))
    .option('--timestamp', 'download a file again where the repository has a newer one')
    .addOption(
      new Option('--checksums <policy>', 'for a wrong or missing checksum').choices(['fail', 'warn', 'ignore']),
    )
    .option('--keyring <file>', 'demand a PGP signature by one of these public keys');
  withConnectionFlags(withLibraryFlags(command)).action(fetchProject);
}

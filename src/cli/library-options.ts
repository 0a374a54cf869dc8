import { Option, type Command } from 'commander';
import { corePath, nodeFiles } from '../host/node-files';
import type { Overrides } from '../indexer/settings';
import type { LibraryOptions } from '../libraries/resolve';
import { SCOPES_OF_CLASSPATH } from '../model/library';
import { UserError } from '../model/problem';
import { repeatedList, repeated } from './workspace-command';

export interface LibraryFlags {
  readonly scope?: string;
  readonly scopes?: string[];
  readonly type?: string[];
  readonly set?: string[];
  readonly conf?: string[];
  readonly settings?: string;
  readonly ivySettings?: string;
  readonly localRepository?: string[];
}

/** Adds the options that choose a project's libraries. */
export function withLibraryFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--scope <scope>', 'the libraries of this class path')
        .choices([...SCOPES_OF_CLASSPATH.keys()])
        .conflicts('scopes'),
    )
    .option('--scopes <list>', 'only libraries of exactly these scopes', repeatedList)
    .option('--type <list>', 'only libraries of exactly these types', repeatedList)
    .option('--set <name>', 'a descriptor, or the path id of an Ant task, or "all"; repeatable', repeated)
    .option('--conf <list>', 'Ivy configurations (default: *)', repeatedList)
    .option('--settings <file>', "Maven's settings.xml to use")
    .option('--ivy-settings <file>', 'the ivysettings.xml to use')
    .option('--local-repository <path>', 'in place of the declared local repository; repeatable', repeated);
}

/** For `openWorkspace`. */
export function libraryOverrides({ localRepository }: LibraryFlags): Overrides {
  return { localRepositories: localRepository?.map((path) => corePath(path)) };
}

function givenFile(written: string | undefined): string | undefined {
  const path = written && corePath(written);
  if (path && nodeFiles.kindOf(path) !== 'file') throw new UserError(`${written} is not a file.`);
  return path;
}

export function libraryOptionsOf({
  scope,
  scopes,
  type,
  set,
  conf,
  settings,
  ivySettings,
}: LibraryFlags): LibraryOptions {
  return {
    scope,
    scopes,
    types: type,
    sets: set,
    confs: conf,
    mavenSettings: givenFile(settings),
    ivySettings: givenFile(ivySettings),
  };
}

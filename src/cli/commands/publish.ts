import { InvalidArgumentError, type Command } from 'commander';
import { relatives } from '../../graph/reach';
import { corePath } from '../../host/node-files';
import type { PublishedFile } from '../../model/library';
import { UserError } from '../../model/problem';
import { counted } from '../../util/wording';
import { idsOf } from '../../reports/json';
import { publishedJson } from '../../reports/repository-json';
import { parseGivenRepository } from '../../repositories/access/given-repository';
import { publish, type Published } from '../../repositories/publish/publish';
import { libraryOverrides } from '../library-options';
import { printJson, printLines, printNotes } from '../output';
import { connected, existingFile, withConnectionFlags, withPomFlags } from '../repository-options';
import type { ConnectionFlags, PomFlags } from '../repository-options';
import { namedProject, openWorkspace, workspaceCommand, type WorkspaceOptions } from '../workspace-command';

interface Options extends WorkspaceOptions, ConnectionFlags, PomFlags {
  readonly format: string;
  readonly file?: string;
  readonly attach?: PublishedFile[];
  readonly repository?: string;
  readonly deploy?: boolean;
  readonly uniqueVersion: boolean;
  readonly sign?: string;
  readonly key?: string;
  readonly overwrite?: boolean;
  readonly dryRun?: boolean;
}

function fileAt(path: string, classifier?: string, type?: string): PublishedFile {
  return { path: corePath(path), classifier, type: type ?? /\.((?:tar\.)?[a-z]\w*)$/i.exec(path)?.[1] ?? 'jar' };
}

function attachment(value: string, earlier: PublishedFile[] = []): PublishedFile[] {
  const [, named, type, path = value] = /^([\w.-]*)(?::([\w.-]+))?=(.+)$/s.exec(value) ?? [];
  const classifier = named ?? /-(test-sources|sources|javadoc|tests)\.\w+$/.exec(path)?.[1];
  if (classifier === undefined) throw new InvalidArgumentError('Write it as CLASSIFIER=FILE or CLASSIFIER:TYPE=FILE.');
  return [...earlier, fileAt(path, classifier, type)];
}

function summaryOf({ group, artifact, version, isInstall, address, paths }: Published, dryRun = false): string[] {
  const verb = dryRun ? `Would ${isInstall ? 'install' : 'deploy'}` : isInstall ? 'Installed' : 'Deployed';
  const summary = `${verb} ${group}:${artifact}:${version} to ${address} (${counted(paths.length, 'file')})`;
  return dryRun ? [`${summary}:`, ...paths.map((path) => `  ${path}`)] : [`${summary}.`];
}

async function publishProject(name: string, options: Options): Promise<void> {
  const workspace = openWorkspace(options, libraryOverrides(options));
  const project = namedProject(workspace, name);
  const { file, attach = [], repository, deploy, sign, key, overwrite, dryRun } = options;
  if (key !== undefined && sign === undefined) throw new UserError('--key needs --sign with the keyring.');
  const passphrase = workspace.environment.variables.BUILDMAP_PGP_PASSPHRASE;
  const published = await connected(options, (connection) =>
    publish(workspace, project, {
      ...{ ...connection, name, deploy, overwrite, dryRun },
      files: file === undefined ? attach : [fileAt(file), ...attach],
      repository: repository === undefined ? undefined : parseGivenRepository(repository),
      coordinates: options.as,
      mavenSettings: existingFile(options.settings),
      uniqueVersion: options.uniqueVersion && undefined,
      signing: sign === undefined ? undefined : { keyring: existingFile(sign), keyId: key, passphrase },
    }),
  );
  printNotes(published.warnings.map((warning) => `buildmap: warning: ${warning}`));
  const rebuild = relatives(workspace, project, 'dependents');
  if (options.format === 'json') return printJson(publishedJson(project, published, !!dryRun, rebuild));
  printNotes([...summaryOf(published, dryRun), rebuild.length ? 'To rebuild, in order:' : 'Nothing must be rebuilt.']);
  printLines(idsOf(rebuild));
}

export function register(program: Command): void {
  const command = workspaceCommand(program, {
    usage: 'publish <name>',
    description: 'install or deploy a jar with its POM, and list what must be rebuilt',
    formats: ['text', 'json'],
    examples: {
      'publish core --file core.jar': 'Install it into the local repository.',
      'publish core --file core.jar --attach core-sources.jar --deploy': 'Deploy both to the declared repository.',
      'publish core --file core.jar --repository releases::https://repo.example/maven --dry-run':
        'Show what would be written, with the credentials of the server "releases".',
    },
  })
    .option('--file <jar>', 'the main file (default: that of the Ant task)')
    .option('--attach <[classifier[:type]=]file>', 'a further file; repeatable', attachment)
    .option('--repository <[id::]url>', 'deploy to this repository')
    .option('--deploy', 'deploy to the repository of the Ant task, or else of distributionManagement')
    .option('--no-unique-version', 'keep the name -SNAPSHOT rather than number the build')
    .option('--sign <keyring>', 'sign with a secret key in this file; BUILDMAP_PGP_PASSPHRASE unlocks it')
    .option('--key <id>', 'the key to sign with (default: the first)')
    .option('--overwrite', 'replace a release that exists')
    .option('--dry-run', 'check and list the files, but write nothing');
  withConnectionFlags(withPomFlags(command)).action(publishProject);
}

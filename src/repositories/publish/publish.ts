import { pathToFileURL } from 'node:url';
import { chosenPom } from '../../libraries/module-poms';
import { isSnapshot } from '../../repository-layout/layout';
import { isPomFile, type Pom, type Publication, type PublishedFile } from '../../model/library';
import { UserError } from '../../model/problem';
import { repositoryAt, type Repository } from '../../model/repository';
import { listed } from '../../util/wording';
import type { Project, Workspace } from '../../model/workspace';
import { antBuildOf } from '../../systems/ant/build';
import { sessionFor } from '../../systems/maven/load-pom';
import { distributionOf, repositoriesOf } from '../../systems/maven/repositories';
import { publicAddress } from '../access/address';
import { repositoryFor, type GivenRepository } from '../access/given-repository';
import { readAccessSettings, type AccessSettings } from '../access/maven-settings';
import { firstOfEach, standalonePom, type PomOptions, type StandalonePom } from '../pom/standalone';
import { Session, type SessionOptions } from '../session';
import { signerFor, type Signing } from '../verify/signatures';
import { releaseOf } from './release';
import { Upload } from './upload';

export interface PublishOptions extends SessionOptions, Omit<PomOptions, 'pom'> {
  /** The main file has no classifier. */
  readonly files: readonly PublishedFile[];
  readonly repository?: GivenRepository | undefined;
  /** To the declared repository, where none is given. */
  readonly deploy?: boolean | undefined;
  readonly uniqueVersion?: boolean | undefined;
  readonly signing?: Signing | undefined;
  readonly overwrite?: boolean | undefined;
  readonly dryRun?: boolean | undefined;
}

export interface Published {
  readonly group: string;
  readonly artifact: string;
  /** For a numbered snapshot, that of this build. */
  readonly version: string;
  readonly isInstall: boolean;
  readonly address: string;
  /** Relative to the repository, in the order written. */
  readonly paths: readonly string[];
  readonly warnings: readonly string[];
}

type Target = Repository & { readonly uniqueVersion?: boolean };

/** The build's task of this kind, else one of any. Mercury writes each attachment with a task of its own. */
function declaredPublication(
  workspace: Workspace,
  project: Project,
  task: Publication['task'],
  name: string | undefined,
): Publication | undefined {
  const all = antBuildOf(workspace, project)?.publications ?? [];
  const tasks = all.some((each) => each.task === task) ? all.filter((each) => each.task === task) : all;
  const poms = tasks.map((each) => each.pom);
  const pom = chosenPom(workspace, poms, name) ?? poms[0];
  const nameOf = (each: Pom): string | undefined => (isPomFile(each) ? each.path : each.coordinates?.artifact);
  const chosen = tasks.filter((each) => pom && nameOf(each.pom) === nameOf(pom));
  return chosen[0] && { ...chosen[0], files: chosen.flatMap(({ files }) => files) };
}

/** What the user names replaces the declared file of that classifier. */
function filesToPublish(given: readonly PublishedFile[], declared: readonly PublishedFile[]): PublishedFile[] {
  const replaced = new Set(given.map(({ classifier }) => classifier || ''));
  const kept = declared.filter(({ classifier }) => !replaced.has(classifier || ''));
  return [...given, ...firstOfEach(kept, ({ classifier, type }) => `${classifier || ''}:${type}`)];
}

function deploymentTarget(
  pom: StandalonePom,
  declared: Publication | undefined,
  given: GivenRepository | undefined,
  { mirrors }: AccessSettings,
): Target {
  const { repository, snapshotRepository } = distributionOf(pom.model);
  const managed = (isSnapshot(pom.version) ? [snapshotRepository, repository] : [repository]).flatMap(
    (each) => each ?? [],
  );
  const candidates = [...(declared?.repositories ?? []), ...managed];
  const known = [...candidates, ...(snapshotRepository ? [snapshotRepository] : []), ...repositoriesOf(pom.model)];
  const target = given ? repositoryFor(given, known, mirrors) : candidates[0];
  if (!target)
    throw new UserError('No repository to deploy to: pass --repository, or declare one in distributionManagement.');
  const kind = isSnapshot(pom.version) ? 'snapshots' : 'releases';
  if (!target[kind].enabled)
    throw new UserError(`${publicAddress(target.url)} is declared to take no ${kind}.`, target.location);
  return target;
}

/** Installs or deploys a project's files with its POM. Throws a `UserError`. */
export function publish(workspace: Workspace, project: Project, options: PublishOptions): Promise<Published> {
  const isInstall = !options.repository && !options.deploy;
  const declared = declaredPublication(workspace, project, isInstall ? 'install' : 'deploy', options.name);
  const settingsFile = options.mavenSettings ?? declared?.settingsFile;
  // A POM that the build generates may not exist yet.
  const isAtHand = declared && (!isPomFile(declared.pom) || workspace.facts.kindOf(declared.pom.path));
  const pom = standalonePom(workspace, project, {
    ...options,
    mavenSettings: settingsFile,
    pom: isAtHand ? declared.pom : undefined,
  });
  if (pom.choices.length)
    throw new UserError(`${project.id} has the POMs of ${listed(pom.choices, 20)}. Name the one to publish.`);
  if (pom.lacks.length) {
    throw new UserError(
      `${project.id} declares no ${listed(pom.lacks)}. Give coordinates with --as GROUP:ARTIFACT:VERSION.`,
    );
  }

  return Session.run(workspace, options, async (session) => {
    const release = releaseOf(session.disk, pom, filesToPublish(options.files, declared?.files ?? []));
    const localRepositories = workspace.settings.localRepositories.length ? [] : declared?.localRepositories;
    const maven = sessionFor(workspace, pom.model.path, { settingsFile, localRepositories });
    const settings = readAccessSettings(maven);
    const [{ path, layout }] = maven.localRepositories;
    const target: Target = isInstall
      ? { ...repositoryAt('local', pathToFileURL(path).href), layout }
      : deploymentTarget(pom, declared, options.repository, settings);
    if (settings.offline && !/^file:/i.test(target.url))
      throw new UserError('Cannot deploy: settings.xml says <offline>.');

    const signing = options.signing ?? target.writeVerifiers?.find(({ kind }) => kind === 'pgp');
    const remote = session.remote(target, settings);
    const { version, paths } = await new Upload(session, remote, release, {
      isInstall,
      uniqueVersion: options.uniqueVersion ?? (declared?.uniqueVersion !== false && target.uniqueVersion !== false),
      overwrite: !!options.overwrite,
      dryRun: !!options.dryRun,
      signer: signing && (await signerFor(workspace.facts.files, signing)),
    }).run();
    return {
      group: pom.group,
      artifact: pom.artifact,
      version,
      isInstall,
      address: isInstall ? path : remote.address,
      paths,
      warnings: [...session.warnings],
    };
  });
}

import { join } from 'node:path/posix';
import { nodeEnvironment } from '../../../src/host/environment';
import { nodeFiles } from '../../../src/host/node-files';
import { nodeMachine } from '../../../src/host/node-machine';
import { findProject } from '../../../src/indexer/lookup';
import { WorkspaceIndex } from '../../../src/indexer/workspace-index';
import { finish } from '../../../src/util/steps';
import { parseGivenRepository } from '../../../src/repositories/access/given-repository';
import { fetchLibraries, type FetchOptions } from '../../../src/repositories/fetch/fetch-libraries';
import { publish, type PublishOptions } from '../../../src/repositories/publish/publish';
import { CLI, folderWith, runProgram } from '../../support/disk';
import type { FileTexts } from '../../support/memory-files';
import { pom, repositoriesXml } from './repository';

export const mirrorXml = (id: string, of: string, url: string, more = '') =>
  `<mirror><id>${id}</id><mirrorOf>${of}</mirrorOf><url>${url}</url>${more}</mirror>`;

export const serverXml = (id: string, content: string) =>
  `<servers><server><id>${id}</id>${content}</server></servers>`;

export const from = (...urls: string[]) => ({ repositories: urls.map(parseGivenRepository) });
export const to = (url: string) => ({ repository: parseGivenRepository(url) });

/** A request for any other machine ends at a closed port of this one. */
const NO_OTHER_MACHINE = { all_proxy: 'http://127.0.0.1:1', no_proxy: '127.0.0.1,localhost' };

/**
 * A workspace whose project is called `app`, with a home folder of its own.
 * Its settings mirror the default repository to an empty folder, so that nothing can reach it.
 */
export function sandbox(files: FileTexts, { settings = '', mirrors = '', variables = {} } = {}) {
  const allMirrors = `<mirrors>${mirrors}${mirrorXml('nowhere', 'central', `file://${folderWith()}`)}</mirrors>`;
  const home = folderWith({ '.m2/settings.xml': `<settings>${settings}${allMirrors}</settings>` });
  const folder = folderWith(files);
  const proxy = Object.keys(variables).some((name) => /_proxy$/i.test(name)) ? {} : NO_OTHER_MACHINE;
  const env: Record<string, string> = { HOME: home, USERPROFILE: home, ...proxy, ...variables };

  function open() {
    const environment = { ...nodeEnvironment(), homeFolder: home, variables: env };
    const index = new WorkspaceIndex({ roots: [folder], files: nodeFiles, environment });
    const reread = (paths: readonly string[]) => (paths.forEach((path) => index.changed(path)), finish(index.read()));
    const workspace = reread([]);
    return { workspace, project: findProject(workspace, 'app'), reread };
  }

  return {
    home,
    folder,
    env,
    open,
    local: join(home, '.m2/repository'),
    path: (name: string) => join(folder, name),
    run: (...args: string[]) => runProgram(process.execPath, [CLI, ...args], { cwd: folder, env }),
    fetch: (options: Partial<FetchOptions> = {}) => fetchLibraries(open(), { machine: nodeMachine, ...options }),
    /** Publishes `app.jar`, unless `files` says otherwise. */
    async publish(options: Partial<PublishOptions> = {}) {
      const { workspace, project } = open();
      const jar = { path: join(folder, 'app.jar'), type: 'jar' };
      return publish(workspace, project, { machine: nodeMachine, files: [jar], ...options });
    },
  };
}

/** A Maven project that needs these, and declares the repository `company` if given its address. */
export function mavenApp(needs: string[], url?: string, policies = '') {
  return { 'app/pom.xml': pom('com.acme:app:1.0', needs, url ? repositoriesXml(url, policies) : '') };
}

import { nodeEnvironment } from '../../src/host/environment';
import { nodeFiles } from '../../src/host/node-files';
import { WorkspaceIndex } from '../../src/indexer/workspace-index';
import { resolveLibraries } from '../../src/libraries/resolve';
import { finish } from '../../src/util/steps';

// Indexes a workspace and, with a second argument, resolves the libraries of every project in it.
const [root = '', withTrees] = process.argv.slice(2);
const workspace = finish(
  new WorkspaceIndex({ roots: [root], files: nodeFiles, environment: nodeEnvironment() }).read(),
);
const trees = withTrees ? workspace.projects.flatMap((project) => resolveLibraries(workspace, project, {})) : [];
console.log(trees.reduce((count, tree) => count + tree.classpath.length, 0));

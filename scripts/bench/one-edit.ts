// Times the first index of FOLDER, and the median of nine edits that each drop a dependency from one FILE_NAME.
import { readFileSync } from 'node:fs';
import { nodeEnvironment } from '../../src/host/environment';
import { nodeFiles } from '../../src/host/node-files';
import { WorkspaceIndex } from '../../src/indexer/workspace-index';
import { finish } from '../../src/util/steps';
import type { Workspace } from '../../src/model/workspace';

const [folder = '', fileName = ''] = process.argv.slice(2);
const unsaved = new Map<string, string>();
const files = { ...nodeFiles, unsavedText: (path: string) => unsaved.get(path) };
const index = new WorkspaceIndex({ roots: [folder], files, environment: nodeEnvironment() });

function timedIndex(edited?: string): [Workspace, number] {
  const start = performance.now();
  if (edited) index.changed(edited);
  return [finish(index.read()), performance.now() - start];
}

const declarationCount = ({ edges }: Workspace): number =>
  edges.reduce((sum, edge) => sum + edge.declarations.length, 0);

const [workspace, first] = timedIndex();
const edits = Array.from({ length: 9 }, (_, i) => {
  const path = `${workspace.projects[200 * (i + 1)]?.folder}/${fileName}`;
  const declarations = workspace.edges.flatMap((edge) => edge.declarations);
  const { start, end } = declarations.find((each) => each.removable && each.location.source.path === path)!.location;
  const text = readFileSync(path, 'utf8');
  unsaved.set(path, text.slice(0, start) + text.slice(end));
  const [edited, time] = timedIndex(path);
  if (declarationCount(edited) !== declarations.length - i - 1) throw new Error(`The edit of ${path} was missed`);
  return time;
});
console.log(JSON.stringify({ first, edit: edits.sort((a, b) => a - b)[4] }));

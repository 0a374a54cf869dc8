import type { Overrides } from '../../src/indexer/settings';
import { WorkspaceIndex } from '../../src/indexer/workspace-index';
import type { Environment } from '../../src/model/files';
import type { Location } from '../../src/model/source';
import { finish } from '../../src/util/steps';
import { isBinding, type Workspace } from '../../src/model/workspace';
import { problemLine } from '../../src/reports/problem-text';
import { MemoryFiles, ROOT, type FileTexts } from './memory-files';

export const ENVIRONMENT: Environment = {
  homeFolder: '/home/user',
  variables: {},
  platform: 'linux',
  architecture: 'x64',
  osVersion: '6.1.0',
};

export function indexOf(files: MemoryFiles, overrides: Overrides = {}, environment: Partial<Environment> = {}) {
  return new WorkspaceIndex({ roots: [ROOT], files, environment: { ...ENVIRONMENT, ...environment }, overrides });
}

export function workspaceOf(texts: FileTexts, overrides: Overrides = {}, environment: Partial<Environment> = {}) {
  return finish(indexOf(new MemoryFiles(texts), overrides, environment).read());
}

/** `a -> b` for a binding edge, `a ~> b` for another. */
export function edgesOf(workspace: Workspace) {
  return workspace.edges.map((edge) => `${edge.from.id} ${isBinding(edge) ? '->' : '~>'} ${edge.to.id}`);
}

export function problemsOf(workspace: Pick<Workspace, 'problems'>) {
  return workspace.problems.map((problem) => problemLine(ROOT, problem));
}

export function textAt({ source, start, end }: Location) {
  return source.text.slice(start, end);
}

/** Eclipse projects from `{ a: ['b'], b: [] }`, each in a folder of its name. */
export function eclipseProjects(needs: Record<string, string[]>): Record<string, string> {
  const description = (name: string, others: string[]) =>
    `<projectDescription>\n  <name>${name}</name>\n  <projects>\n` +
    others.map((other) => `    <project>${other}</project>\n`).join('') +
    '  </projects>\n</projectDescription>\n';
  return Object.fromEntries(
    Object.entries(needs).map(([name, others]) => [`${name}/.project`, description(name, others)]),
  );
}

import type { Command } from 'commander';
import { allProblems } from '../../checks/all-problems';
import { corePath } from '../../host/node-files';
import { readPageAssets } from '../../host/page-assets';
import { writeFile } from '../../host/write-files';
import type { Problem } from '../../model/problem';
import { finish } from '../../util/steps';
import type { Workspace } from '../../model/workspace';
import { DIAGRAM_WRITERS } from '../../reports/diagram-formats';
import { pageHtml } from '../../reports/html';
import { graphJson } from '../../reports/json';
import { svgText } from '../../reports/svg';
import { takeSnapshot } from '../../view/take-snapshot';
import { firstPicture, unfoldedFrame } from '../../view/whole-workspace';
import { printProblemsInPassing } from '../output';
import { standardOutput } from '../streams';
import { openWorkspace, workspaceCommand, type WorkspaceOptions } from '../workspace-command';

const FORMATS = ['json', 'dot', 'mermaid', 'graphml', 'svg', 'html'] as const;

interface GraphOptions extends WorkspaceOptions {
  readonly format: (typeof FORMATS)[number];
  readonly output?: string;
}

function graphText(workspace: Workspace, problems: readonly Problem[], format: GraphOptions['format']): string {
  if (format === 'json') return `${JSON.stringify(graphJson(workspace, problems), undefined, 2)}\n`;
  const snapshot = finish(takeSnapshot(workspace, problems));
  if (format === 'html') return pageHtml(readPageAssets(), snapshot);
  return format === 'svg' ? svgText(firstPicture(snapshot)) : DIAGRAM_WRITERS[format](unfoldedFrame(snapshot));
}

function graph(options: GraphOptions): void {
  const workspace = openWorkspace(options);
  const problems = allProblems(workspace);
  const text = graphText(workspace, problems, options.format);
  if (options.output === undefined) standardOutput.write(text);
  else writeFile(corePath(options.output), text);
  printProblemsInPassing(workspace.roots[0], problems);
}

export function register(program: Command): void {
  workspaceCommand(program, {
    usage: 'graph',
    description: 'print the dependency graph',
    formats: FORMATS,
    examples: {
      graph: 'Projects, edges, order, cycles and problems as JSON.',
      'graph --format html --output graph.html': 'The interactive page, as one file that needs no network.',
      'graph --format svg --output graph.svg': 'The picture that the page opens on, folded if the workspace is large.',
      'graph --format dot | dot -Tpdf -o graph.pdf': 'Every project and edge, laid out by Graphviz.',
    },
  })
    .option('-o, --output <path>', 'write to this file instead of standard output')
    .action(graph);
}

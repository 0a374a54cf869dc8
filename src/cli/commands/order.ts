import type { Command } from 'commander';
import { buildProblems, isFitToBuild } from '../../checks/all-problems';
import { inBuildOrder } from '../../graph/order';
import { reach } from '../../graph/reach';
import { EXIT_NOT_FIT, printProblemsInPassing } from '../output';
import { listCommand, printProjectList, type ListOptions } from '../project-list';
import { namedProject, openWorkspace } from '../workspace-command';

async function order(names: string[], options: ListOptions): Promise<void> {
  const workspace = openWorkspace(options);
  const named = names.map((name) => namedProject(workspace, name));
  const projects = named.length ? inBuildOrder(workspace, reach(named, 'dependencies').keys()) : workspace.order;
  await printProjectList(workspace, 'order', projects, options);
  printProblemsInPassing(workspace.roots[0], buildProblems(workspace));
  if (!isFitToBuild(workspace, projects)) process.exitCode = EXIT_NOT_FIT;
}

export function register(program: Command): void {
  listCommand(program, {
    usage: 'order [name...]',
    description: 'list projects in build order',
    examples: {
      order: 'Every project, each after what it needs.',
      'order shop-web --waves': 'What shop-web needs, one line a parallel wave.',
      'order --format make --output build.mk': 'A makefile, so that make -j builds side by side.',
    },
  }).action(order);
}

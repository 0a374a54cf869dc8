import { Option, type Command } from 'commander';
import { acceptanceEdit } from '../../checks/accept-cycle';
import { isAccepted } from '../../checks/accepted-cycles';
import { isFailing } from '../../checks/cycle-problems';
import { buildProblems } from '../../checks/all-problems';
import { planCuts, unusedCuts, type CutPlan } from '../../cycle-fix/cut-plan';
import { historyOf } from '../../cycle-fix/history';
import { removalEdits } from '../../cycle-fix/removal';
import { SourceScanner } from '../../cycle-fix/sources/scanner';
import { edgeText, fullCostText } from '../../cycle-fix/wording';
import { gitHistory } from '../../host/git-history';
import { writeEdits } from '../../host/write-files';
import { spoilsTheAnswer, UserError } from '../../model/problem';
import { SETTINGS_FILE } from '../../model/settings';
import type { TextEdit } from '../../model/source';
import { finish } from '../../util/steps';
import { listed } from '../../util/wording';
import type { Workspace } from '../../model/workspace';
import { cutLines, cutsJson } from '../../reports/cut-report';
import { diffOf } from '../../reports/edit-diff';
import { idsOf } from '../../reports/json';
import { EXIT_NOT_FIT, printJson, printLines, printNotes, printProblems, printProblemsInPassing } from '../output';
import { finishWithProgress } from '../progress-line';
import { standardOutput } from '../streams';
import { openWorkspace, workspaceCommand, type WorkspaceOptions } from '../workspace-command';

interface Options extends WorkspaceOptions {
  readonly format: string;
  readonly fix?: boolean;
  readonly accept?: boolean;
  readonly dryRun?: boolean;
  readonly history: boolean;
}

interface Change {
  readonly edits: readonly TextEdit[];
  /** Each follows "Removed" or "Accepted". */
  readonly items: readonly string[];
}

async function plansOf(workspace: Workspace, options: Options): Promise<CutPlan[]> {
  const history = options.history ? await historyOf(workspace, gitHistory(workspace, finish)) : [];
  const scanner = new SourceScanner(workspace);
  return finishWithProgress(planCuts(scanner, history), () => `Reading sources: ${scanner.status}`);
}

function fixOf(workspace: Workspace, plans: readonly CutPlan[]): Change {
  const unreadable = workspace.problems.filter(spoilsTheAnswer);
  if (unreadable.length) {
    printProblems(workspace.roots[0], unreadable);
    throw new UserError(
      'A file that cannot be read may hide a use. Nothing was changed; mend it or --exclude its folder.',
    );
  }
  const unused = unusedCuts(plans);
  return {
    edits: removalEdits(unused.map(({ edge }) => edge)),
    items: unused.map((evidence) => `${edgeText(evidence)} (${fullCostText(evidence)})`),
  };
}

function acceptanceOf(workspace: Workspace): Change {
  const open = workspace.cycles.filter((cycle) => !isAccepted(workspace, cycle));
  return {
    edits: open.length ? [acceptanceEdit(workspace, open)] : [],
    items: open.map((cycle) => `the cycle of ${listed(idsOf(cycle))} in ${SETTINGS_FILE}`),
  };
}

async function cycles(options: Options): Promise<void> {
  let workspace = openWorkspace(options);
  let plans = await plansOf(workspace, options);
  const [root] = workspace.roots;
  const change = options.accept
    ? acceptanceOf(workspace)
    : options.fix || options.dryRun
      ? fixOf(workspace, plans)
      : undefined;
  const diff = change && options.dryRun ? diffOf(root, change.edits) : undefined;
  if (change?.edits.length && !options.dryRun) {
    writeEdits(change.edits);
    workspace = openWorkspace(options);
    plans = await plansOf(workspace, options);
  }

  const [done, planned] = options.accept ? ['Accepted', 'Would accept'] : ['Removed', 'Would remove'];
  const changeLines = change?.items.map((item) => `${options.dryRun ? planned : done} ${item}`) ?? [];
  if (options.format === 'json') {
    printJson({ ...cutsJson(workspace, plans), changes: change && changeLines, diff });
  } else if (diff !== undefined) {
    standardOutput.write(diff);
    printNotes(changeLines);
  } else {
    const blocks = [changeLines, ...plans.map((plan) => cutLines(workspace, plan)), plans.length ? [] : ['No cycles.']];
    printLines(
      blocks.filter((lines) => lines.length).flatMap((lines, position) => (position ? ['', ...lines] : lines)),
    );
  }
  if (change && !options.accept && !change.edits.length && plans.length) {
    printNotes(['Nothing to remove: no edge of a cheapest cut is known to be unused.']);
  }
  printProblemsInPassing(root, buildProblems(workspace));
  if (workspace.cycles.some((cycle) => isFailing(workspace, cycle))) process.exitCode = EXIT_NOT_FIT;
}

export function register(program: Command): void {
  workspaceCommand(program, {
    usage: 'cycles',
    description: 'show each cycle and its cheapest cut',
    formats: ['text', 'json'],
    examples: {
      cycles: 'Each cycle, which dependencies to remove, and the types that hold them.',
      'cycles --fix --dry-run': 'The diff that removes the cuts that no source uses.',
      'cycles --accept': `Record today's cycles in ${SETTINGS_FILE}, so that only new ones fail.`,
    },
  })
    .option('--fix', 'remove the cuts that no source uses, from every descriptor')
    .addOption(new Option('--accept', `record the cycles in ${SETTINGS_FILE}`).conflicts('fix'))
    .option('--dry-run', 'print the diff, and write nothing')
    .option('--no-history', 'do not ask git which dependencies are new')
    .action(cycles);
}

import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { corePath } from '../host/node-files';
import { causeOf, codeOf } from '../host/system-error';
import { messageOf, UserError } from '../model/problem';
import { placeText } from '../reports/problem-text';
import { EXIT_NO_ANSWER, printNotes } from './output';
import { standardError, standardOutput } from './streams';
import { addOutputOption } from './output-option';

export interface CommandModule {
  register(program: Command): void;
}

const CLOSING_HELP = `
Examples:
  buildmap order -C ~/workspace      Every project in build order
  buildmap dependents core           What a change to core reaches
  buildmap psf team.psf --write      Sort a project set in place
  buildmap help psf                  A command's options, with examples

Exit codes: 0 answered; 1 answered, but not fit to build on; 2 no answer.`;

function fail(error: unknown): void {
  process.exitCode = EXIT_NO_ANSWER;
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) process.exitCode = 0;
  } else if (error instanceof UserError) {
    const place = error.location ? placeText(corePath('.'), error.location) : 'buildmap';
    printNotes(`${place}: error: ${error.message}`.split('\n'));
  } else {
    const trace = process.env.BUILDMAP_TRACE && error instanceof Error ? error.stack : undefined;
    printNotes(
      (trace ?? `buildmap: internal error: ${messageOf(error)}. Set BUILDMAP_TRACE=1 for details.`).split('\n'),
    );
  }
}

async function finishOutput(): Promise<void> {
  await standardOutput.flushed();
  const { failure } = standardOutput;
  // A reader such as `head` has all it wants.
  if (failure && codeOf(failure) !== 'EPIPE') fail(new UserError(`Cannot write the answer: ${causeOf(failure)}.`));
  await standardError.flushed();
}

export async function runProgram(commands: readonly CommandModule[], args: readonly string[]): Promise<void> {
  const program = new Command('buildmap')
    .description('Build order, dependents, cycles and libraries of Eclipse, Maven, Ivy and Ant workspaces.')
    .version(version)
    .exitOverride()
    .configureOutput({ writeOut: (text) => standardOutput.write(text), writeErr: (text) => standardError.write(text) })
    .addHelpText('after', CLOSING_HELP);
  try {
    for (const command of commands) command.register(program);
    program.commands.forEach(addOutputOption);
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    fail(error);
  }
  await finishOutput();
}

import type { Command } from 'commander';
import { corePath } from '../host/node-files';
import { writeFile } from '../host/write-files';
import { standardOutput } from './streams';

/**
 * Gives `--output` to a command that has none of its own. A shell's `>` is no substitute: Windows PowerShell saves
 * UTF-16, which Ant and make cannot read, and any shell empties the file when the command has no answer.
 */
export function addOutputOption(command: Command): void {
  if (command.options.some(({ long }) => long === '--output')) return;
  let answer: readonly Uint8Array[] = [];
  const path = (): string | undefined => command.opts<{ output?: string }>().output;
  command
    .option('-o, --output <path>', 'write the answer to this file instead of standard output')
    .hook('preAction', () => {
      if (path() !== undefined) answer = standardOutput.capture();
    })
    .hook('postAction', () => {
      const target = path();
      if (target !== undefined) writeFile(corePath(target), Buffer.concat(answer));
    });
}

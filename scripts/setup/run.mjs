import { spawnSync } from 'node:child_process';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Without a closing separator: on Windows, that backslash would escape the quote behind it. */
export const ROOT = resolve(fileURLToPath(new URL('../..', import.meta.url)));

/** A word for cmd.exe. No Windows path holds a quote. */
const quoted = (word) => (/^[\w.:=@\\/-]+$/.test(word) ? word : `"${word}"`);

/** Runs a program on this terminal, and fails unless it ends with one of `exitCodes`. */
export function run(
  program,
  args,
  { exitCodes = [0], shown = `${basename(program)} ${args.join(' ')}`, ...options } = {},
) {
  console.error(`\n> ${shown}`);
  // On Windows npm and code are batch files, which only a shell can start.
  const shell = process.platform === 'win32' && !program.endsWith('.exe');
  const [command, ...rest] = shell ? [[program, ...args].map(quoted).join(' ')] : [program, ...args];
  const { status, error, stdout } = spawnSync(command, rest, {
    cwd: ROOT,
    stdio: 'inherit',
    encoding: 'utf8',
    shell,
    ...options,
  });
  if (!exitCodes.includes(status)) throw new Error(`${shown} failed: ${error?.message ?? `exit code ${status}`}`);
  return stdout;
}

/** Runs a script's work, and ends with the failure's message rather than a stack trace. */
export async function main(work) {
  try {
    await work();
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}

import { execFile, spawnSync } from 'node:child_process';
import { UserError } from '../model/problem';
import { causeOf, codeOf } from './system-error';

/** A hook sets these for its own repository, and they would outrank the folder that is asked about. */
const REPOSITORY_VARIABLES = new Set(['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE', 'GIT_COMMON_DIR', 'GIT_PREFIX']);

function gitEnvironment(): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.has(name));
  return { ...Object.fromEntries(inherited), LC_ALL: 'C', GIT_OPTIONAL_LOCKS: '0', GIT_TERMINAL_PROMPT: '0' };
}

function failure(folder: string, error: Error, stderr: string): UserError {
  if (codeOf(error) === 'ENOENT') return new UserError('This needs git, which is not on the PATH.');
  if (/not a git repository/i.test(stderr)) return new UserError(`${folder} is not in a git repository.`);
  const cause = /^(?:fatal|error): (.*)/m.exec(stderr)?.[1] ?? (stderr.trim() || causeOf(error));
  return new UserError(`git failed in ${folder}: ${cause}`);
}

/**
 * Runs git with no shell and gives its output; throws a `UserError`. Status 1 without a message is git's
 * way to answer "none" (`config`, `merge-base`, anything `--quiet`), and gives an empty text.
 * Put `--end-of-options` before an argument that a user wrote.
 */
export function runGit(folder: string, args: readonly string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    const options = { env: gitEnvironment(), maxBuffer: Infinity, windowsHide: true };
    execFile('git', ['-C', folder, ...args], options, (error, stdout, stderr) => {
      if (!error || (error.code === 1 && !stderr)) resolve(stdout);
      else reject(failure(folder, error, stderr));
    });
  });
}

/** As `runGit`, for a caller that cannot wait, with `input` on standard input and the answer as bytes. */
export function runGitSync(folder: string, args: readonly string[], input: string): Buffer {
  const options = { env: gitEnvironment(), maxBuffer: Infinity, windowsHide: true, input };
  const { error, status, stdout, stderr } = spawnSync('git', ['-C', folder, ...args], options);
  if (status === 0) return stdout;
  throw failure(folder, error ?? new Error(`it ended with status ${status}`), String(stderr ?? ''));
}

export const LINK_MODE = '120000';
export const SUBMODULE_MODE = '160000';

/** The items of an output that `-z` asked for. */
export function records(output: string): string[] {
  return output.split('\0').slice(0, -1);
}

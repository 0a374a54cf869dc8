import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { FileTexts } from './memory-files';
import { corePath } from '../../src/host/node-files';

export const CLI = resolve('dist/cli.js');

export function writeTexts(folder: string, texts: FileTexts) {
  for (const [path, text] of Object.entries(texts)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** A new folder with these files, spelled as the core does. It goes with the test file's temporary home. */
export function folderWith(texts: FileTexts = {}) {
  const folder = corePath(mkdtempSync(join(homedir(), 'folder-')));
  writeTexts(folder, texts);
  return folder;
}

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Rejects when the program is missing. It does not block, so a test's own server can answer meanwhile. */
export function runProgram(program: string, args: string[], options: { cwd?: string; env?: NodeJS.ProcessEnv } = {}) {
  return new Promise<Outcome>((done, failed) => {
    const child = spawn(program, args, {
      cwd: options.cwd,
      env: { ...process.env, ...options.env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const outcome = { stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', (text) => (outcome.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (outcome.stderr += text));
    child.on('error', failed).on('close', (status) => done({ status, ...outcome }));
  });
}

/** Runs the built command line in `folder`. */
export function buildmap(folder: string, ...args: string[]) {
  return runProgram(process.execPath, [CLI, ...args], { cwd: folder });
}

import { InvalidArgumentError, type Command } from 'commander';
import { corePath, nodeFiles } from '../host/node-files';
import { nodeMachine } from '../host/node-machine';
import { UserError } from '../model/problem';
import type { Coordinates } from '../model/workspace';
import { LONGEST_TIMEOUT_SECONDS } from '../repositories/access/maven-settings';
import { USUAL_TIMEOUT_SECONDS, type SessionOptions } from '../repositories/session';
import { EXIT_NO_ANSWER } from './output';

export interface ConnectionFlags {
  readonly caFile?: string;
  readonly timeout?: number;
}

export interface PomFlags {
  readonly as?: Partial<Coordinates>;
  readonly settings?: string;
  readonly localRepository?: string[];
}

function seconds(value: string): number {
  if (Number(value) > 0 && Number(value) <= LONGEST_TIMEOUT_SECONDS) return Number(value);
  throw new InvalidArgumentError(`Write a number of seconds, up to ${LONGEST_TIMEOUT_SECONDS}.`);
}

function coordinates(value: string): Partial<Coordinates> {
  const [, group, artifact, version] = /^(?:([^:]+):([^:]+):)?([^:]+)$/.exec(value) ?? [];
  if (!version) throw new InvalidArgumentError('Write it as VERSION or GROUP:ARTIFACT:VERSION.');
  return { group, artifact, version };
}

export function existingFile(path: string | undefined): string | undefined {
  if (path !== undefined && nodeFiles.kindOf(corePath(path)) !== 'file') throw new UserError(`${path} is not a file.`);
  return path && corePath(path);
}

export function withConnectionFlags(command: Command): Command {
  return command
    .option('--ca-file <file>', 'a certificate authority to trust too (PEM)')
    .option('--timeout <seconds>', `how long a server may stay silent (default: ${USUAL_TIMEOUT_SECONDS})`, seconds);
}

export function withPomFlags(command: Command): Command {
  return command
    .option('--as <coordinates>', 'another VERSION or GROUP:ARTIFACT:VERSION', coordinates)
    .option('--settings <file>', "Maven's settings.xml")
    .option('--local-repository <path>', 'in place of the declared local repository', (path) => [path]);
}

/** Runs `work` so that Ctrl+C lets it clean up. A second one ends the process at once. */
export async function connected<T>(flags: ConnectionFlags, work: (options: SessionOptions) => Promise<T>): Promise<T> {
  const authorityFile = existingFile(flags.caFile);
  const interruption = new AbortController();
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const interrupt = (): void => (interruption.signal.aborted ? process.exit(EXIT_NO_ANSWER) : interruption.abort());
  for (const signal of signals) process.on(signal, interrupt);
  try {
    return await work({
      machine: nodeMachine,
      signal: interruption.signal,
      authorityFile,
      timeoutSeconds: flags.timeout,
    });
  } finally {
    for (const signal of signals) process.off(signal, interrupt);
  }
}

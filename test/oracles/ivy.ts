import { resolve } from 'node:path';
import { expect } from 'vitest';
import { WorkspaceIndex } from '../../src/indexer/workspace-index';
import { nodeEnvironment } from '../../src/host/environment';
import { nodeFiles } from '../../src/host/node-files';
import { finish } from '../../src/util/steps';
import { folderWith, runProgram } from '../support/disk';

const JAVA = [
  '-XX:TieredStopAtLevel=1',
  '-XX:+UseSerialGC',
  '-cp',
  '/usr/share/java/ivy.jar',
  resolve('test/oracles/IvyOracle.java'),
];

async function ask(...args: string[]) {
  const { status, stdout, stderr } = await runProgram('java', [...JAVA, ...args]);
  expect(status, stderr).toBe(0);
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

export function ivySorts(workspaces: string[]): Promise<{ files: string[]; edges: string[] }[]> {
  return ask('sort', ...workspaces);
}

export function ivyResolves(
  cases: { settings: string; descriptor: string; confs: string }[],
): Promise<{ libraries: string[]; unresolved: string[]; error?: string }[]> {
  return ask(
    'resolve',
    folderWith(),
    ...cases.flatMap(({ settings, descriptor, confs }) => [settings, descriptor, confs]),
  );
}

export function ivyWorkspaceAt(root: string) {
  const overrides = { systems: ['ivy'] as const };
  return finish(
    new WorkspaceIndex({ roots: [root], files: nodeFiles, environment: nodeEnvironment(), overrides }).read(),
  );
}

/** The same choices for the same seed. */
export function dice(seed: number) {
  let state = (seed * 2654435761) % 2147483647 || 1;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const pick = <T>(items: readonly T[]) => items[Math.floor(next() * items.length)]!;
  const chance = (odds: number) => next() < odds;
  return {
    pick,
    chance,
    sometimes: (odds: number, text: string) => (chance(odds) ? text : ''),
    times: <T>(most: number, make: () => T) => Array.from({ length: Math.floor(next() * (most + 1)) }, make),
  };
}

/** IVY_CASES makes a longer run by hand. */
export function seeds(usual: number) {
  return Array.from({ length: Number(process.env.IVY_CASES ?? usual) }, (_, index) => index + 1);
}

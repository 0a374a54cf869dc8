import { resolve } from 'node:path';
import { runProgram } from '../support/disk';

export interface ReactorAnswer {
  error?: string;
  projects: { file: string; id: string }[];
  edges: [string, string][];
  cycles: string[][];
}

export interface TreeAnswer {
  error?: string;
  libraries: string[];
}

async function ask<T>(oracle: string, args: string[], options: string[] = []): Promise<T[]> {
  const jvm = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', '/usr/share/maven/lib/*'];
  const { status, stdout, stderr } = await runProgram('java', [
    ...jvm,
    ...options,
    resolve('test/oracles', oracle),
    ...args,
  ]);
  if (status !== 0) throw new Error(`${oracle} failed: ${stderr}`);
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** Real Maven's reactor for each folder, from one JVM. */
export function mavenReactors(folders: string[], { validate = false } = {}) {
  return ask<ReactorAnswer>('MavenReactors.java', folders, [`-Dvalidate=${validate}`]);
}

/** Real Maven's class path for each POM, from one JVM. */
export function mavenTrees(cases: { repository: string; pom: string }[]) {
  const args = cases.flatMap(({ repository, pom }) => [repository, pom]);
  return ask<TreeAnswer>('MavenTrees.java', args);
}

// A command keeps most of what it allocates and ends within a second or so, while V8's defaults suit a server.
// Set flags after loading modules, since a change makes Node compile its own anew.
import type * as V8 from 'node:v8';
import type { Files } from '../model/files';

/** Below this, making room for a larger heap takes longer than the collections that it spares. */
const READS_OF_A_LARGE_RUN = 150;

/** Node 20's deprecated way to the function of `node:v8`, which would load all of Node's streams with it. */
interface WithBinding {
  binding(name: 'v8'): Pick<typeof V8, 'setFlagsFromString'>;
}

function setFlags(flags: string): void {
  // Other versions name their flags differently, and Node's permission model forbids bindings.
  if (!process.versions.v8.startsWith('11.') || process.permission) return;
  const { noDeprecation } = process;
  if (!noDeprecation) process.noDeprecation = true;
  (process as unknown as WithBinding).binding('v8').setFlagsFromString(flags);
  if (!noDeprecation) process.noDeprecation = false;
}

export function postponeOptimizing(): void {
  setFlags('--interrupt-budget=600000');
}

/** For a command that usually ends before more memory, more threads or machine code would pay. */
export function expectSmallRun(): void {
  setFlags('--semi-space-growth-factor=1 --no-parallel-scavenge --no-sparkplug');
}

/** The same files, which tune V8 for a large run once there have been many reads. */
export function watchingRunSize(files: Files): Files {
  let reads = 0;
  return {
    ...files,
    read(path, mostBytes) {
      if (++reads === READS_OF_A_LARGE_RUN) setFlags('--semi-space-growth-factor=16 --parallel-scavenge --sparkplug');
      return files.read(path, mostBytes);
    },
  };
}

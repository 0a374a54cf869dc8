// A command keeps most of what it allocates and ends within a second or so, while V8's defaults suit a server.
import { setFlagsFromString } from 'node:v8';
import type { Files } from '../model/files';

/** Below this, making room for a larger heap takes longer than the collections that it spares. */
const READS_OF_A_LARGE_RUN = 150;

function setFlag(flag: string): void {
  // Other versions name their flags differently, and print an error for one that they lack.
  if (process.versions.v8.startsWith('11.')) setFlagsFromString(flag);
}

/** Call this after loading modules, since a change of flags makes Node compile its own anew. */
export function postponeOptimizing(): void {
  setFlag('--interrupt-budget=600000');
}

/** The same files, which let the heap grow in larger steps once the run has proved large. */
export function withHeapGrowth(files: Files): Files {
  let reads = 0;
  return {
    ...files,
    read(path, mostBytes) {
      if (++reads === READS_OF_A_LARGE_RUN) setFlag('--semi-space-growth-factor=16');
      return files.read(path, mostBytes);
    },
  };
}

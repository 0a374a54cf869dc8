import type { Declaration } from '../model/workspace';

/** What the build needs and main code does not. The picture leaves each kind out until its switch is on. */
export const PLUMBING = ['parent', 'aggregator', 'bom', 'plugin', 'fragment', 'test'] as const;
export type Plumbing = (typeof PLUMBING)[number];

const BOM_NAME = /(^|[-._:])(bom|platform)($|[-._:])/;

export function plumbingOf({ kind, testOnly, onClasspath, removable }: Declaration): Plumbing | undefined {
  if (testOnly) return 'test';
  if (kind === 'extensible-api') return 'fragment';
  if (kind === 'parent') return 'parent';
  if (BOM_NAME.test(kind)) return 'bom';
  return onClasspath || removable ? undefined : 'plugin';
}

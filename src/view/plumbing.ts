import type { Declaration } from '../model/workspace';

/** What the build needs and main code does not. The picture leaves each kind out until its switch is on. */
export const PLUMBING = ['parent', 'aggregator', 'bom', 'plugin', 'fragment', 'test'] as const;
export type Plumbing = (typeof PLUMBING)[number];

const BOM_NAME = /(^|[-._:])(bom|platform)($|[-._:])/;
/** Gradle keeps the tools of a build in configurations of their own, which are named for them. */
const TOOL_SCOPE = /processor|kapt|ksp|lint|generat|plugin|checkstyle|detekt|errorprone|doclet/i;

export function plumbingOf({ kind, scope, testOnly, onClasspath, removable }: Declaration): Plumbing | undefined {
  if (testOnly) return 'test';
  if (kind === 'extensible-api') return 'fragment';
  if (kind === 'parent') return 'parent';
  if (BOM_NAME.test(kind)) return 'bom';
  return !onClasspath && (!removable || TOOL_SCOPE.test(scope)) ? 'plugin' : undefined;
}

import { unique } from '../util/collections';
import { counted, listed } from '../util/wording';
import type { Edge } from '../model/workspace';
import type { Evidence } from './evidence';
import { holdingTypes } from './holding-types';
import { alsoChanged } from './removal';
import { lastPartOf } from './sources/names';

/** The editor's menu of quick fixes cuts off what is longer. */
export const MOST_TITLE_LETTERS = 80;

/** The ends of long ids differ more than their starts. */
function shortened(name: string, most: number): string {
  return name.length > most ? `…${name.slice(1 - most)}` : name;
}

/** Puts names into a title, and shortens the longest until it fits. */
function fitted(names: readonly string[], title: (...names: string[]) => string): string {
  for (let most = Math.min(MOST_TITLE_LETTERS, Math.max(...names.map(({ length }) => length))); ; most--) {
    const text = title(...names.map((name) => shortened(name, most)));
    if (text.length <= MOST_TITLE_LETTERS || most <= 8) return text;
  }
}

/** What removing some edges comes to, in a few words. */
function priceText(cut: readonly Evidence[]): string {
  const files = new Set(cut.flatMap(({ uses }) => uses.map(({ file }) => file))).size;
  const heirs = unique(cut.flatMap(({ edge, removal }) => alsoChanged(edge, removal)));
  const others = heirs.filter((heir) => !cut.some(({ edge }) => edge.from === heir)).length;
  const isUnused = cut.every(({ verdict }) => verdict === 'unused');
  if (cut.some(({ verdict }) => verdict === 'fixed')) return 'not removable';
  const price = files ? `breaks ${counted(files, 'file')}` : isUnused ? 'unused' : 'use unknown';
  return others ? `${price}; ${counted(others, 'more project')}` : price;
}

/** The title of a quick fix. Inside the edge's own declaration, its project goes without saying. */
export function removalTitle(cut: readonly Evidence[], isAtDeclaration: boolean): string {
  const [only, another] = cut;
  const price = priceText(cut);
  if (!only || another)
    return `Remove ${counted(cut.length, 'dependency', 'dependencies')} to end the cycle (${price})`;
  const { from, to } = only.edge;
  const title = (source: string, target: string, cost = price): string =>
    isAtDeclaration
      ? `Remove the dependency on ${target} (${cost})`
      : `Remove the dependency of ${source} on ${target} (${cost})`;
  const plainest = title(from.id, to.id, price.replace(/^unused/, 'no source uses it'));
  return plainest.length <= MOST_TITLE_LETTERS ? plainest : fitted([from.id, to.id], title);
}

/** The title of the quick fix that lists what holds the edges of a cut. */
export function holdingTypesTitle(cut: readonly Evidence[], isAtDeclaration: boolean): string {
  const types = holdingTypes(cut.flatMap(({ uses }) => uses));
  const names = types.map(({ name, declaring }) => (declaring ? lastPartOf(name) : name));
  const subject = isAtDeclaration ? 'it' : 'the cheapest cut';
  return fitted(
    names.slice(0, 2),
    (...shown) => `Show what holds ${subject}: ${listed([...shown, ...names.slice(2)], 2)}`,
  );
}

export function partialRemovalTitle(unused: number, all: number): string {
  return `Remove the ${counted(unused, 'unused dependency', 'unused dependencies')} of the ${all} to cut`;
}

/** For when the reading of the sources was cancelled. */
export function unweighedRemovalTitle({ to }: Edge): string {
  return fitted([to.id], (target) => `Remove the dependency on ${target} (sources not read)`);
}

import type { Evidence } from './evidence';
import { holdingTypesTitle, partialRemovalTitle, removalTitle } from './fix-titles';

/** One thing that can be done about a cycle, or about a dependency that breaks a rule. */
export interface Offer {
  readonly action: 'remove' | 'show types';
  readonly title: string;
  readonly edges: readonly Evidence[];
}

const isUsed = ({ verdict }: Evidence): boolean => verdict === 'used';

/** Showing what holds an edge comes before a removal that would break the build. */
function offersFor(edges: readonly Evidence[], isAtDeclaration: boolean): Offer[] {
  const held = edges.filter(isUsed);
  const offers: Offer[] = [{ action: 'remove', title: removalTitle(edges, isAtDeclaration), edges }];
  if (held.length)
    offers.unshift({ action: 'show types', title: holdingTypesTitle(held, isAtDeclaration), edges: held });
  return offers;
}

/** The best comes first: what the cheapest cut calls for, then the same for each edge under the cursor. */
export function offersAt(here: readonly Evidence[], cut: readonly Evidence[]): Offer[] {
  const [first, second] = cut;
  const isWholeCut = ({ edge }: Evidence): boolean => !second && edge === first?.edge;
  const ofCut = first ? offersFor(cut, here.length === 1 && here.every(isWholeCut)) : [];
  const unused = cut.filter(({ verdict }) => verdict === 'unused');
  if (unused.length && unused.length < cut.length) {
    const part: Offer = { action: 'remove', title: partialRemovalTitle(unused.length, cut.length), edges: unused };
    ofCut.splice(cut.some(isUsed) ? 0 : 1, 0, part);
  }
  const others = here.filter((each) => !isWholeCut(each));
  return [...ofCut, ...others.flatMap((each) => offersFor([each], here.length === 1))];
}

import { counted } from '../../src/util/wording';
import { linksBetween, type Box } from '../../src/view/boxes';
import type { Link } from '../../src/view/network';
import type { DeclarationData, DeclarationKind } from '../../src/view/snapshot';
import type { Store } from '../store';
import { element, type Child } from '../widgets/dom';
import { heading, note, projectLink, section, spotLink, traitsOf } from './parts';

type End = Pick<Box, 'name' | 'members'>;

function declarationBlock(store: Store, [place, ...spot]: DeclarationData): HTMLElement {
  const kind = store.snapshot.kinds[place] as DeclarationKind;
  const words = new Set([kind.system, kind.kind, kind.scope, ...traitsOf({ ...kind, inCycle: false })]);
  return element('div', { class: 'wrapping' }, spotLink(store, spot), element('div', {}, note([...words].join(' · '))));
}

export function edgeDetails(store: Store, from: End, to: End): Child[] {
  const all = linksBetween(from, to);
  // As many as the arrow says, unless only plumbing joins the two.
  const links = all.some(store.extent.keeps) ? all.filter(store.extent.keeps) : all;
  const [only] = links;
  const title = `${from.name} → ${to.name}`;
  if (!only) return heading(title, `${from.name} does not need ${to.name} directly.`);
  if (from.members.length + to.members.length === 2) {
    return [
      ...heading(title, [`${from.name} needs ${to.name}`, ...traitsOf(only)].join(' · ')),
      section('Declarations', only.declarations, (declaration) => [declarationBlock(store, declaration)]),
      section('Projects', [only.from, only.to], ({ id }) => [projectLink(store, id)]),
    ];
  }
  const edgeRow = (link: Link): Child[] => [
    element(
      'div',
      { class: 'wrapping edge' },
      element('strong', {}, `${link.from.id} → ${link.to.id}`),
      ...link.declarations.map((declaration) => declarationBlock(store, declaration)),
    ),
  ];
  return [...heading(title, `Stands for ${counted(links.length, 'edge')}`), section('Edges', links, edgeRow)];
}

import { counted } from '../../src/util/wording';
import { arrowsOf, type Arrow, type Box } from '../../src/view/boxes';
import { select } from '../actions';
import type { Store } from '../store';
import { linkButton, type Child } from '../widgets/dom';
import { commandButtons, heading, note, projectLink, section, wrappable } from './parts';

export function groupDetails(store: Store, group: Box): Child[] {
  const { name, caption = '', members } = group;
  const boxOf = new Map(store.scene.boxOf);
  for (const member of members) boxOf.set(member, group);
  const arrowsAlong = (side: 'needs' | 'neededBy'): Arrow[] =>
    arrowsOf(
      members.flatMap((member) => member[side].filter(store.extent.keeps)),
      boxOf,
    ).sort((a, b) => b.links.length - a.links.length);
  const arrowRow = (end: 'from' | 'to') => (arrow: Arrow) => [
    linkButton(
      arrow[end].name,
      () => select(store, { key: arrow.from.key, to: arrow.to.key }),
      ...wrappable(arrow[end].name),
    ),
    note(counted(arrow.links.length, 'edge')),
  ];
  return [
    ...heading(name, caption),
    commandButtons(store, group),
    section('Dependencies', arrowsAlong('needs'), arrowRow('to')),
    section('Dependents', arrowsAlong('neededBy'), arrowRow('from')),
    section('Projects', members, ({ id }) => [projectLink(store, id)]),
  ];
}

import type { Box } from '../../src/view/boxes';
import type { Link } from '../../src/view/network';
import type { Spot } from '../../src/view/snapshot';
import { openSpot, reveal } from '../actions';
import { viewCommands } from '../box-commands';
import type { Store } from '../store';
import { button } from '../widgets/controls';
import { element, linkButton, type Child } from '../widgets/dom';

const FIRST_ROWS = 12;
const MORE_ROWS = 200;

/** These lists carry the colour that their projects have in the picture. */
const SWATCHES = new Map([
  ['Dependencies', 'card dependency'],
  ['Dependents', 'card dependent'],
  ['Changed', 'card dependent strong'],
  ['Affected, in build order', 'card dependent'],
]);

export const note = (text: string): HTMLElement => element('span', { class: 'note' }, text);

/** A long name may wrap after a dot or a slash. */
export function wrappable(name: string): Child[] {
  return name.split(/(?<=[./:])/).flatMap((piece) => [piece, element('wbr')]);
}

export function heading(title: string, subtitle: string): Child[] {
  return [element('h2', {}, ...wrappable(title)), element('p', { class: 'note' }, subtitle)];
}

export function commandButtons(store: Store, box: Box): HTMLElement {
  const buttons = viewCommands(store, box).map(({ label, run }, place) =>
    button(label, run, place ? 'secondary' : 'primary'),
  );
  return element('div', { class: 'buttons' }, ...buttons);
}

/** A titled list that shows its first rows, and more on request. Nothing for no items. */
export function section<T>(title: string, items: readonly T[], rowOf: (item: T) => Child[]): Child {
  const list = element('ul');
  function addRows(count: number): void {
    const start = list.childElementCount;
    list.append(...items.slice(start, start + count).map((item) => element('li', {}, ...rowOf(item))));
    const left = items.length - list.childElementCount;
    if (left) list.append(element('li', {}, linkButton('Show more', showMore, `${left} more…`)));
  }
  function showMore(): void {
    list.lastElementChild?.remove();
    const first = list.childElementCount;
    addRows(MORE_ROWS);
    list.children[first]?.querySelector('button')?.focus();
  }
  addRows(FIRST_ROWS);
  const swatch = SWATCHES.get(title);
  const header = element('h3', {}, swatch && element('span', { class: swatch }), title, note(String(items.length)));
  return items.length > 0 && element('section', { 'aria-label': title }, header, list);
}

export function projectLink(store: Store, id: string): HTMLElement {
  return linkButton(id, () => reveal(store, id), ...wrappable(id));
}

/** A link in the editor, and plain text in an exported page. */
export function spotLink(store: Store, spot: Spot, text?: string): HTMLElement {
  const place = `${store.snapshot.files[spot[0]]}:${spot[1]}`;
  if (!store.host.isEditor) return element('span', { title: place }, ...wrappable(text ?? place));
  return linkButton(`Open ${place}`, () => openSpot(store, spot), ...wrappable(text ?? place));
}

export function traitsOf(
  link: Pick<Link, 'inCycle' | 'testOnly' | 'binding'> & Partial<Pick<Link, 'plumbing'>>,
): string[] {
  const { inCycle, testOnly, binding, plumbing } = link;
  const traits = [inCycle && 'cycle', testOnly && 'test', !binding && 'non-binding'].filter((trait) => trait !== false);
  return plumbing && !testOnly ? [plumbing === 'bom' ? 'BOM' : plumbing] : traits;
}

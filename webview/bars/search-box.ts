import { counted } from '../../src/util/wording';
import { search, type Match } from '../../src/view/search';
import { reveal } from '../actions';
import { onChange } from '../memo';
import type { Store } from '../store';
import { element, fill, onClick, onKeys } from '../widgets/dom';

const MOST_SUGGESTIONS = 12;

/** A plain input, since a combo box's ARIA references cannot reach into the toolkit's shadow tree. */
export function searchBox(store: Store): HTMLElement {
  const roles = {
    role: 'combobox',
    'aria-autocomplete': 'list',
    'aria-controls': 'suggestions',
    'aria-expanded': 'false',
  };
  const input = element('input', {
    type: 'search',
    'aria-label': 'Search projects',
    spellcheck: 'false',
    ...roles,
  }) as HTMLInputElement;
  const list = element('div', {
    id: 'suggestions',
    class: 'popup',
    role: 'listbox',
    'aria-label': 'Matches',
    hidden: '',
  });
  let matches: Match[] = [];
  let current = 0;

  function close(): void {
    input.value = '';
    suggest();
    document.querySelector<HTMLElement>('[role=application]:not([hidden])')?.focus();
  }

  function choose(match: Match | undefined): void {
    if (!match) return;
    close();
    reveal(store, match.project.id);
  }

  function option(match: Match, place: number): HTMLElement {
    const { project, name } = match;
    const attributes = { id: `match-${place}`, role: 'option', 'aria-selected': String(place === current) };
    const note = element('span', { class: 'note' }, name === project.id ? project.folder : name);
    return onClick(element('div', attributes, element('span', {}, project.id), note), () => choose(match));
  }

  function show(): void {
    const more = matches.length - MOST_SUGGESTIONS;
    const note = !matches.length
      ? 'No project has such a name'
      : more > 0 && counted(more, 'more match', 'more matches');
    fill(list, [...matches.slice(0, MOST_SUGGESTIONS).map(option), note && element('div', { class: 'note' }, note)]);
    list.hidden = !input.value.trim();
    input.ariaExpanded = String(!list.hidden);
    input.setAttribute('aria-activedescendant', matches.length ? `match-${current}` : '');
  }

  function suggest(): void {
    matches = search(store.snapshot.projects, input.value);
    current = 0;
    show();
  }

  const step = (by: number) => (): void => {
    const count = Math.min(matches.length, MOST_SUGGESTIONS);
    current = (current + by + count) % count || 0;
    show();
  };
  onKeys(input, { ArrowDown: step(1), ArrowUp: step(-1), Enter: () => choose(matches[current]), Escape: close });
  input.addEventListener('input', suggest);
  input.addEventListener('focus', suggest);
  input.addEventListener('blur', () => (list.hidden = true));
  list.addEventListener('mousedown', (event) => event.preventDefault());
  document.addEventListener('keydown', (event) => {
    const isFind = event.ctrlKey || event.metaKey ? event.key === 'f' : event.key === '/' && event.target !== input;
    if (!isFind) return;
    event.preventDefault();
    input.focus();
  });

  const onTracing = onChange();
  store.subscribe(() => {
    const isTracing = store.tracingFrom !== undefined;
    input.placeholder = isTracing ? 'Trace paths to…' : 'Search projects';
    onTracing([isTracing], () => isTracing && input.focus());
  });
  return element('div', { class: 'search' }, input, list);
}

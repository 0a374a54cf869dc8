import { counted } from '../../src/util/wording';
import { projectSetScope, type ProjectSetRevision } from '../../src/view/project-sets';
import { goTo, withMarks } from '../../src/view/state';
import { openSpot } from '../actions';
import { onChange } from '../memo';
import type { Store } from '../store';
import { element, fill, icon, linkButton, onClick, type Child } from '../widgets/dom';
import { openMenuUnder } from '../widgets/menu';
import type { ProjectSetData } from '../../src/view/snapshot';

/** As many as fit on one line beside the side bar. The others are in a menu. */
const MOST_IN_BAR = 2;
const ICONS: Record<ProjectSetData['status'], string> = {
  'in order': 'pass',
  'out of order': 'warning',
  unreadable: 'error',
};

const pathOf = (store: Store, { file }: ProjectSetData): string => store.snapshot.files[file] ?? '';

function chosenSet(store: Store): ProjectSetData | undefined {
  const { scope } = store.state.place;
  return store.snapshot.projectSets?.find((set) => scope.kind === 'marked' && scope.source === pathOf(store, set));
}

function choose(store: Store, set: ProjectSetData): void {
  if (set.status === 'unreadable') return openSpot(store, [set.file, 1, 1]);
  const isChosen = set === chosenSet(store);
  store.set(goTo(store.state, isChosen ? { kind: 'all' } : projectSetScope(pathOf(store, set), set)));
}

function revisionButtons(store: Store, set: ProjectSetData): Child[] {
  const file = pathOf(store, set);
  const offer = (revision: ProjectSetRevision, label: string, title: string): HTMLElement =>
    linkButton(title, () => store.host.postMessage({ type: 'reviseProjectSet', file, revision }), label);
  const { status, unlistedCount, lacking } = set;
  return [
    status === 'out of order' && offer('sort', 'Sort', `Sort ${file} in build order`),
    unlistedCount > 0 &&
      offer('sync', 'Sync', `Add ${counted(unlistedCount, 'unlisted project')} to ${file}, and sort it`),
    lacking.length > 0 &&
      set === chosenSet(store) &&
      offer('addLacking', 'Add Lacking', `Add only what the projects of ${file} need, and sort it`),
  ];
}

function chipOf(store: Store, set: ProjectSetData): HTMLElement {
  const path = pathOf(store, set);
  const chooser = element(
    'button',
    { class: 'chooser', title: `Show the projects of ${path}`, 'aria-pressed': String(set === chosenSet(store)) },
    icon(ICONS[set.status]),
    element('span', { class: 'name' }, path.slice(path.lastIndexOf('/') + 1)),
    element('span', { class: 'note' }, set.status),
  );
  return element(
    'div',
    { class: 'project-set', role: 'group', 'aria-label': path },
    onClick(chooser, () => choose(store, set)),
    ...(store.host.isEditor ? revisionButtons(store, set) : []),
  );
}

function menuButton(store: Store, sets: readonly ProjectSetData[]): HTMLElement {
  const items = sets.map((set) => ({
    label: pathOf(store, set),
    keys: `${counted(set.listed.length, 'project')}, ${set.status}`,
    run: () => choose(store, set),
  }));
  const label = `${sets.length} more`;
  const more = linkButton('The other project sets', () => openMenuUnder(more, items), label, icon('chevron-down'));
  more.ariaHasPopup = 'menu';
  return more;
}

/** The toolbar's row for the workspace's `.psf` files. Without any, it takes no room. */
export function projectSetBar(store: Store): HTMLElement {
  const bar = element('section', { class: 'bar project-sets', 'aria-label': 'Project sets', hidden: '' });
  const [whenEdited, whenDifferent] = [onChange(), onChange()];
  store.subscribeBar(() => {
    const chosen = chosenSet(store);
    const sets = store.snapshot.projectSets ?? [];
    bar.hidden = !sets.length;
    whenDifferent([sets, chosen], () => {
      const usual = sets.slice(0, MOST_IN_BAR);
      const shown = chosen && !usual.includes(chosen) ? [...usual.slice(0, -1), chosen] : usual;
      const others = sets.filter((set) => !shown.includes(set));
      const hadFocus = bar.contains(document.activeElement);
      fill(bar, [...shown.map((set) => chipOf(store, set)), others.length > 0 && menuButton(store, others)]);
      if (hadFocus) bar.querySelectorAll<HTMLElement>('.chooser')[chosen ? shown.indexOf(chosen) : 0]?.focus();
    });
    // Setting the state calls every listener, so it waits until this round of them is over.
    const follow = (set: ProjectSetData): void =>
      queueMicrotask(() => store.set(withMarks(store.state, projectSetScope(pathOf(store, set), set))));
    whenEdited([chosen], () => chosen && follow(chosen));
  });
  return bar;
}

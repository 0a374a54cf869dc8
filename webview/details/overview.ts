import { groupBy } from '../../src/util/collections';
import { grouped, listed } from '../../src/util/wording';
import type { Group } from '../../src/view/folding/parts';
import { greatest, sum } from '../../src/view/layout/geometry';
import { AREA_HUES } from '../../src/view/look';
import { MARKS, type MarkedScope } from '../../src/view/marks';
import type { LinkFilter, Vertex } from '../../src/view/network';
import { goTo, type CutEdge } from '../../src/view/state';
import { select } from '../actions';
import type { Store } from '../store';
import { element, linkButton, type Child } from '../widgets/dom';
import { cutLinks } from './cut-links';
import { note, projectLink, section, wrappable } from './parts';

const MOST_HUBS = 5;

/** By the projects whose main code has them on its class path, where the descriptors tell that. */
function mostNeeded({ network, snapshot: { kinds } }: Store): { id: string; count: number }[] {
  const ranked = (counts: LinkFilter): { id: string; count: number }[] =>
    network.vertices
      .map(({ id, neededBy }) => ({ id, count: neededBy.filter((link) => !link.plumbing && counts(link)).length }))
      .filter(({ count }) => count > 1)
      .sort((a, b) => b.count - a.count)
      .slice(0, MOST_HUBS);
  const byClassPath = ranked(({ declarations }) => declarations.some((each) => kinds[each[0]]?.onClasspath));
  return byClassPath.length ? byClassPath : ranked(() => true);
}

function workspaceSections(store: Store): Child[] {
  const { vertices } = store.network;
  const { areas, byKey } = store.scene;
  const cycles = [...groupBy(vertices, ({ cycle }) => cycle)].flatMap(([cycle, members]) => (cycle ? [members] : []));
  const isFolded = [...byKey.values()].some(({ kind }) => kind === 'group');

  function areaRow(area: Group): Child[] {
    const swatch = element('span', { class: 'card' });
    swatch.style.color = `rgb(${AREA_HUES[areas.indexOf(area)]})`;
    return [swatch, element('span', {}, ...wrappable(area.briefName ?? area.name)), note(grouped(area.members.length))];
  }
  function cycleRow(members: Vertex[]): Child[] {
    const names = listed(
      members.map(({ id }) => id),
      3,
    );
    const show = (): void => store.set(goTo(store.state, { kind: 'cycles' }));
    return [element('span', { class: 'mark cycle', 'aria-hidden': 'true' }, '↻'), linkButton(names, show, names)];
  }
  const reading = 'A project stands above what it needs. Click one to light up its dependencies and dependents.';
  const folding =
    ' Double-click a stack to open it. A number counts the edges behind an arrow. A faint arrow stands for few edges, or for the lesser way between groups that need each other.';
  return [
    section('Cycles', cycles, cycleRow),
    section('Areas', areas, areaRow),
    section('Most needed', mostNeeded(store), ({ id, count }) => [
      projectLink(store, id),
      note(`by ${grouped(count)}`),
    ]),
    store.state.mode === 'graph' && element('p', { class: 'note help' }, reading, isFolded && folding),
  ];
}

function markedSections(store: Store, { projects, edges, lists = [] }: MarkedScope): Child[] {
  return [
    ...[...groupBy(projects, ({ mark }) => mark)].map(([mark, marked]) =>
      section(`Projects ${MARKS[mark].word}`, marked, ({ id }) => [projectLink(store, id)]),
    ),
    ...[...groupBy(edges, ({ mark }) => mark)].map(([mark, marked]) =>
      section(`Edges ${MARKS[mark].word}`, marked, ({ from, to }) => [
        linkButton('Show its declarations', () => select(store, { key: from, to }), `${from} → ${to}`),
      ]),
    ),
    ...lists.map(({ title, ids }) => section(title, ids, (id) => [projectLink(store, id)])),
  ];
}

function scopeSections(store: Store): Child[] {
  const { scope } = store.state.place;
  const idRow = (id: string): Child[] => [projectLink(store, id)];
  const cutRow = ({ from, to, cost }: CutEdge): Child[] => [
    linkButton('Show its declarations', () => select(store, { key: from, to }), `${from} → ${to}`),
    note(cost),
  ];
  if (scope.kind === 'all') return workspaceSections(store);
  if (scope.kind === 'marked') return markedSections(store, scope);
  if (scope.kind === 'affected')
    return [section('Changed', scope.changed, idRow), section('Affected, in build order', scope.ids, idRow)];
  return [
    scope.kind === 'cycles' && cutLinks(store),
    scope.kind === 'cut' && section('Cut', scope.cut, cutRow),
    section('Shown, in build order', store.scene.extent.members, ({ id, wave }) => [
      projectLink(store, id),
      note(`wave ${wave}`),
    ]),
  ];
}

/** What the pane shows while nothing is selected. */
export function overview(store: Store): Child[] {
  const { vertices } = store.network;
  const figure = (count: number, unit: string): HTMLElement =>
    element('span', {}, element('strong', {}, grouped(count)), ` ${unit}${count === 1 ? '' : 's'} `);
  const figures = [
    figure(vertices.length, 'project'),
    figure(sum(vertices.map(({ needs }) => needs.length)), 'edge'),
    figure(greatest(vertices.map(({ wave }) => wave)), 'wave'),
  ];
  return [
    element('h2', {}, ...wrappable(store.snapshot.name)),
    element('p', { class: 'figures note' }, ...figures),
    ...scopeSections(store),
  ];
}

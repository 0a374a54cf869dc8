import type { Core, EventObject } from 'cytoscape';
import { linksBetween, type Box } from '../../src/view/boxes';
import { nearestToward } from '../../src/view/camera';
import type { Layout, Point } from '../../src/view/layout/geometry';
import type { Selection } from '../../src/view/state';
import { activate, openSpot, select, selectedBox } from '../actions';
import { menuOf } from '../box-commands';
import { boxKeys } from '../shortcuts';
import type { Store } from '../store';
import { onKeys } from '../widgets/dom';
import { openMenu } from '../widgets/menu';
import { zoomKeys, type Zoomable } from '../zooming';

interface GraphControl extends Zoomable {
  readonly element: HTMLElement;
  readonly layout: Layout;
}

function selectionAt({ target, cy }: EventObject): Selection | undefined {
  if (target === cy) return undefined;
  return target.isEdge() ? { key: target.source().id(), to: target.target().id() } : { key: target.id() };
}

function listenToPointer(store: Store, cy: Core, container: HTMLElement): void {
  const boxesAt = (event: EventObject): (Box | undefined)[] =>
    Object.values<string>({ ...selectionAt(event) }).map((key) => store.scene.byKey.get(key));

  // Cytoscape takes the focus away on a press, and gives it to nothing.
  cy.on('tapstart cxttapstart', () => {
    container.focus({ preventScroll: true });
    container.classList.add('pressed');
  });
  // The focus ring is for the keyboard.
  document.addEventListener('keydown', () => container.classList.remove('pressed'), { capture: true });
  cy.on('tap', (event) => select(store, selectionAt(event)));
  cy.on('dbltap', (event) => {
    const [box, target] = boxesAt(event);
    const declaration = box && target && linksBetween(box, target)[0]?.declarations[0];
    if (declaration) {
      const [, ...spot] = declaration;
      openSpot(store, spot);
    } else if (box && !target) activate(store, box);
  });
  container.addEventListener('contextmenu', (event) => event.preventDefault());
  cy.on('cxttap', (event) => {
    const [box, target] = boxesAt(event);
    select(store, selectionAt(event));
    const { clientX: x, clientY: y } = event.originalEvent;
    openMenu(menuOf(store, target ? undefined : box), { x, y });
  });
  cy.on('mouseover mouseout', 'node, edge', (event) => {
    const names = event.type === 'mouseover' ? boxesAt(event).map((box) => box?.name) : [];
    container.title = names.join(' needs ');
    container.classList.toggle('pointing', names.length > 0);
  });
}

function listenToKeys(store: Store, cy: Core, graph: GraphControl): void {
  const move = (direction: Point) => (): void => {
    // An open group is met at its name.
    const stops = new Map(
      [...graph.layout.rectangles].map(([box, at]) => [box, { x: at.x, y: at.y + (box.inside ? at.title.y : 0) }]),
    );
    const current = selectedBox(store);
    const from = current && stops.get(current);
    const next = from ? nearestToward(from, direction, stops) : nearestToward({ x: 0, y: -10 }, { x: 0, y: 1 }, stops);
    if (next) select(store, { key: next.key });
  };
  const menuPosition = (): Point => {
    const { left, top } = graph.element.getBoundingClientRect();
    const { x = 0, y = 0 } = cy.getElementById(selectedBox(store)?.key ?? '').renderedPosition() ?? {};
    return { x: left + x, y: top + y };
  };
  onKeys(graph.element, {
    ...boxKeys(store, menuPosition),
    ArrowUp: move({ x: 0, y: -1 }),
    ArrowDown: move({ x: 0, y: 1 }),
    ArrowLeft: move({ x: -1, y: 0 }),
    ArrowRight: move({ x: 1, y: 0 }),
    ...zoomKeys(graph),
  });
}

export function listenToGraph(store: Store, cy: Core, graph: GraphControl): void {
  listenToPointer(store, cy, graph.element);
  listenToKeys(store, cy, graph);
}

import { expect, test } from 'vitest';
import { arrowLabel } from '../../src/view/boxes';
import { withRemoved, type MarkedScope } from '../../src/view/marks';
import { FIRST_STATE, goTo, withMarks } from '../../src/view/state';
import { numbered, sceneFor, snapshotOf } from './support';

const shop = snapshotOf({ app: ['web', 'core'], web: ['core'], core: [], other: [] });
const declarations = [{ ...shop.kinds[0]!, file: 'web/pom.xml', line: 3 }];
const scope: MarkedScope = {
  kind: 'marked',
  source: 'changes',
  summary: 'Changes',
  ids: [],
  projects: [{ id: 'old', mark: 'removed' }],
  edges: [
    { from: 'app', to: 'core', mark: 'added' },
    { from: 'web', to: 'old', mark: 'removed', declarations },
  ],
};

test('what is gone is drawn again, and a marked edge is never hidden as implied', () => {
  const { boxes, arrows } = sceneFor(withRemoved(shop, scope), {}, { scope }).root;
  expect(Object.fromEntries(boxes.map(({ name, mark }) => [name, mark ?? '']))).toEqual({
    app: '',
    web: '',
    core: '',
    old: 'removed',
  });
  expect(arrows.map((arrow) => `${arrow.from.name} ${arrow.to.name} ${arrowLabel(arrow)}`.trim()).sort()).toEqual([
    'app core + added',
    'app web',
    'web core',
    'web old − removed',
  ]);
});

test('an update reaches the scope of its source, also among the steps back', () => {
  const state = withMarks(goTo(goTo(FIRST_STATE, scope), { kind: 'cycles' }), { ...scope, summary: 'Later' });
  expect([state.past[1]!.scope, state.place.scope]).toMatchObject([{ summary: 'Later' }, { kind: 'cycles' }]);
});

test('a closed group says what is marked inside it', () => {
  const layers = snapshotOf(
    numbered(
      90,
      (n) => `${'abc'[n % 3]}/p${n}`,
      (n) => (n < 3 ? [] : [n - 3]),
    ),
  );
  const ids = layers.projects.map(({ id }) => id);
  const projects = ids.filter((id) => id.startsWith('a')).map((id) => ({ id, mark: 'added' as const }));
  const many = { ...scope, ids, projects, edges: [{ from: 'b/p4', to: 'b/p1', mark: 'added' as const }] };
  const { boxes } = sceneFor(layers, { mode: 'matrix' }, { scope: many }).root;
  expect(boxes.map(({ caption }) => caption).sort()).toEqual(['1 edge added', '30 of 30 added', '30 projects']);
});

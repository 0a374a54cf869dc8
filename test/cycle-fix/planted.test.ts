import { expect, test } from 'vitest';
import { planCuts } from '../../src/cycle-fix/cut-plan';
import { Comparison } from '../../src/cycle-fix/history';
import { SourceScanner } from '../../src/cycle-fix/sources/scanner';
import { edgeText } from '../../src/cycle-fix/wording';
import { nodeFiles } from '../../src/host/node-files';
import { WorkspaceIndex } from '../../src/indexer/workspace-index';
import { finish } from '../../src/util/steps';
import { folderWith } from '../support/disk';
import { ENVIRONMENT } from '../support/workspace';
import { randomReactor } from './random-reactor';

/** For each mistake in some reactors, whether it is the whole cut, and what it is called. */
function outcomes(knowsHistory: boolean) {
  return [1, 2, 3].flatMap((seed) => {
    const { texts, mistakes } = randomReactor(seed, 24);
    const root = folderWith(texts);
    const read = (edits: Record<string, unknown>) => {
      const files = { ...nodeFiles, unsavedText: (path: string) => edits[path.slice(root.length + 1)] as string };
      return finish(new WorkspaceIndex({ roots: [root], files, environment: ENVIRONMENT }).read());
    };
    const before = read({});
    expect(before.cycles).toEqual([]);
    return mistakes.map(({ low, high, pom }) => {
      const workspace = read(pom);
      const earlier = { name: 'the last save', workspace: before, changedFiles: [`${root}/${low}/pom.xml`] };
      const history = knowsHistory ? [new Comparison(workspace, earlier)] : [];
      const cut = finish(planCuts(new SourceScanner(workspace), history)).flatMap((plan) => plan.cut);
      return cut.map(edgeText).join() === `${low} -> ${high}` ? cut[0]!.verdict : 'wrong cut';
    });
  });
}

test('a dependency that was added by mistake is the whole cut, and mostly called unused', () => {
  const all = outcomes(false);
  const share = (outcome: string) => all.filter((each) => each === outcome).length / all.length;
  expect(all.length).toBeGreaterThan(40);
  expect(share('wrong cut')).toBeLessThanOrEqual(0.05);
  expect(share('unused')).toBeGreaterThanOrEqual(0.75);
  expect(share('used')).toBe(0);
});

test('where the state before it is known, both always hold', () => {
  expect(new Set(outcomes(true))).toEqual(new Set(['unused']));
});

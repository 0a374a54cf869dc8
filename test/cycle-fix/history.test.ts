import { describe, expect, test } from 'vitest';
import { planCuts } from '../../src/cycle-fix/cut-plan';
import { historyOf } from '../../src/cycle-fix/history';
import { SourceScanner } from '../../src/cycle-fix/sources/scanner';
import { edgeText, fullCostText } from '../../src/cycle-fix/wording';
import { gitHistory } from '../../src/host/git-history';
import { finish } from '../../src/util/steps';
import { commitAll, repositoryWith, workspaceIn } from '../impact/repository';
import { git } from '../project-set/git';
import { folderWith, writeTexts } from '../support/disk';
import { mavenClass, mavenProject } from './projects';

// Neither uses the other, and the starter works by being on the class path.
const SOUND = {
  ...mavenProject('app'),
  ...mavenProject('starter', ['app']),
  ...mavenClass('app'),
  ...mavenClass('starter'),
  'starter/src/main/resources/META-INF/spring.factories': 'Auto=starter.STARTER',
};
const MISTAKE = mavenProject('app', ['starter']);

async function cutIn(folder: string) {
  const workspace = workspaceIn(folder);
  const history = await historyOf(workspace, gitHistory(workspace, finish));
  const plans = finish(planCuts(new SourceScanner(workspace), history));
  return plans.flatMap(({ cut }) => cut.map((each) => `${edgeText(each)}: ${fullCostText(each)}`));
}

function edited(committed: Record<string, string>, edits: Record<string, string>) {
  const folder = repositoryWith(committed);
  writeTexts(folder, edits);
  return folder;
}

test('without git, the edge that shows no purpose is cut', async () => {
  expect(await cutIn(folderWith({ ...SOUND, ...MISTAKE }))).toEqual(['starter -> app: no source uses it']);
});

test('an uncommitted edge is the cut, and the last commit shows that it can go', async () => {
  expect(await cutIn(edited(SOUND, MISTAKE))).toEqual(['app -> starter: new since the last commit; no source uses it']);
});

test('so is one that came on a branch', async () => {
  const folder = edited(SOUND, MISTAKE);
  git(folder, 'switch', '--quiet', '--create', 'feature');
  expect(await cutIn(commitAll(folder))).toEqual(['app -> starter: new since the merge base; no source uses it']);
});

test('a repository that git cannot read is no history', async () => {
  const folder = folderWith({ ...SOUND, ...MISTAKE, '.git/HEAD': 'broken' });
  expect(await cutIn(folder)).toEqual(['starter -> app: no source uses it']);
});

describe('a new edge is not called unused', () => {
  const USED = {
    ...SOUND,
    ...mavenClass('starter', ['app.APP']),
    'starter/src/main/java/M.java': 'class M { app.APP a; }',
  };
  const user = mavenClass('app', ['starter.STARTER']);

  test.each([
    ['where new code uses it', USED, user, '1 file uses it'],
    ['where committed code was waiting for it', { ...USED, ...user }, {}, '1 file uses it'],
    [
      'where a new resource names its class',
      USED,
      { 'app/src/main/resources/beans.xml': '<bean class="starter.STARTER"/>' },
      'use unknown: beans.xml in app names starter.STARTER',
    ],
  ])('%s', async (_, committed, edits, cost) => {
    expect(await cutIn(edited(committed, { ...MISTAKE, ...edits }))).toEqual([
      `app -> starter: new since the last commit; ${cost}`,
    ]);
  });

  test('where it took the place of another way to a type', async () => {
    const committed = {
      ...USED,
      ...mavenProject('util'),
      ...mavenClass('util'),
      ...mavenProject('app', ['util']),
      ...mavenClass('app', ['util.UTIL']),
      ...mavenProject('starter', ['app', 'util']),
    };
    expect(await cutIn(edited(committed, MISTAKE))).toEqual([
      'app -> starter: new since the last commit; 1 file uses what it brings',
    ]);
  });
});

import { readdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { graphDiff } from '../../src/impact/graph-diff';
import { newProblems } from '../../src/impact/new-problems';
import { diffMarkdown } from '../../src/reports/diff-markdown';
import { diffLines } from '../../src/reports/diff-report';
import { finish } from '../../src/util/steps';
import { git } from '../project-set/git';
import { buildmap, folderWith, writeTexts } from '../support/disk';
import { ROOT } from '../support/memory-files';
import { eclipseProjects, problemsOf } from '../support/workspace';
import { workspacesAround } from './change';
import { commitAll, repositoryWith } from './repository';

const RULE = { 'buildmap.json': '{ "rules": [{ "from": "c", "mayNotNeed": "web" }] }' };

function diffOf(...change: Parameters<typeof workspacesAround>) {
  const { workspace, base, paths } = workspacesAround(...change);
  return finish(graphDiff(workspace, base, paths));
}

describe('the report', () => {
  test('has cycles that are new, grown, shrunk and gone', () => {
    const before = {
      a: ['b'],
      b: [],
      c: ['d'],
      d: ['c'],
      e: ['c'],
      f: ['g'],
      g: ['f', 'h'],
      h: ['f'],
      i: ['j'],
      j: ['i'],
    };
    const lines = diffLines(
      ROOT,
      'main',
      diffOf(eclipseProjects(before), eclipseProjects({ b: ['a'], d: ['e'], h: [], j: [] })),
    );
    expect(lines.slice(2, 7)).toEqual([
      'Cycles',
      '  new     a -> b -> a  b/.project:4',
      '  grown   c -> d -> e -> c, joined by e  d/.project:4',
      '  shrunk  f -> g -> f, left by h',
      '  gone    i -> j -> i',
    ]);
  });

  test('has projects, dependencies, broken rules and what to rebuild', () => {
    const texts = { ...RULE, ...eclipseProjects({ c: ['old'], old: [], top: ['c'], other: [] }) };
    const diff = diffOf(texts, { ...eclipseProjects({ c: ['web'], web: [] }), 'old/.project': undefined });
    expect(diffLines(ROOT, 'main', diff).join('\n')).toMatchInlineSnapshot(`
      "Since main: 1 new breach of a rule, 1 project added, 1 project removed, 1 dependency added, 1 dependency removed.

      Rules
        broken  c -> web breaks a rule: nothing in c may need web  c/.project:4

      Projects
        added   web  web
        removed old  old

      Dependencies
        added   c -> web (reference)  c/.project:4
        removed c -> old (reference)  c/.project:4

      3 of 4 projects must be rebuilt
        web
        c
        top"
    `);
    expect(diffMarkdown(ROOT, 'main', diff).join('\n')).toMatchInlineSnapshot(`
      "### Dependency changes

      Since \`main\`: 1 new breach of a rule, 1 project added, 1 project removed, 1 dependency added, 1 dependency removed.

      \`\`\`mermaid
      flowchart TD
        n0["#43; web"]:::added
        n1["#8722; old"]:::removed
        n2["c"]
        n3["top"]
        n2 ==>|added| n0
        n2 -.->|removed| n1
        n3 --> n2
        classDef added stroke:#1a7f37,stroke-width:3px
        classDef removed stroke:#d71e14,stroke-dasharray:5
      \`\`\`

      | Rules |  | Where |
      | --- | --- | --- |
      | broken | \`c -> web breaks a rule: nothing in c may need web\` | \`c/.project:4\` |

      | Projects |  | Where |
      | --- | --- | --- |
      | added | \`web\` | \`web\` |
      | removed | \`old\` | \`old\` |

      | Dependencies |  | Where |
      | --- | --- | --- |
      | added | \`c -> web (reference)\` | \`c/.project:4\` |
      | removed | \`c -> old (reference)\` | \`c/.project:4\` |

      <details><summary>3 of 4 projects must be rebuilt</summary>

      | Project | Why |
      | --- | --- |
      | \`web\` | \`web/.project changed\` |
      | \`c\` | \`c/.project changed\` |
      | \`top\` | \`it needs c (top/.project:4), which c/.project affects\` |

      </details>"
    `);
  });

  test('keeps names as text in Markdown, and a large change within a comment', () => {
    const odd = diffMarkdown(ROOT, 'main', diffOf({}, eclipseProjects({ '@team|`x`"]': [] }))).join('\n');
    expect(odd).toContain('| added | `` @team\\|`x`"] `` |');
    expect(odd).toContain('n0["#43; #64;team#124;#96;x#96;#34;#93;"]');
    const many = Object.fromEntries(
      Array.from({ length: 500 }, (_, n) => [`${'long'.repeat(40)}${n}`, n ? [`${'long'.repeat(40)}0`] : []]),
    );
    const large = diffMarkdown(ROOT, 'main', diffOf({}, eclipseProjects(many))).join('\n');
    expect(large.length).toBeLessThan(65_536);
    expect(large).toContain('And 475 more.');
  });
});

describe('new problems', () => {
  const OLD = { ...eclipseProjects({ a: ['b', 'absent'], b: ['a'], c: ['web'], web: [] }), 'bad/.project': '<' };
  function problemsAfter(edits: Parameters<typeof workspacesAround>[1], texts = { ...OLD, ...RULE }) {
    const { workspace, base } = workspacesAround(texts, edits);
    return problemsOf({ problems: newProblems(workspace, base) });
  }

  test('are none where lines move, a project moves, or a rule is added for an old breach', () => {
    expect(problemsAfter({ 'a/.project': ['<name>', '\n\n<name>'], 'bad/.project': '\n<a' })).toEqual([]);
    expect(problemsAfter({ 'a/.project': undefined, 'moved/a/.project': OLD['a/.project'] })).toEqual([]);
    expect(problemsAfter(RULE, OLD)).toEqual([]);
  });

  test('stand on the line that brought them', () => {
    expect(problemsAfter(eclipseProjects({ b: ['a', 'd'], d: ['absent', 'a'] }))).toEqual([
      expect.stringMatching(/^d\/.project:4:.*absent.*\[missing-project\]$/),
      expect.stringMatching(/^b\/.project:5:.*joined by d. The new dependency is b -> d \[cycle\]$/),
    ]);
  });
});

describe('with git', () => {
  const PROJECTS = eclipseProjects({ a: [], b: ['a'] });
  const filesIn = (folder: string) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => [
      path,
      statSync(join(folder, path)).mtimeMs,
    ]);

  test('a branch that closes a cycle, in a workspace below the top; nothing is written', async () => {
    const top = repositoryWith(
      Object.fromEntries(Object.entries(PROJECTS).map(([path, text]) => [`backend/${path}`, text])),
    );
    const [folder, base] = [join(top, 'backend'), git(top, 'rev-parse', 'HEAD')];
    git(top, 'switch', '--create', 'work');
    writeTexts(folder, eclipseProjects({ a: ['b'] }));
    commitAll(top);
    const before = filesIn(top);
    expect(JSON.parse((await buildmap(folder, 'diff', 'main', '--format', 'json')).stdout)).toMatchObject({
      base,
      projects: { added: [], removed: [] },
      edges: { added: [{ from: 'a', to: 'b', declarations: [{ file: 'a/.project', line: 4 }] }], removed: [] },
      cycles: { added: [['a', 'b']], removed: [] },
      affected: ['a', 'b'],
    });
    expect((await buildmap(folder, 'diff', 'main', '--format', 'html')).stdout).toContain(
      '1 new cycle, 1 dependency added',
    );
    expect(await buildmap(folder, 'check', '--since', 'HEAD')).toMatchObject({ status: 0, stderr: '' });
    const { status, stdout } = await buildmap(folder, 'check', '--since', 'main', '--format', 'sarif');
    const [run] = JSON.parse(stdout).runs;
    expect(status).toBe(1);
    expect(run.results[0].locations[0].physicalLocation.artifactLocation.uri).toBe('backend/a/.project');
    const text = { text: expect.stringContaining('cycle') };
    expect(run.tool.driver.rules).toMatchObject([
      { id: 'cycle', shortDescription: text, fullDescription: text, help: text },
    ]);
    expect(filesIn(top)).toEqual(before);
  });

  test('a shallow clone says what to fetch', async () => {
    const origin = repositoryWith(PROJECTS);
    git(origin, 'switch', '--create', 'work');
    commitAll(origin);
    const folder = folderWith();
    git(folder, 'clone', '--depth=1', '--no-single-branch', `file://${origin}`, '.');
    const failure = { status: 2, stdout: '', stderr: expect.stringMatching(/clone is shallow.*git fetch --unshallow/) };
    expect(await buildmap(folder, 'diff', 'origin/main')).toMatchObject(failure);
    expect(await buildmap(folder, 'check', '--since', 'HEAD~1')).toMatchObject(failure);
  });

  test('a descriptor that is unreadable at the base is named, and no empty answer passes', async () => {
    const folder = repositoryWith({ ...PROJECTS, 'c/.project': '<' });
    const named = expect.stringMatching(/At the merge base with HEAD, 1 file cannot be read.*\nc\/.project:1/);
    writeTexts(folder, { 'c/src/A.java': '' });
    expect(await buildmap(folder, 'affected')).toEqual({ status: 1, stdout: '', stderr: named });
    expect(await buildmap(folder, 'diff')).toMatchObject({ status: 1, stderr: named });
    writeTexts(folder, eclipseProjects({ c: [] }));
    expect(await buildmap(folder, 'affected', '--why')).toEqual({
      status: 0,
      stdout: expect.stringMatching(/^c: c\/.* changed\n$/),
      stderr: named,
    });
  });

  test('a submodule counts file by file, though git ignores it, and as a whole without its history', async () => {
    const folder = repositoryWith(eclipseProjects({ app: ['a'] }));
    git(
      folder,
      '-c',
      'protocol.file.allow=always',
      'submodule',
      'add',
      repositoryWith(eclipseProjects({ a: [], z: [] })),
      'lib',
    );
    git(folder, 'config', '--file', '.gitmodules', 'submodule.lib.ignore', 'all');
    commitAll(folder);
    writeTexts(folder, { 'lib/a/A.java': '' });
    expect((await buildmap(folder, 'affected')).stdout).toBe('a\napp\n');
    git(folder, 'update-index', '--cacheinfo', `160000,${'1'.repeat(40)},lib`);
    git(
      folder,
      '-c',
      'submodule.lib.ignore=none',
      'commit',
      '--allow-empty',
      '--message',
      'Record a commit that it lacks',
    );
    const lacking = expect.stringContaining('lacks its commit');
    expect(await buildmap(folder, 'affected')).toEqual({ status: 0, stdout: 'a\napp\nz\n', stderr: lacking });
    expect(await buildmap(folder, 'diff')).toMatchObject({ status: 2, stderr: lacking });
  });

  test('a worktree inside the checkout, and a link to a changed file', async () => {
    const folder = repositoryWith({ ...PROJECTS, 'shared.txt': '' });
    symlinkSync('../shared.txt', join(folder, 'b/link.txt'));
    commitAll(folder);
    git(folder, 'worktree', 'add', '0-first');
    expect((await buildmap(folder, 'affected', 'a/A.java', '--template', '{folder}')).stdout).toBe('a\nb\n');
    writeTexts(folder, { '0-first/b/B.java': '' });
    expect((await buildmap(folder, 'affected', '--template', '{folder}')).stdout).toBe('0-first/b\n');
    rmSync(join(folder, '0-first/b/B.java'));
    writeTexts(folder, { 'shared.txt': 'changed' });
    expect((await buildmap(folder, 'affected', '--template', '{folder}')).stdout).toBe('b\n');
  });
});

// The graph page on 2,000 projects, beside bare cytoscape drawing all of them at given positions, and on 20,000.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { chromiumPath } from '../setup/programs.mjs';
import { atMost, CLI, generated, isInstalled, median, notMeasured, RUNS, scratch } from './measure.mjs';

const MARK = 'buildmap:drawn';
const COLUMNS = 50;

function graphAs(format, workspace) {
  const path = join(scratch, `${basename(workspace)}.${format}`);
  execFileSync(process.execPath, [CLI, 'graph', '-C', workspace, '--format', format, '--output', path]);
  return path;
}

function barePage({ order, edges }) {
  const elements = [
    ...order.map((id, i) => ({ data: { id }, position: { x: (i % COLUMNS) * 120, y: Math.floor(i / COLUMNS) * 80 } })),
    ...edges.map(({ from, to }) => ({ data: { source: from, target: to } })),
  ];
  const path = join(scratch, 'bare.html');
  writeFileSync(
    path,
    `<!doctype html><meta charset="utf-8"><div id="graph" style="position: fixed; inset: 0"></div>
<script>${readFileSync('node_modules/cytoscape/dist/cytoscape.min.js', 'utf8')}</script>
<script>
cytoscape({ container: document.getElementById('graph'), elements: ${JSON.stringify(elements)}, layout: { name: 'preset' } })
  .one('render', () => performance.mark('${MARK}'));
</script>`,
  );
  return path;
}

async function nextDrawing(page) {
  const mark = await page.waitForFunction((name) => performance.getEntriesByName(name)[0]?.startTime, MARK);
  return mark.jsonValue();
}

/** From the start of loading to the first drawing. */
async function opened(browser, path) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  page.setDefaultTimeout(120_000);
  await page.goto(pathToFileURL(path).href);
  return { page, took: await nextDrawing(page) };
}

/** From a press of Enter or F to the drawing that answers it. */
async function answerTime(page, key) {
  await page.waitForTimeout(300);
  await page.evaluate(() => {
    performance.clearMarks();
    addEventListener('keydown', ({ timeStamp }) => (window.pressedAt = timeStamp), { capture: true, once: true });
  });
  await page.keyboard.press(key);
  return (await nextDrawing(page)) - (await page.evaluate(() => window.pressedAt));
}

async function oneRun(browser, pages, hub) {
  const bare = await opened(browser, pages.bare);
  await bare.page.close();
  const { page, took: first } = await opened(browser, pages.ours);
  await page.locator('#graph').press('ArrowDown');
  const unfold = await answerTime(page, 'Enter');
  await page.getByRole('combobox', { name: 'Search projects' }).fill(hub);
  const search = await answerTime(page, 'Enter');
  const focus = await answerTime(page, 'f');
  await page.close();
  const large = await opened(browser, pages.large);
  await large.page.close();
  return { bare: bare.took, first, large: large.took, unfold, search, focus };
}

export default async function* () {
  if (!isInstalled('chromium')) return yield notMeasured('The graph page', 'Chromium is not installed');
  const workspace = generated('maven', 2000);
  const graph = JSON.parse(readFileSync(graphAs('json', workspace), 'utf8'));
  const pages = {
    bare: barePage(graph),
    ours: graphAs('html', workspace),
    large: graphAs('html', generated('maven', 20_000)),
  };
  // After the parent POM comes the base project that most others need: the hardest one to show.
  const hub = graph.order[1];

  const browser = await chromium.launch({ executablePath: chromiumPath() });
  const runs = [];
  try {
    for (let run = 0; run < RUNS; run++) runs.push(await oneRun(browser, pages, hub));
  } finally {
    await browser.close();
  }
  const typical = (name) => median(runs.map((run) => run[name]));
  const row = (what, name, most) =>
    atMost(what, typical(name), typical('bare'), 'bare cytoscape drawing everything', most);
  yield row('First picture, 2,000 projects', 'first', 0.5);
  yield atMost('First picture, 20,000 projects', typical('large'), typical('first'), '2,000 projects', 10);
  yield row('Unfold a group', 'unfold', 0.2);
  yield row('Search, and reveal the match', 'search', 0.2);
  yield row('Focus on the most needed project', 'focus', 0.2);
}

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { chromiumPath } from '../../scripts/setup/programs.mjs';
import { pageHtml } from '../../src/reports/html';
import type { ToPage } from '../../src/view/messages';
import type { Snapshot } from '../../src/view/snapshot';
import { buildmap, folderWith } from '../support/disk';
import { GraphPage } from './graph-page';

/** An editor tab in a window of 1440 by 900. */
const BESIDE_SIDE_BAR = { width: 1090, height: 810 };

export class BrowserGraph extends GraphPage {
  constructor(readonly page: Page) {
    super(page);
  }

  drawings = () => this.page.evaluate(() => performance.getEntriesByName('buildmap:drawn').length);

  /** What a screen reader was last told. */
  spoken = () => this.page.getByRole('status').textContent();

  /** As the extension would, to a page that `openInEditor` opened. */
  async send(message: ToPage) {
    const drawings = await this.drawings();
    await this.page.evaluate((message) => postMessage(JSON.parse(message), '*'), JSON.stringify(message));
    await expect.poll(this.drawings, { timeout: 30_000 }).toBeGreaterThan(drawings);
  }

  async exported(format: string) {
    await this.press('Export');
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.menuItem(format)]);
    return readFileSync(await download.path());
  }
}

/** The address of a workspace's exported page. */
export async function pageOf(workspace: string) {
  const path = join(folderWith(), 'graph.html');
  expect(await buildmap(workspace, 'graph', '--format', 'html', '--output', path)).toMatchObject({
    status: 0,
    stdout: '',
  });
  return pathToFileURL(path).href;
}

/** One browser for a file's tests. Any error, refusal by the page's policy or request fails the test. */
export function useBrowser() {
  let browser: Browser;
  const faults: string[] = [];
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: chromiumPath(),
      args: ['--host-resolver-rules=MAP * ~NOTFOUND'],
    });
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser.close());

  const blank = (options: BrowserContextOptions = {}) =>
    browser.newPage({ viewport: { width: 1200, height: 800 }, ...options });

  async function load(address: string, options?: BrowserContextOptions, saved?: unknown) {
    const page = await blank(options);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => /error|warning/.test(message.type()) && faults.push(message.text()));
    page.on('request', (request) => request.url() === address || faults.push(`asked for ${request.url()}`));
    await page.addInitScript((saved) => {
      Object.assign(window, { acquireVsCodeApi: () => ({ postMessage() {}, setState() {}, getState: () => saved }) });
    }, saved);
    await page.goto(address);
    return new BrowserGraph(page);
  }

  async function open(address: string, options?: BrowserContextOptions) {
    const graph = await load(address, options);
    await graph.page.waitForFunction(() => performance.getEntriesByName('buildmap:drawn').length);
    return graph;
  }

  /** The page as the editor hosts it, in a panel of `viewport`, with the view that was `saved`. */
  async function openInEditor(snapshot: Snapshot, { viewport = BESIDE_SIDE_BAR, saved = {} } = {}) {
    const [script, styles] = ['js', 'css'].map((type) => readFileSync(`dist/page.${type}`, 'utf8')) as [string, string];
    const html = pageHtml({ script, styles }).replace('<body>', '<body class="standalone vscode-light">');
    const graph = await load(
      pathToFileURL(join(folderWith({ 'page.html': html }), 'page.html')).href,
      { viewport },
      saved,
    );
    await graph.send({ type: 'snapshot', snapshot });
    return graph;
  }
  return { open, openInEditor, blank };
}

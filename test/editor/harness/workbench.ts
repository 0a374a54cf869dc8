import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { expect } from 'vitest';
import { writeTexts } from '../../support/disk';
import type { FileTexts } from '../../support/memory-files';

const tidy = (text: string) =>
  text
    .replace(/\u200B/g, '')
    .replace(/\s+/g, ' ')
    .trim();

/** The texts of list rows from top to bottom, with a space between a label and its description. */
export async function textsOf(rows: Locator) {
  const found = await rows.evaluateAll((elements: HTMLElement[]) =>
    elements.map((element) => {
      const parts = [...element.querySelectorAll('.label-name, .label-description')];
      const text = parts.length ? parts.map((part) => part.textContent).join(' ') : element.innerText;
      return { top: element.getBoundingClientRect().top, text };
    }),
  );
  return found.sort((a, b) => a.top - b.top).map(({ text }) => tidy(text));
}

/** What a user does in a VS Code window. Paths are relative to the opened folder. */
export class Workbench {
  page!: Page;
  folder!: string;

  async attach(page: Page, folder: string) {
    this.page = page;
    this.folder = folder;
    page.setDefaultTimeout(30_000);
    await page.locator('.activitybar [aria-label^="Buildmap"]').first().waitFor({ timeout: 150_000 });
  }

  read(path: string) {
    return readFileSync(join(this.folder, path), 'utf8');
  }

  /** For `expect.poll`. A closed file that an edit changes gets its tab a moment later, and is saved only then. */
  afterSaving<T>(read: () => T) {
    return () => this.run('File: Save All Files').then(read);
  }

  /** Changes files behind the editor's back. */
  write(texts: FileTexts) {
    writeTexts(this.folder, texts);
  }

  /** The rows of the open pick list. */
  get picks() {
    return this.page.locator('.quick-input-widget:visible .quick-input-list .monaco-list-row');
  }

  get inputBox() {
    return this.page.locator('.quick-input-widget:visible .quick-input-box input');
  }

  /** Clicks the row of the open pick list that has this label. */
  async pick(label: string, typed = label) {
    await this.inputBox.fill(typed);
    await this.pickNamed(label).click();
  }

  /** Runs a command from the palette by its whole title, such as `Buildmap: Show Dependents`. */
  async run(title: string) {
    await this.pickInPalette(title, `>${title}`);
  }

  /** Opens a file, with the cursor in the first place that holds `text` on disk. */
  async open(path: string, text?: string) {
    const before = text === undefined ? [''] : this.read(path).split(text)[0]!.split(/\r?\n/);
    await this.pickInPalette(
      basename(path),
      `${join(this.folder, path)}:${before.length}:${before.at(-1)!.length + 2}`,
    );
    await this.page.locator(`.monaco-editor.focused[data-uri$=${JSON.stringify(encodeURI(path))}]`).waitFor();
  }

  /** The visible lines of the active editor. */
  get lines() {
    return this.page.locator('.editor-group-container.active .editor-instance .view-line');
  }

  activeTab() {
    return this.page.locator('.editor-group-container.active .tab.active').innerText().then(tidy);
  }

  /** Opens the folders on the way, and returns the Explorer's row. */
  async explorerRow(path: string) {
    await this.run('File: Focus on Files Explorer');
    await this.page.keyboard.press('ControlOrMeta+ArrowLeft');
    const names = path.split('/');
    const rowAt = (level: number) =>
      this.page.locator('.explorer-folders-view').getByRole('treeitem', { name: names[level - 1], exact: true, level });
    for (let level = 1; level < names.length; level++) await this.expand(rowAt(level));
    return rowAt(names.length);
  }

  async expand(row: Locator) {
    if ((await row.getAttribute('aria-expanded')) === 'false') await row.locator('.monaco-tl-twistie').click();
  }

  /** Right-clicks `target` and chooses `item`. */
  async contextMenu(target: Locator, item: string) {
    await target.click({ button: 'right' });
    const entry = this.page.getByRole('menuitem', { name: item }).first();
    await entry.waitFor();
    // A menu ignores clicks in its first moments, and a click that closes it may still time out.
    const click = () => entry.click({ timeout: 5000 }).catch(() => undefined);
    await expect.poll(() => click().then(() => entry.count())).toBe(0);
  }

  /** Shows a view of the Buildmap container by its name in package.json, and returns its pane. */
  async view(name: string) {
    await this.run(`Buildmap: Focus on ${name} View`);
    return this.pane(name);
  }

  /** The pane whose title is now `title`. */
  pane(title: string) {
    return this.page
      .locator('.sidebar .pane')
      .filter({ has: this.page.locator('.pane-header .title').getByText(title, { exact: true }) });
  }

  /** A tree's rows, or those with this label. */
  rows(pane: Locator, label?: string) {
    const has = label === undefined ? undefined : this.page.locator('.label-name').getByText(label, { exact: true });
    return pane.getByRole('treeitem').filter({ has });
  }

  /** Opens the Problems view, and returns a function that gives its messages, for `expect.poll`. */
  async problems() {
    await this.run('Problems: Focus on Problems View');
    return () => textsOf(this.page.locator('.markers-panel .marker-message-details-container'));
  }

  /** Opens the quick fixes at the cursor until one has `title` in it, and returns the menu's rows. */
  async quickFixes(title: string) {
    const rows = this.page.locator('.action-widget .monaco-list-row.action');
    const offered = async () => {
      if (await rows.count()) await this.page.keyboard.press('Escape');
      await this.page.keyboard.press('ControlOrMeta+.');
      await rows.first().waitFor({ timeout: 3000 });
      return (await textsOf(rows)).join('\n');
    };
    await expect.poll(offered).toContain(title);
    return rows;
  }

  async quickFix(title: string) {
    const box = await (await this.quickFixes(title)).filter({ hasText: title }).first().boundingBox();
    // The menu is shielded until the pointer moves.
    await this.page.mouse.move(box!.x + 40, box!.y + box!.height / 2, { steps: 2 });
    await this.page.mouse.click(box!.x + 42, box!.y + box!.height / 2);
  }

  /** Shows the hover at the cursor. By its keys, since a pointer that the palette leaves on the hover would shut it. */
  async hover() {
    await this.page.mouse.move(700, 10);
    await this.page.keyboard.press('ControlOrMeta+k');
    await this.page.keyboard.press('ControlOrMeta+i');
    const hover = this.page.locator('.monaco-editor .monaco-hover:visible .markdown-hover').first();
    await hover.locator('a').first().waitFor();
    return hover;
  }

  notification(text: string | RegExp) {
    return this.page.locator('.notification-list-item').filter({ hasText: text }).first();
  }

  /** The page inside the webview. */
  get webview() {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  async useTheme(colorScheme: 'light' | 'dark') {
    await this.page.emulateMedia({ colorScheme });
    await this.page.locator(`.monaco-workbench.${colorScheme === 'dark' ? 'vs-dark' : 'vs'}`).waitFor();
  }

  async screenshot(name: string) {
    await this.page.screenshot({ path: `.cache/screenshots/${name.replace(/\W+/g, '-')}.png` });
  }

  private pickNamed(label: string) {
    return this.picks.filter({ has: this.page.locator('.label-name').getByText(label, { exact: true }) }).first();
  }

  /** A key is lost, or the palette shuts again, while the focus moves into a webview or out of a closing menu. */
  private async pickInPalette(label: string, typed: string) {
    const timeout = 4000;
    const picked = async () => {
      await this.page.keyboard.press('F1');
      await this.inputBox.fill(typed, { timeout });
      await this.pickNamed(label)
        .click({ timeout })
        .catch((error: Error) => {
          // A click that was made must not be made again.
          if (!error.message.includes('performing click action')) throw error;
        });
      return true;
    };
    await expect.poll(picked, { timeout: 60_000 }).toBe(true);
  }
}

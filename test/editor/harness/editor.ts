import { cpSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, inject } from 'vitest';
import { CODE_SERVERS } from '../../../scripts/setup/code-server.mjs';
import { folderWith, writeTexts } from '../../support/disk';
import type { FileTexts } from '../../support/memory-files';
import { openBrowserWindow, startCodeServer } from './code-server';
import { openDesktopWindow } from './desktop';
import type { Window } from './installation';
import { Workbench } from './workbench';

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.reduceMotion': 'on',
  'workbench.tree.enableStickyScroll': false,
  'window.autoDetectColorScheme': true,
  'chat.disableAIFeatures': true,
  'telemetry.telemetryLevel': 'off',
  // Whatever is meant for another machine ends at a closed port of this one.
  'http.proxy': 'http://127.0.0.1:1',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'explorer.compactFolders': false,
  // It would open folders again while a test looks for a row.
  'explorer.autoReveal': false,
  'editor.minimap.enabled': false,
  'files.autoSave': 'off',
  'git.enabled': false,
  'remote.autoForwardPorts': false,
  'security.workspace.trust.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
  // The desktop's own menus and dialogs could not be clicked.
  'window.titleBarStyle': 'custom',
  'window.menuStyle': 'custom',
  'window.dialogStyle': 'custom',
  'files.simpleDialog.enable': true,
};

/** A copy of examples/, with these files added or replaced. */
export function exampleWith(texts: FileTexts = {}) {
  const folder = `${folderWith()}/shop`;
  cpSync('examples', folder, { recursive: true });
  writeTexts(folder, texts);
  return folder;
}

/**
 * Opens one window for the tests of a file. `prepare` returns the folder to open. With `oldest`, the file gets a
 * server of its own, of the oldest VS Code that the manifest claims.
 * A failed test leaves a picture in .cache/screenshots/.
 */
export function useEditor(
  prepare: () => string | Promise<string> = exampleWith,
  settings: object = {},
  { oldest = false } = {},
) {
  const workbench = new Workbench();
  let window: Window | undefined;
  let ownServer: Awaited<ReturnType<typeof startCodeServer>> | undefined;

  beforeAll(async () => {
    let installation = inject('installation');
    if (oldest) {
      const folder = folderWith();
      ownServer = await startCodeServer(folder, installation.vsix, CODE_SERVERS.oldest);
      installation = { ...installation, kind: 'code-server', folder, address: ownServer.address };
    }
    writeTexts(installation.folder, { 'data/User/settings.json': JSON.stringify({ ...SETTINGS, ...settings }) });
    const folder = await prepare();
    window = await (installation.kind === 'desktop' ? openDesktopWindow : openBrowserWindow)(installation, folder);
    await workbench.attach(window.page, folder);
  });
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') await workbench.screenshot(`failed ${task.name}`);
  });
  afterAll(async () => {
    await window?.close().catch(() => undefined);
    await ownServer?.stop();
  });
  return workbench;
}

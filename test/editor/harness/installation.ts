import type { Page } from 'playwright-core';

/** A VS Code with the packaged extension, and its data in a temporary folder. */
export interface Installation {
  readonly kind: 'code-server' | 'desktop';
  readonly folder: string;
  readonly vsix: string;
  /** code-server's URL, or the desktop program's path. */
  readonly address: string;
}

export interface Window {
  readonly page: Page;
  close(): Promise<void>;
}

export const WINDOW_SIZE = { width: 1440, height: 900 };

export function dataArguments(folder: string) {
  return ['--user-data-dir', `${folder}/data`, '--extensions-dir', `${folder}/extensions`];
}

/** The editor sees an empty home folder, and none of the user's settings or proxies. */
export function environmentIn(folder: string) {
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^(\w+_proxy|XDG_\w+_HOME|MAVEN_\w+|VSCODE_\w+)$/i.test(name),
  );
  return { ...Object.fromEntries(kept), HOME: folder, USERPROFILE: folder, EXTENSIONS_GALLERY: '{}' };
}

declare module 'vitest' {
  interface ProvidedContext {
    installation: Installation;
  }
}

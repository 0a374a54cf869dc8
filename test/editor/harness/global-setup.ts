import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { CODE_SERVERS, installCodeServer } from '../../../scripts/setup/code-server.mjs';
import { packageExtension } from '../../../scripts/setup/vsix.mjs';
import { startCodeServer } from './code-server';
import { installDesktop } from './desktop';

/** Packages the extension and installs it in one editor for all test files. */
export default async function setUp({ provide }: TestProject) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'buildmap-editor-')));
  const vsix = join(folder, 'buildmap.vsix');
  await packageExtension(vsix);

  // Here npm still has the user's settings, which a test file's temporary home lacks.
  installCodeServer(CODE_SERVERS.oldest);
  const version = process.env.BUILDMAP_DESKTOP;
  const server = version ? undefined : await startCodeServer(folder, vsix);
  const address = server?.address ?? (await installDesktop(version!, folder, vsix));
  provide('installation', { kind: server ? 'code-server' : 'desktop', folder, vsix, address });

  return async () => {
    await server?.stop();
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };
}

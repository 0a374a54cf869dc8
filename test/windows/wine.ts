import { spawnSync } from 'node:child_process';
import { closeSync, copyFileSync, mkdirSync, openSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { installWindowsNode, WINE, WINE_SERVER, wineVariables } from '../../scripts/setup/wine.mjs';
import { CLI, folderWith, writeTexts, type Outcome } from '../support/disk';
import type { FileTexts } from '../support/memory-files';

/** A Linux path as Wine shows it. */
export const onDriveZ = (path: string) => `Z:${path.replaceAll('/', '\\')}`;

/** A Windows machine for one test file, with the drives C: and D: and the share \\server\share. */
export function useWindows() {
  const prefix = folderWith();
  const devices = join(prefix, 'dosdevices');
  const env = { ...process.env, ...wineVariables(prefix) };
  let nodeExe: string;

  beforeAll(() => {
    const installed = installWindowsNode();
    nodeExe = installed.node;
    for (const name of ['system.reg', 'user.reg', 'userdef.reg', '.update-timestamp'])
      copyFileSync(join(installed.prefix, name), join(prefix, name));
    for (const folder of ['drive_c', 'drive_d', 'dosdevices/unc/server/share'])
      mkdirSync(join(prefix, folder), { recursive: true });
    symlinkSync(join(installed.prefix, 'drive_c/windows'), join(prefix, 'drive_c/windows'));
    for (const [drive, folder] of Object.entries({ 'c:': '../drive_c', 'd:': '../drive_d', 'z:': '/' }))
      symlinkSync(folder, join(devices, drive));
    // Wine would spell the current folder in its own way, and VS Code's small drive letter is to be tested.
    writeFileSync(join(prefix, 'enter.cjs'), 'process.chdir(process.env.START_IN);');
  });
  afterAll(() => void spawnSync(WINE_SERVER, ['--wait'], { env }));

  const onLinux = (path: string) =>
    join(
      devices,
      path
        .replaceAll('\\', '/')
        .replace(/^\/\//, 'unc/')
        .replace(/^\w:/, (drive) => drive.toLowerCase()),
    );

  function node(folder: string, args: string[], variables: NodeJS.ProcessEnv = {}): Outcome {
    // Node for Windows cannot write to a pipe of Linux.
    const paths = ['stdout', 'stderr'].map((name) => join(prefix, name));
    const files = paths.map((path) => openSync(path, 'w'));
    const { status, error } = spawnSync(WINE, [nodeExe, '--require', onDriveZ(join(prefix, 'enter.cjs')), ...args], {
      env: { ...env, START_IN: folder, ...variables },
      stdio: ['ignore', ...files],
      timeout: 100_000,
    });
    files.forEach((file) => closeSync(file));
    if (error) throw error;
    const [stdout, stderr] = paths.map((path) => readFileSync(path, 'utf8')) as [string, string];
    return { status, stdout, stderr };
  }

  return {
    onLinux,
    node,
    buildmap: (folder: string, ...args: string[]) => node(folder, [onDriveZ(CLI), ...args]),
    write: (folder: string, texts: FileTexts) => writeTexts(onLinux(folder), texts),
    read: (path: string) => readFileSync(onLinux(path), 'utf8'),
  };
}

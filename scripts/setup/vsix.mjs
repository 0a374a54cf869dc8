import { ROOT } from './run.mjs';

export const VSIX = 'buildmap.vsix';

/** Packs what is built. .vscodeignore says what goes in. */
export async function packageExtension(packagePath = VSIX) {
  const { createVSIX } = await import('@vscode/vsce');
  await createVSIX({
    cwd: ROOT,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
}

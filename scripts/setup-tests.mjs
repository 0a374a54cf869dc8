// Installs the largest of the tests' needs ahead of time. Without this, `npm test` installs each when it comes to it.
import { CODE_SERVERS, installCodeServer } from './setup/code-server.mjs';
import { installTestPrograms } from './setup/programs.mjs';
import { main } from './setup/run.mjs';

await main(() => {
  installTestPrograms();
  for (const editor of Object.values(CODE_SERVERS)) installCodeServer(editor);
});

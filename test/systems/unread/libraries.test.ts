import { expect, test } from 'vitest';
import { buildmap, folderWith } from '../../support/disk';

test('`libraries` says that it does not list those of a bnd project', async () => {
  const folder = folderWith({ 'cnf/build.bnd': '', 'app/bnd.bnd': '-buildpath: osgi.core' });
  expect((await buildmap(folder, 'libraries', 'app')).stderr).toContain(
    "app may take libraries from bnd's repositories",
  );
});

import { expect, test } from 'vitest';
import { lastManagedDependenciesOf } from '../../../src/systems/maven/last-managed';
import { requirePom } from '../../../src/systems/maven/load-pom';
import { ROOT } from '../../support/memory-files';
import { workspaceOf } from '../../support/workspace';
import { bomImport, dependencies, managed, pom } from './poms';

// The versions are those that Ivy 2.5.1 resolves.
test.each([
  [[bomImport('one:1'), bomImport('two:1')], '2'],
  [['k:3', bomImport('one:1')], '1'],
  [[bomImport('one:1'), 'k:3'], '3'],
])('for Ivy the last managed entry wins: %j', (entries, version) => {
  const workspace = workspaceOf({
    'one/pom.xml': pom('one:1', managed('k:1')),
    'two/pom.xml': pom('two:1', managed('k:2')),
    'lib/pom.xml': pom('lib:1', managed(...entries), dependencies('k')),
  });
  expect(lastManagedDependenciesOf(requirePom(workspace, `${ROOT}/lib/pom.xml`))).toMatchObject([{ version }]);
});

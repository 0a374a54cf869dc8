import { expect, test } from 'vitest';
import { classpath, ivyModule, javaProject } from '../support/descriptors';
import { workspaceOf } from '../support/workspace';

function driftWith(entries: string, descriptor = ivyModule('app', ['core', 'util'])) {
  const project = (name: string) => ({ [`${name}/.project`]: javaProject(name), [`${name}/ivy.xml`]: ivyModule(name) });
  const files = { ...project('core'), ...project('util'), ...project('app'), 'app/ivy.xml': descriptor };
  return workspaceOf({ ...files, 'app/.classpath': classpath([], entries) }).problems.map(({ message }) => message);
}
const jar = (path: string, kind = 'lib') => `<classpathentry kind="${kind}" path="${path}"/>`;

test("a retrieved jar stands for its project, and another project's jar does not", () => {
  expect(driftWith(jar('lib/core.jar') + jar('CACHE/g/util-1.0-SNAPSHOT.jar', 'var'))).toEqual([]);
  expect(driftWith(jar('lib/core-api-1.jar'))).toEqual(['app needs core and util in ivy.xml, but not in .classpath']);
});

test('what only the build uses need not be on the class path', () => {
  const descriptor = ivyModule('app', ['core'])
    .replace('<dependencies>', '<configurations><conf name="buildTools"/></configurations><dependencies>')
    .replace('rev=', 'conf="buildTools->*" rev=');
  expect(driftWith('', descriptor)).toEqual([]);
});

import { expect, test } from 'vitest';
import { ivyModule, pom } from '../../support/descriptors';
import { edgesOf, problemsOf, workspaceOf } from '../../support/workspace';

const MANIFEST = 'src/main/resources/META-INF/MANIFEST.MF';

test.each([
  ['ivy.xml', ivyModule, 'resources'],
  ['ivy.xml', ivyModule, 'packaging/bundle'],
  [
    'pom.xml',
    (name: string) => pom(name, [], `<properties><manifest>${MANIFEST}</manifest></properties>`),
    'src/main/resources',
  ],
])('beside %s, a manifest among the resources describes that project', (file, describe, folder) => {
  const project = (name: string, headers: string) => ({
    [`${name}/${file}`]: describe(name),
    [`${name}/${folder}/plugin.xml`]: '<plugin/>',
    [`${name}/${folder}/META-INF/MANIFEST.MF`]: `Bundle-SymbolicName: ${name}\n${headers}\n`,
  });
  const workspace = workspaceOf({
    ...project('app', 'Require-Bundle: core;bundle-version="${version}"'),
    ...project('core', ''),
  });
  expect(workspace.order.map(({ id }) => id)).toEqual(['core', 'app']);
  expect([edgesOf(workspace), problemsOf(workspace)]).toEqual([['app ~> core'], []]);
});

import { expect, test } from 'vitest';
import { nameInWorkspace, pathNamed } from '../../src/util/root-names';

test.each([
  [['/w/shop'], '/w/shop/core/pom.xml', 'core/pom.xml'],
  [['/w/shop'], '/w/shop', '.'],
  [['/w/shop', '/w/tools'], '/w/shop/core', 'shop/core'],
  [['/w/shop', '/elsewhere/tools'], '/elsewhere/tools/lint/pom.xml', 'tools/lint/pom.xml'],
  [['/w/shop', '/w/tools'], '/w/tools', 'tools'],
  [['/w/shop/trunk', '/w/tools/trunk'], '/w/tools/trunk/lint', 'tools/trunk/lint'],
  [['/trunk', '/tools/trunk'], '/trunk/core', '/trunk/core'],
  [['/w/shop', '/w/tools'], '/w/parent/pom.xml', '../parent/pom.xml'],
] as const)('with the roots %j, %s is shown as %s', (roots, path, shown) => {
  expect(nameInWorkspace(roots, path)).toBe(shown);
  expect(pathNamed(roots, shown)).toBe(path);
});

import { expect, test } from 'vitest';
import { artifactPaths } from '../../../src/repository-layout/layout';
import { ROOT } from '../../support/memory-files';
import { buildOf } from './builds';

const entryIn = (repositories: string, attributes: string, before = '') =>
  buildOf(`${before}<libraryDef>${repositories}<library><lib-entry ${attributes}/></library></libraryDef>`).set
    .libraries[0];

test('the format names the remote file, and cacheFormat the local one', () => {
  const { paths, wanted } = entryIn(
    `<urlrepository cachedir="cache" online="false" remote="ftp://nightly.example/n" cacheFormat="[artifact].[type]">
      <format text="[project]/[artifact].[type]"/><basicAuth username="u" password="p"/><md5 extension=".sum"/></urlrepository>`,
    'project="base" artifact="tools"',
  );
  expect(paths).toEqual([`${ROOT}/cache/tools.jar`]);
  expect(artifactPaths(wanted.repositories[0].layout, wanted.artifact)).toEqual(['base/tools.jar']);
  expect(wanted.repositories).toMatchObject([
    { offline: true, credentials: { password: 'p' }, readVerifiers: [{ kind: 'md5', suffix: '.sum' }] },
  ]);
});

test('several addresses share one cache, and an attribute marks snapshots', () => {
  const { paths, wanted } = entryIn(
    `<urlrepository remote="https://one.example,
        https://two.example" format="[groupid]/[type]s/[artifactid]-[version].[type]" snapshotAttribute="version" checkUpdates="true" cachedir="\${user.home}/c"/>`,
    'groupid="g" artifactid="log" version="SNAPSHOT"',
  );
  expect(paths).toEqual(['/home/user/c/g/jars/log-SNAPSHOT.jar']);
  expect(wanted).toMatchObject({
    changing: true,
    repositories: [{ url: 'https://one.example', recheck: 'timestamp' }, { url: 'https://two.example' }],
  });
});

test.each([
  ['', []],
  ['failCacheToDefault="true"', [`${ROOT}/c/a.jar`]],
])('a cacheFormat that does not fit, with %j', (attribute, paths) => {
  const repository = `<urlrepository cachedir="c" format="[artifact].[type]" cacheFormat="[version].jar" ${attribute}/>`;
  expect(entryIn(repository, 'artifact="a"').paths).toEqual(paths);
});

test('if and unless ask whether a property is set, whatever its value', () => {
  const repository = (folder: string, more: string) =>
    `<urlrepository cachedir="/${folder}" format="[artifact]" ${more}/>`;
  const { paths } = entryIn(
    repository('a', 'if="set"') +
      repository('b', 'if="unset"') +
      repository('c', 'unless="set"') +
      '<repository refid="shared"/>',
    'artifact="x"',
    `<property name="set" value="false"/>${repository('d', 'id="shared" unless="unset"')}`,
  );
  expect(paths).toEqual(['/a/x', '/d/x']);
});

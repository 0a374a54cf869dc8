import { expect, test } from 'vitest';
import { artifactPaths } from '../../../src/repository-layout/layout';
import { ROOT } from '../../support/memory-files';
import { buildOf, idsOf } from './builds';

const library = '<library project="p" version="1"/>';

test('versions may come from a file, and files land in the Maven 1 layout', () => {
  const { set } = buildOf(
    `<property file="v.properties"/><libraries destDir="lib" pathid="cp"><mavenrepository/>
      <library project="doc" version="\${doc}"/><library project="off" version="1" enabled="false"/></libraries>`,
    { 'v.properties': 'doc=2.0' },
  );
  expect([set.name, ...idsOf(set.libraries)]).toEqual(['cp', 'doc:doc:2.0']);
  expect(set.libraries[0].paths).toEqual([`${ROOT}/lib/doc/jars/doc-2.0.jar`]);
});

test('an archive has its own name, suffix and destination', () => {
  const { set } =
    buildOf(`<libraries destDir="lib" offline="\${unset}" flatten="true"><mavenrepository url="https://repo.example" username="u" password="p"/>
    <library project="p" archive="site" suffix=".war" version="LATEST" destinationName="shop.war"/>${library}</libraries>`);
  const [{ wanted }] = set.libraries;
  expect(set.libraries.flatMap((one: any) => one.paths)).toEqual([`${ROOT}/lib/shop.war`, `${ROOT}/lib/p-1.jar`]);
  expect(artifactPaths(wanted.repositories[0].layout, wanted.artifact)).toEqual([
    'p/jars/site-LATEST.war',
    'p/wars/site-LATEST.war',
  ]);
  expect(wanted.repositories).toMatchObject([{ offline: false, credentials: { username: 'u' } }]);
});

test.each([
  ['<noupdate/>', { offline: true }],
  ['<forceupdate/>', { recheck: 'forced' }],
  ['<forceupdate enabled="false"/>', { recheck: undefined }],
  ['<timestamp/>', { recheck: 'timestamp' }],
  [
    '<scheduledupdate markerFile="m" days="1" hours="2" minutes="5"/>',
    { schedule: { markerFile: `${ROOT}/m`, minutes: 1565 } },
  ],
  ['<assertdownloaded count="2"/>', { expectedDownloads: 2 }],
])('the policy %s', (policy, expected) => {
  expect(buildOf(`<libraries>${library}${policy}</libraries>`).set.repositories).toMatchObject([expected]);
});

test.each([
  [`<libraries repositoryRef="team">${library}</libraries>`, 'https://team.example'],
  [`<libraries><repository ref="team"/>${library}</libraries>`, 'https://team.example'],
  [`<libraries>${library}</libraries>`, 'https://usual.example'],
])('the repository of %s', (task, url) => {
  const { set } = buildOf(
    `<property name="ant.maven.repository.url" value="https://usual.example"/><mavenrepository id="team" url="https://team.example"/>${task}`,
  );
  expect(set.repositories[0].url).toBe(url);
  expect(set.libraries[0].paths).toEqual(['/home/user/.maven/repository/p/jars/p-1.jar']);
});

test('presets build on each other', () => {
  const { set } = buildOf(`<presetdef name="base"><libraries destDir="lib">${library}</libraries></presetdef>
    <presetdef name="get"><base flatten="true"/></presetdef><get destDir="jars"><library project="q" version="2"/></get>`);
  expect(set.libraries.flatMap((one: any) => one.paths)).toEqual([`${ROOT}/jars/p-1.jar`, `${ROOT}/jars/q-2.jar`]);
});

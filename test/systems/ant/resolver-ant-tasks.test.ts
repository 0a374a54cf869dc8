import { expect, test } from 'vitest';
import { ROOT } from '../../support/memory-files';
import { textAt } from '../../support/workspace';
import { buildOf, gav, idsOf, pomFile } from './builds';

test('merges groups, lists in files and shared exclusions', () => {
  const { set } = buildOf(
    `<mvn:dependency id="first" coords="g:a:1:runtime"/>
    <mvn:dependencies id="inner" file="deps.txt"><mvn:dependencies refid="inner"/></mvn:dependencies>
    <mvn:resolve><mvn:dependencies>
      <mvn:dependency refid="first"/><mvn:dependency ${gav('g:b:2')}/><mvn:dependencies refid="inner"/><mvn:exclusion artifactId="x"/>
    </mvn:dependencies></mvn:resolve>`,
    { 'deps.txt': '# tools\ng:c:3:zip:bin:test # packed\n' },
  );
  expect(idsOf(set.pom.dependencies)).toEqual(['g:a:1:runtime', 'g:b:2', 'g:c:3:test']);
  expect(set.pom.dependencies[2]).toMatchObject({
    type: 'zip',
    classifier: 'bin',
    exclusions: [{ group: '*', artifact: 'x' }],
  });
  expect(textAt(set.pom.dependencies[2].location)).toBe('g:c:3:zip:bin:test');
});

test("a file's list follows the group's own dependencies, and yields to them", () => {
  const { set } = buildOf(
    '<mvn:resolve><dependencies file="deps.txt"><dependency coords="g:own:1"/></dependencies></mvn:resolve>',
    { 'deps.txt': 'g:listed:1\ng:own:2:test\n' },
  );
  expect(idsOf(set.pom.dependencies)).toEqual(['g:own:1', 'g:listed:1']);
});

test('each path is a set with its own scopes', () => {
  const { sets } = buildOf(
    `<mvn:pom id="p" file="deps.xml"/><mvn:localrepo dir="r"/>
    <mvn:authentication username="u" password="p" servers="team"/>
    <mvn:remoterepos id="resolver.repositories"><mvn:remoterepo id="team" url="https://repo.example" snapshots="false" checksums="fail"/></mvn:remoterepos>
    <mvn:resolve><dependencies pomRef="p"/><path refid="run" classpath="runtime"/><path refid="rest" scopes="!compile,-runtime"/></mvn:resolve>`,
    { 'deps.xml': pomFile('g:app:1') },
  );
  expect(sets).toMatchObject([
    {
      name: 'run',
      filter: { scopes: ['compile', 'runtime'] },
      localRepositories: [{ path: `${ROOT}/r` }],
      repositories: [
        { id: 'team', snapshots: { enabled: false }, releases: { checksums: 'fail' }, credentials: { username: 'u' } },
      ],
    },
    { name: 'rest', filter: { scopes: ['provided', 'system', 'test'] }, pom: { path: `${ROOT}/deps.xml` } },
  ]);
});

test('deploys the default POM, a snapshot to the snapshot repository', () => {
  const { publications } = buildOf(`<mvn:pom coords="g:app:1-SNAPSHOT"/>
    <mvn:remoterepo id="releases" url="file:///r"/><mvn:remoterepo id="snapshots" url="file:///s"/>
    <mvn:artifacts id="made"><mvn:artifact file="app.jar"/></mvn:artifacts>
    <mvn:deploy artifactsref="made"><remoterepo refid="releases"/><snapshotrepo refid="snapshots"/></mvn:deploy>`);
  expect(publications).toMatchObject([
    { task: 'deploy', repositories: [{ id: 'snapshots' }], files: [{ path: `${ROOT}/app.jar` }] },
  ]);
});

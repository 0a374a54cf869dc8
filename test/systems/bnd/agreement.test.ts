import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { readWorkspace } from '../../../src/cli/workspace-command';
import { isBinding, isTestOnly } from '../../../src/model/workspace';
import { folderWith, runProgram } from '../../support/disk';

const JARS = ['bndlib', 'bnd-libg', 'slf4j-api', 'slf4j-nop', 'osgi.core', 'osgi.cmpn'];

const BUILD_PATHS = [
  ...['', '1.0', '1.2.0', '1.3', '"[1,1.2)"', "'[1,2)'", 'project', 'snapshot', 'latest'].map(
    (version) => `api${version && `;version=${version}`}`,
  ),
  ...[
    'store',
    'store.one',
    'store.two',
    'store.drei',
    'store.shared',
    'other.name',
    'named',
    'com.named',
    'api.x',
  ].flatMap((name) => [name, `${name};version=latest`, `${name};version=project`]),
  'store.one;version=2.1',
  'api;lib;version=latest',
  '${from-cnf}, $(from-ext)',
  '${if;${def;unset};api;lib}',
  '${latest;api}',
  '${^-buildpath}, api',
];

test('agrees with real bnd on what is built before each project', async () => {
  const folder = folderWith({
    'cnf/build.bnd': [
      'from-cnf: api',
      'latest: ${1};version=latest',
      '-buildpath: ${if;${is;${p};inherits};api}',
      '-testpath.all: ${if;${isfile;${project}/tested};lib}',
    ].join('\n'),
    'cnf/ext/libraries.bnd': 'from-ext: lib\nfrom-cnf: hidden',
    'api/bnd.bnd': 'Bundle-Version: 1.2.0.${tstamp}',
    'lib/bnd.bnd': '',
    'named/bnd.bnd': 'Bundle-SymbolicName: com.named;singleton:=true',
    'store/bnd.bnd': '-sub: *.bnd\n-include: shared.bnd',
    'store/shared.bnd': '',
    'store/one.bnd': 'Bundle-Version: 2.0',
    'store/two.bnd': 'Bundle-SymbolicName: other.name',
    'store/three.bnd': 'Bundle-SymbolicName: store.drei',
    'inherits/bnd.bnd': '',
    'merges/bnd.bnd': '-buildpath.z: api\n-buildpath = \\\r\n\tstore.one,\\\r\n',
    'merges/tested': '',
    'globs/bnd.bnd': '-dependson: !p10, p1*\n-dependson.more: (lib|named)',
    'includes/bnd.bnd': '-include: a.bnd, -absent.bnd\n-buildpath: api',
    'includes/a.bnd': '-buildpath: lib',
    'defaults/bnd.bnd': '-include: ~${workspace}/includes/a.bnd\n-buildpath: api',
    'runs/bnd.bnd': '-runbundles: api;version=latest',
    'nested/inner/bnd.bnd': '-buildpath: api',
    ...Object.fromEntries(BUILD_PATHS.map((path, index) => [`p${index}/bnd.bnd`, `-buildpath: ${path}`])),
  });
  const { projects, edges } = readWorkspace({ directory: [folder] });
  const ours = [
    ...projects.map(({ id }) => `${id} exists`),
    ...edges.filter(isBinding).flatMap((edge) => {
      const uses = isTestOnly(edge) ? ['test'] : ['build', 'test'];
      return uses.map((use) => `${edge.from.id} ${use} ${edge.to.id}`);
    }),
  ];

  const classpath = JARS.map((name) => `/usr/share/java/${name}.jar`).join(':');
  const oracle = resolve('test/oracles/BndOracle.java');
  const { stdout, stderr } = await runProgram('java', [`-Duser.home=${folder}`, '-cp', classpath, oracle, folder]);
  const theirs = stdout.split('\n').filter((line) => /^\S+ (exists|build|test)/.test(line));
  expect(theirs.length, stderr).toBeGreaterThan(100);
  expect(ours.sort()).toEqual(theirs.sort());
}, 60_000);

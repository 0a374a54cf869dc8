import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { nameOf } from '../../../src/util/paths';
import { folderWith, runProgram } from '../../support/disk';
import { workspaceOf } from '../../support/workspace';
import { diceOf, seeds } from '../maven/dice';

const EQUINOX = ['eclipse-osgi', 'eclipse-osgi-compatibility-state'].map((name) => `/usr/share/java/${name}.jar`);
const RANGES = ['1', '1.9', '2.0.0.a', '[1,2)', '(1.0,1.10]', '[2,3]', '[1.10,1.10]', '[4,5)'];

/** No two bundles offer one name at one version, since Equinox then chooses by the order of installing. */
function randomManifests(seed: number) {
  const { chance, pick, upTo, below } = diceOf(seed);
  const unused = new Map<string, string[]>();
  const newVersion = (name: string) => {
    const versions = unused.get(name) ?? ['1.0.0', '1.9', '1.10.0', '2', '2.0.0.b', '2.5', '3.0.0.qualifier', '0.1'];
    unused.set(name, versions);
    return versions.splice(below(versions.length), 1)[0];
  };
  const maybe = (percent: number, text: string) => (chance(percent) ? text : '');
  const header = (name: string, names: string[], parameters: (name: string) => string) =>
    names.length
      ? `${name}: ${[...new Set(names)].map((each) => each + parameters(each)).join(pick([',', ',\n ']))}\n`
      : '';
  const [bundles, packages] = [
    ['a', 'b', 'c', 'd', 'e'],
    ['p', 'q', 'r', 's', 't'],
  ];
  const names = [...bundles, ...upTo(2, () => pick(bundles))];
  const needs = (others: string[], imported: string[]) =>
    header(
      'Require-Bundle',
      upTo(2, () => pick(others)),
      () =>
        maybe(60, `;bundle-version="${pick(RANGES)}"`) +
        maybe(20, ';resolution:=optional') +
        maybe(20, ';visibility:=reexport'),
    ) +
    header(
      'Import-Package',
      upTo(3, () => pick(imported)),
      () =>
        maybe(60, `;version="${pick(RANGES)}"`) +
        maybe(20, `;kind=${pick(['x', 'y'])}`) +
        maybe(10, `;bundle-symbolic-name=${pick(bundles)}`),
    );
  const manifests = names.map((name) => {
    const exported = upTo(2, () => pick(packages));
    return (
      `Bundle-SymbolicName: ${name}\nBundle-Version: ${newVersion(name)}\n` +
      header(
        'Export-Package',
        exported,
        (each) => `;version="${newVersion(each)}"${maybe(30, `;kind=x${maybe(40, ';mandatory:=kind')}`)}`,
      ) +
      needs(
        [...bundles.filter((other) => other !== name), 'absent'],
        packages.filter((each) => !exported.includes(each)),
      )
    );
  });
  const host = pick(bundles.filter((name) => names.indexOf(name) === names.lastIndexOf(name)));
  manifests.push(
    `Bundle-SymbolicName: part\nFragment-Host: ${host}${maybe(30, `;bundle-version="${pick(RANGES)}"`)}\n`,
  );
  return Object.fromEntries(
    manifests.map((text, index) => [`n${index}/META-INF/MANIFEST.MF`, `Bundle-ManifestVersion: 2\n${text}`]),
  );
}

test("plug-ins are wired as by Equinox's resolver", async () => {
  const cases = seeds(200).map((seed) => ({ seed, files: randomManifests(seed) }));
  const oracle = ['-XX:TieredStopAtLevel=1', '-cp', EQUINOX.join(':'), resolve('test/oracles/EquinoxWiring.java')];
  const { status, stdout, stderr } = await runProgram('java', [
    ...oracle,
    ...cases.map(({ files }) => folderWith(files)),
  ]);
  expect(status, stderr).toBe(0);
  const answers = stdout
    .trim()
    .split('\n')
    .map((line) => line.trim().split(' ').slice(1));
  expect(answers.flat().length).toBeGreaterThan(cases.length * 4);
  for (const [index, { seed, files }] of cases.entries()) {
    const wires = workspaceOf(files).edges.map(({ from, to }) => `${nameOf(from.folder)}>${nameOf(to.folder)}`);
    expect.soft(wires.sort(), `seed ${seed}`).toEqual(answers[index]);
  }
}, 120_000);

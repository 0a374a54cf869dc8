// The command line against the build tools, and against the parse floor.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as measure from './measure.mjs';

const { atMost, generated, notMeasured, peakMemory, sideBySide, timesFaster, under } = measure;

const IVY_JAR = process.env.IVY_JAR ?? '/usr/share/java/ivy.jar';
export const SYSTEMS = {
  maven: { title: 'Maven', descriptors: ['pom.xml'] },
  ivy: { title: 'Ivy', descriptors: ['build.xml', 'ivy.xml'] },
  eclipse: { title: 'Eclipse', descriptors: ['.project', '.classpath'] },
};

export const order = (folder, status = 0) => ({ ...measure.buildmap('order', '-C', folder), status });
const node = (...args) => ({ command: [process.execPath, ...args] });
const parseFloor = (folder, system) => node('scripts/bench/parse-floor.mjs', folder, ...SYSTEMS[system].descriptors);

function mavenValidate(folder) {
  return (
    measure.isInstalled('mvn') && {
      name: '`mvn -o -q validate`',
      command: ['mvn', '-o', '-q', 'validate'],
      cwd: folder,
    }
  );
}

function ivyBuildList(folder) {
  const buildFile = join(measure.scratch, 'buildlist.xml');
  writeFileSync(
    buildFile,
    `<project default="list" xmlns:ivy="antlib:org.apache.ivy.ant"><target name="list">
      <ivy:buildlist reference="list"><fileset dir="\${workspace}" includes="*/*/build.xml"/></ivy:buildlist>
    </target></project>`,
  );
  const command = ['ant', '-q', '-lib', IVY_JAR, '-f', buildFile, `-Dworkspace=${folder}`];
  return measure.isInstalled('ant') && existsSync(IVY_JAR) && { name: '`ivy:buildlist`', command };
}

function* againstToolAndFloor(system) {
  const folder = generated(system, 2000);
  const what = `\`order\`, 2,000 ${SYSTEMS[system].title} projects`;
  const tool = { maven: mavenValidate, ivy: ivyBuildList }[system]?.(folder);
  const [ours, floor, theirs] = sideBySide([order(folder), parseFloor(folder, system), ...(tool ? [tool] : [])]);
  if (tool) yield timesFaster(what, ours, theirs, tool.name, 10);
  else if (tool === false) yield notMeasured(what, 'the build tool is not installed');
  yield atMost(what, ours, floor, 'the parse floor', 1.5);
  yield under(`${what}, memory`, peakMemory(order(folder)), 250, 'MB');
}

function* onRealCheckout() {
  const what = '`order`, camel-quarkus';
  const folder = measure.checkoutOf('apache/camel-quarkus');
  if (!folder) return yield notMeasured(what, 'no checkout in BENCH_CHECKOUTS');
  yield atMost(what, ...sideBySide([order(folder), parseFloor(folder, 'maven')]), 'the parse floor', 1.5);
}

export default async function* () {
  for (const system of Object.keys(SYSTEMS)) yield* againstToolAndFloor(system);
  yield* onRealCheckout();
  yield atMost(
    '`buildmap --version`',
    ...sideBySide([measure.buildmap('--version'), node('-e', '0')], 21),
    '`node -e 0`',
    1.5,
  );
}

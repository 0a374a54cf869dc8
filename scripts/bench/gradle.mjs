// Gradle builds against Gradle itself, and against the same projects as POMs.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { plan } from './make-workspace.mjs';
import { atMost, buildmap, generated, isInstalled, notMeasured, scratch, sideBySide, timesFaster } from './measure.mjs';

const pathOf = ({ folder }) => `:${folder.replace('/', ':')}`;

/** The projects, dependencies and libraries of the generated Maven workspace, as Groovy scripts. */
function generatedBuild(count) {
  const top = join(scratch, `gradle-${count}`);
  const write = (path, lines) => {
    mkdirSync(dirname(join(top, path)), { recursive: true });
    writeFileSync(join(top, path), `${lines.join('\n')}\n`);
  };
  const projects = plan(count, 'ordinary').toSorted((a, b) => a.label - b.label);
  write('settings.gradle', ["rootProject.name = 'root'", ...projects.map((project) => `include '${pathOf(project)}'`)]);
  write('build.gradle', ['allprojects {', "    group = 'com.example'", "    version = '1.0'", '}']);
  for (const { folder, needs, libraries } of projects) {
    write(`${folder}/build.gradle`, [
      "plugins {\n    id 'java-library'\n}\n\ndependencies {",
      ...[...needs].map((need) => `    implementation project('${pathOf(need)}')`),
      ...[...libraries].map((library) => `    implementation 'org.example:${library}:1.0'`),
      '}',
    ]);
  }
  return top;
}

const order = (folder) => buildmap('order', '-C', folder);

export default function* rows() {
  const what = '`order`, 500 Gradle projects';
  if (isInstalled('gradle')) {
    const folder = generatedBuild(500);
    const gradle = {
      command: ['gradle', '--offline', '--no-daemon', '-g', join(scratch, 'gradle-home'), 'projects'],
      cwd: folder,
    };
    yield timesFaster(what, ...sideBySide([order(folder), gradle]), '`gradle --offline --no-daemon projects`', 10);
  } else yield notMeasured(what, 'Gradle is not installed');
  const times = sideBySide([order(generatedBuild(2000)), order(generated('maven', 2000))]);
  yield atMost('`order`, 2,000 Gradle projects', ...times, '2,000 POMs', 1.5);
}

import { diceOf } from '../maven/dice';

interface Planned {
  path: string;
  folder: string;
  buildFile: string;
}

type Dice = ReturnType<typeof diceOf>;

const NAMES = ['api', 'core', 'web-app', 'util', 'data_x', 'gen1', 'gen2', 'kit'];
const CONFIGURATIONS = ['api', 'implementation', 'compileOnly', 'runtimeOnly', 'testImplementation', 'shaded', 'docs'];

/** Includes each project in one of several ways, and then moves or renames some. */
function randomSettings({ chance, pick }: Dice) {
  const lines = ["rootProject.name = 'root'", 'def add(path) { include path }'];
  const projects: Planned[] = [];
  for (const name of NAMES) {
    const segments = chance(30) ? ['libs', name] : [name];
    const written = segments.join(':');
    const project = { path: `:${written}`, folder: segments.join('/'), buildFile: 'build.gradle' };
    lines.push(
      pick([
        `include '${written}'`,
        `include(':${written}')`,
        `add "\${'${written}'}"`,
        `['${written}'].each { include ":$it" }`,
        `include '${project.folder}'.replace('/', ':')`,
      ]),
    );
    if (chance(20)) lines.push(`project('${project.path}').projectDir = file('${(project.folder = `moved/${name}`)}')`);
    if (chance(20))
      lines.push(`findProject('${project.path}').buildFileName = '${(project.buildFile = `${name}.gradle`)}'`);
    if (chance(20)) {
      lines.push(`project('${project.path}').with { name = "\${prefix}-$name" }`);
      project.path = project.path.replace(/[^:]+$/, 'shop-$&');
    }
    projects.push(project);
  }
  return { text: lines.join('\n'), projects };
}

function scriptWriter({ chance, pick, upTo, below }: Dice, projects: Planned[]) {
  const path = () => {
    const index = below(projects.length);
    const written = projects[index]!.path;
    return pick([
      `'${written}'`,
      `":\${'${written}'.substring(1)}"`,
      `paths[${index}]`,
      `byKey.p${index}`,
      `path${index}`,
      `'${written.toUpperCase()}'.toLowerCase()`,
      `'${written}'.tokenize(':').collect { ':' + it }.join()`,
      `(findProperty('absent') ?: '${written}')`,
      `'${written}-x' - '-x'`,
      `lookUp(${index})`,
    ]);
  };
  const test = (subject: string): string =>
    pick([
      () => `${subject}.name.startsWith('${pick(['gen', 'shop', 'c'])}')`,
      () => `${subject}.path in [${path()}, ${path()}]`,
      () => `${subject}.name ==~ /.*[${pick(['aeiou', '0-9', 'rt'])}]/`,
      () => `${subject}.name.length() ${pick(['>', '<=', '=='])} ${3 + below(3)}`,
      () => `${subject}.hasProperty('${pick(['prefix', 'absent', 'marked'])}')`,
      () => `${subject}.plugins.hasPlugin('${pick(['war', 'java'])}')`,
      () => `${subject}.file('build.gradle').exists()`,
      () => `${subject}.parent == rootProject`,
      () => `!(${test(subject)})`,
      () => `(${test(subject)} ${pick(['&&', '||'])} ${test(subject)})`,
    ])();
  const notation = () =>
    pick([
      () => `project(${path()})`,
      () => `project(path: ${path()})`,
      () => `project(path: ${path()}, configuration: 'default')`,
      () => `rootProject.findProject(${path()})`,
      () => `project(${path()}).sourceSets.test.output`,
      () => `'org:${pick(NAMES)}:1'`,
      () => `(${test('project')} ? project(${path()}) : 'org:other:1')`,
    ])();
  const declaration = (): string => {
    const configuration = pick(CONFIGURATIONS);
    return pick([
      () => `${configuration}(${notation()})`,
      () => `${configuration} project(${path()}),\n    ${notation()}`,
      () => `${configuration}(project(${path()})) { transitive = false }`,
      () => `add '${configuration}', ${notation()}`,
      () => `if (${test('project')}) ${declaration()}\n  else { ${declaration()} }`,
      () =>
        `for (target in [${path()}, ${path()}]) { if (target == ${path()}) continue; ${configuration} project(target) }`.replaceAll(
          'target',
          `target${below(1e6)}`,
        ),
      () => `leaves.findAll { ${test('it')} }.take(2).each { ${configuration} it }`,
      () => `/* ${configuration} project(${path()}) */ docs 'org:guide:1'`,
    ])();
  };
  const dependencies = () => `dependencies {\n  ${[declaration(), ...upTo(1, declaration)].join('\n  ')}\n}`;
  const ownStatement = () =>
    pick([
      dependencies,
      dependencies,
      () => `afterEvaluate { ${dependencies()} }`,
      () => `plugins.withId('war') { ${dependencies()} }`,
      () => `dependencies.add('${pick(CONFIGURATIONS)}', project(${path()}))`,
      () => `configurations { ${pick(['compileOnly', 'testCompile'])}.extendsFrom shaded }`,
      () => (chance(50) ? "apply plugin: 'war'" : 'ext.marked = true'),
    ])();
  const rootStatement = () =>
    pick([
      () => `project(${path()}) { ${ownStatement()} }`,
      () => `configure(leaves.findAll { ${test('it')} }) { ${ownStatement()} }`,
      () => `subprojects { if (${test('project')}) apply from: "$rootDir/shared.gradle" }`,
      () => `gradle.projectsEvaluated { project(${path()}).dependencies.add('docs', project(${path()})) }`,
    ])();
  return { ownStatement, rootStatement };
}

/** A Groovy build of eight projects, which Gradle 4.4 accepts. */
export function randomBuild(seed: number) {
  const dice = diceOf(seed);
  const { text, projects } = randomSettings(dice);
  const { ownStatement, rootStatement } = scriptWriter(dice, projects);
  const texts: Record<string, string> = {
    'settings.gradle': text,
    'gradle.properties': ['prefix=shop', ...projects.map(({ path }, index) => `path${index}=${path}`)].join('\n'),
    'shared.gradle': ownStatement(),
    'build.gradle': [
      `ext { paths = ${JSON.stringify(projects.map(({ path }) => path))} }`,
      'ext.byKey = paths.withIndex().collectEntries { path, index -> ["p$index".toString(), path] }',
      'ext.leaves = subprojects.findAll { !it.childProjects }',
      'String lookUp(int index) { return paths.get(index) }',
      "subprojects { apply plugin: 'java-library'; configurations { shaded; docs } }",
      ...Array.from({ length: 6 }, rootStatement),
    ].join('\n'),
  };
  for (const { folder, buildFile } of projects)
    if (dice.chance(40)) texts[`${folder}/${buildFile}`] = Array.from({ length: 3 }, ownStatement).join('\n');
  return texts;
}

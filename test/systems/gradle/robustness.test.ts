import { describe, expect, test } from 'vitest';
import { parseScript } from '../../../src/systems/gradle/syntax/parse';
import { finish } from '../../../src/util/steps';
import { fuzz } from '../../support/fuzz';
import { MemoryFiles } from '../../support/memory-files';
import { edgesOf, indexOf, problemsOf, workspaceOf } from '../../support/workspace';
import { buildOf, outcomeOf, SETTINGS } from './builds';

const NEEDS_CORE = "dependencies { api project(':core') }\n";

const SAMPLES = {
  'app/build.gradle': `plugins { id 'java' version "1" apply false }
    @Field def names = ['core', "u\${'til'}", /li\\/bs/, $/x/$] as Set
    class Kit extends TreeMap<String, List<Integer>> { Kit(int a = 1) { this.a = a }; static String path(x) { ":$x" } }
    for (int i = 0; i < 2; i++) { switch (i) { case 0: continue; default: break } }
    try { names.findAll { it =~ /^c/ }*.trim().each { n -> dependencies.add('api', project(Kit.path(n))) } } catch (e) { throw e }
    dependencies { api project(path: ':util', configuration: x ? 'a' : b ?: "c"), [group: 'a', name: 'b'] } // end`,
  'app/build.gradle.kts': `import a.b.C as D
    enum class Kind(val path: String) { CORE(":core"), UTIL(":util"); fun of(vararg x: Int) = """$path \${x[0]}""" }
    val kit: Configuration by configurations.creating /* a /* b */ */
    fun <T : Any> Project.each(block: T.() -> Unit = {}): List<T>? = when (val n = name) { in listOf("a"), !is Int -> null else -> listOf() }
    Kind.values().forEach loop@{ (it as? Kind)?.let { k -> dependencies { kit(project(k.path)) } } ?: return@loop }
    tasks.named<Jar>("jar") { if (a!! >= 1 && !b) +"x" else c += 1 }`,
  'buildSrc/src/main/java/Shop.java': `public final class Shop<T> implements Plugin<Project> {
      private final Map<String, int[]> all = new HashMap<>();
      public void apply(Project p) throws IOException { for (String s : List.of(":core")) p.getDependencies().add("api", (Object) p.project(s));
        p.afterEvaluate(x -> { while (true) { break; } }); Stream.of('a').map(String::valueOf); } }`,
};

function rangesIn(value: unknown): { start: number; end: number; kind: string }[] {
  if (typeof value !== 'object' || !value) return [];
  return [...('kind' in value ? [value as never] : []), ...Object.values(value).flatMap(rangesIn)];
}

describe.each(Object.entries(SAMPLES))('%s', (path, sample) => {
  const around = { ...SETTINGS, 'util/build.gradle': NEEDS_CORE, 'libs/build.gradle': 'apply plugin: Shop' };

  test('is parsed whole', () => {
    const { value, problems } = parseScript({ path, text: sample });
    expect([...problems, ...rangesIn(value!.statements).filter(({ kind }) => kind === 'unparsed')]).toEqual([]);
  });

  test('damaged, it gives a tree within its text, and the other projects are still read', () => {
    fuzz(sample, (damaged) => {
      const text = damaged.toString();
      const outside = rangesIn(parseScript({ path, text }).value!.statements).filter(
        ({ start, end }) => !(start >= 0 && start <= end && end <= text.length),
      );
      expect(outside).toEqual([]);
      expect(edgesOf(workspaceOf({ ...around, [path]: damaged }))).toContain('util -> core');
    });
  });
});

test.each([
  ["dependencies {\n  api project(':util'\n  api project(':core')\n}", '2:14', 'this ( is never closed'],
  ["dependencies {\n  api project(':core')\n", '1:14', 'this { is never closed'],
  [`${NEEDS_CORE}}`, '2:1', 'this } closes nothing'],
  [`version = '1\n${NEEDS_CORE}`, '1:11', 'this string is never closed'],
  [`${NEEDS_CORE}/* to do`, '2:1', 'this comment is never closed'],
  [`<<<<<<< HEAD\n${NEEDS_CORE}=======\n>>>>>>> other\n`, '1:1', 'it holds an unresolved merge conflict'],
])('a broken script keeps the edges that it still has: %j', (script, place, cause) => {
  const workspace = buildOf({ 'app/build.gradle': script });
  expect(edgesOf(workspace)).toEqual(['app -> core']);
  expect(problemsOf(workspace)).toContain(
    `app/build.gradle:${place}: error: Cannot read this file: ${cause} [unreadable-file]`,
  );
});

test('a broken catalog is a problem at its place', () => {
  expect(problemsOf(buildOf({ 'gradle/libs.versions.toml': '[libraries]\na = \n' }))).toEqual([
    expect.stringMatching(/^gradle\/libs.versions.toml:2:\d+: error: Cannot read this file: /),
  ]);
});

test.each([
  ['while (true) { }', 'it takes too many steps'],
  ["def s = 'ab'; 40.times { s += s }", 'a string grows past 1,000,000 characters'],
  ['def l = [1]; 40.times { l = l + l }', 'it takes too many steps'],
  ['def l = []; l << l; l.flatten()', 'it takes too many steps'],
  ['(1..2000000000).each { }', 'it takes too many steps'],
  ["apply from: 'build.gradle'", 'scripts apply each other 64 levels deep'],
  [`def n = 1${' + 1'.repeat(5000)}`, 'it nests deeper than 500 levels'],
])('evaluation stops at a limit, keeps what it has and goes on with other projects: %.40s', (script, cause) => {
  const workspace = buildOf({ 'app/build.gradle': NEEDS_CORE + script, 'util/build.gradle': NEEDS_CORE });
  expect(outcomeOf(workspace)).toEqual([
    'app -> core',
    'util -> core',
    expect.stringMatching(new RegExp(`^app/build.gradle:.*Reading stopped here because ${cause}`)),
  ]);
});

test('brackets nested 20,000 deep spoil only their own statement', () => {
  const script = `x = ${'(['.repeat(10_000)}${'])'.repeat(10_000)}\n${'a {'.repeat(20_000)}${'}'.repeat(20_000)}\n`;
  expect(edgesOf(buildOf({ 'app/build.gradle': NEEDS_CORE + script }))).toEqual(['app -> core']);
});

test('names that JavaScript objects have are plain names', () => {
  const script = `def m = [constructor: ':core', __proto__: 1]; toString(); constructor { valueOf 1 }\ndependencies { constructor project(m.constructor) }`;
  expect(outcomeOf(buildOf({ 'app/build.gradle': script }))).toEqual(['app ~> core']);
});

test('after an edit, only the changed script is read again', () => {
  const files = new MemoryFiles({ ...SETTINGS, 'app/build.gradle': '', 'util/build.gradle': NEEDS_CORE });
  const index = indexOf(files);
  finish(index.read());
  files.write('app/build.gradle', NEEDS_CORE);
  files.reads.length = 0;
  index.changed('/workspace/app/build.gradle');
  expect(edgesOf(finish(index.read()))).toEqual(['app -> core', 'util -> core']);
  expect(files.reads).toEqual(['/workspace/app/build.gradle']);
});

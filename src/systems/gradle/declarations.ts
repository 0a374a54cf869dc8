import type { Declaration } from '../../model/workspace';
import { memoized } from '../../util/collections';
import type { Need, Project } from './api/model';

/** What the compiler of the main code needs: with the Java plugins, Android's build types and Kotlin's targets. */
const MAIN_COMPILATION =
  /^(compile(Classpath|OnlyApi)?|provided(Compile)?|kapt|ksp|api|implementation|compileOnly|annotationProcessor|(debug|release|\w+Main)(Api|Implementation|CompileOnly))$/;
const EXPORTED = /^(api|compile|compileOnlyApi)$|Api$/;
const FOR_TESTS = /(^t|T)est(s|edApks)?(?![a-z])/;
const CLASS_PATH = /(api|implementation|compile(Only)?|runtime(Only)?|classpath)$/i;
/** Any other configuration or source set of the target may be built before its main code, and closes no cycle. */
const BUILT_FROM_MAIN = /main|test|shadow|jar|classes|archives|runtime|^(api|named)Elements$/i;
const PROCESSORS = /^(kapt|ksp|annotationProcessor)$/;

export function isForTests(name: string): boolean {
  return FOR_TESTS.test(name);
}

/** The names that match, with all that those configurations extend. */
function hierarchyOf({ configurations }: Project, pattern: RegExp): (name: string) => boolean {
  const extended = new Set([...configurations.keys()].filter((name) => pattern.test(name)));
  for (const name of extended) for (const base of configurations.get(name) ?? []) extended.add(base);
  return (name) => extended.has(name) || pattern.test(name);
}

type Role = Pick<Declaration, 'binding' | 'testOnly' | 'onClasspath' | 'exported'>;

/** Gradle refuses only a loop of compile tasks, so only the main compile class path binds. */
export function declarerOf(project: Project): (need: Need) => Declaration {
  const isMain = hierarchyOf(project, MAIN_COMPILATION);
  const isExported = hierarchyOf(project, EXPORTED);
  const compiles = !project.plugins.has('java-platform');
  const roles = new Map<string, Role>();
  const roleOf = (name: string): Role => ({
    binding: compiles && isMain(name),
    testOnly: !isMain(name) && isForTests(name),
    onClasspath: CLASS_PATH.test(name) || (isMain(name) && !PROCESSORS.test(name)),
    exported: isExported(name),
  });
  return ({ configuration, kind, site, variant, exclusions }) => {
    const role = memoized(roles, configuration, () => roleOf(configuration));
    return {
      system: 'gradle',
      kind,
      scope: configuration,
      binding: role.binding && kind !== 'platform' && BUILT_FROM_MAIN.test(variant ?? 'main'),
      testOnly: role.testOnly,
      onClasspath: role.onClasspath && kind !== 'platform',
      exported: role.exported,
      removable: kind !== 'platform' && site.isStatement && site.targets.size === 1,
      usesTests:
        kind === 'test-fixtures' ||
        (variant === undefined || variant === 'main' ? false : /test/i.test(variant) || undefined),
      exclusions,
      location: site.location,
    };
  };
}

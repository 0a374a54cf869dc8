import { reach } from '../graph/reach';
import { commaList } from '../util/comma-list';
import { nameOf } from '../util/paths';
import type { Facts } from '../model/facts';
import type { Problem } from '../model/problem';
import type { SystemName } from '../model/settings';
import type { Location } from '../model/source';
import type { Steps } from '../util/steps';
import { moduleOf, type Declaration, type Edge, type Module, type Project } from '../model/workspace';
import { CLASSPATH_FILE, readClasspath } from '../systems/eclipse/classpath';
import { MavenModule } from '../systems/maven/module';

/** The systems whose descriptor is meant to list everything that a project compiles against. */
const COMPLETE_SYSTEMS: readonly SystemName[] = ['eclipse', 'maven', 'ivy'];

/** With one of these containers, Eclipse takes its entries from another descriptor. */
const BUILD_CONTAINER =
  /MAVEN2_CLASSPATH_CONTAINER|IVYDE_CONTAINER|requiredPlugins|gradleclasspathcontainer|aQute\.bnd/;

/** Tycho takes the needs of a plug-in from its manifest. */
function declares({ from, declarations }: Edge, system: SystemName): boolean {
  const module = moduleOf(from, system);
  const readsManifest = module instanceof MavenModule && module.packaging.startsWith('eclipse-');
  return declarations.some((each) => each.system === system || (readsManifest && each.system === 'osgi'));
}

/** Ivy does not say what a configuration is for, so the name of one that only the build uses decides. */
function isForCompiling({ system, scope, onClasspath, binding }: Declaration): boolean {
  const isForBuild = system === 'ivy' && commaList(scope).every((conf) => /tools?$|^(build|ant)($|[^a-z])/i.test(conf));
  return onClasspath && binding && !isForBuild && COMPLETE_SYSTEMS.includes(system);
}

/** `core.jar`, `core-1.0.jar` and `core-1.0-tests.jar` are jars of `core`, but `core-api.jar` is not. */
function isJarOf({ modules }: Project, jar: string): boolean {
  const names = modules.flatMap(({ name, provides }) => [name, ...provides.map(({ artifact }) => artifact)]);
  return names.some(
    (name) => jar.startsWith(name) && /^([-_](v?\d|SNAPSHOT|working@|\$\{).*)?\.[a-z]+$/.test(jar.slice(name.length)),
  );
}

/** The needs that a module's descriptor should have, and has not itself. */
function absentNeeds(project: Project, { system, otherDescriptors }: Module, facts: Facts): Edge[] {
  const absent = project.needs.filter((edge) => !declares(edge, system));
  if (system !== 'eclipse' || !absent.length) return absent;
  const path = otherDescriptors.find((each) => nameOf(each) === CLASSPATH_FILE);
  if (!path || BUILD_CONTAINER.test(facts.source(path).value?.text ?? '')) return [];
  const jars = facts.read(path, readClasspath).value?.jars.map((jar) => nameOf(jar.path)) ?? [];
  return absent.filter(({ to }) => moduleOf(to, system) && !jars.some((jar) => isJarOf(to, jar)));
}

function driftProblem({ from, to }: Edge, location: Location, lacking: string): Problem {
  const cause = {
    opening: `${from.id} needs `,
    item: to.id,
    ending: ` in ${nameOf(location.source.path)}, but not in ${lacking}`,
  };
  return {
    severity: 'warning',
    code: 'drift',
    message: cause.opening + to.id + cause.ending,
    location,
    causes: [cause],
  };
}

/** Finds needs that one descriptor of a project has and another lacks, even indirectly. */
export function* driftProblems(projects: readonly Project[], facts: Facts): Steps<Problem[]> {
  const problems: Problem[] = [];
  for (const project of projects) {
    if (project.modules.length < 2) continue;
    yield;
    for (const module of project.modules) {
      const { system, descriptor } = module;
      const absent = COMPLETE_SYSTEMS.includes(system) ? absentNeeds(project, module, facts) : [];
      if (!absent.length) continue;
      const reached = reach([project], 'dependencies', (edge) => declares(edge, system));
      for (const edge of absent) {
        const declaration = edge.declarations.find(isForCompiling);
        if (!declaration || reached.has(edge.to)) continue;
        problems.push(
          driftProblem(edge, declaration.location, system === 'eclipse' ? CLASSPATH_FILE : nameOf(descriptor)),
        );
      }
    }
  }
  return problems;
}

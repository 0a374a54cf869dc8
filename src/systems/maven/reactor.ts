import type { Facts } from '../../model/facts';
import { childPath, folderOf, nameOf } from '../../util/paths';
import type { Problem } from '../../model/problem';
import type { Steps } from '../../util/steps';
import type { SystemInput } from '../build-system';
import { effectivePomAt, type EffectivePom } from './effective-pom';
import type { Model } from './model';
import { moduleFinder, type ProjectPoms } from './project-poms';
import { allModulesOf, isMaven4, NONE, POM_FILE, type RawPom, type Written } from './raw-pom';
import { readPomAt } from './pom-files';
import { sessionIn } from './session';
import { projectFolderOf } from './tycho/pomless-files';

export interface Member {
  readonly pom: EffectivePom;
  /** The POM from which module lists lead to it, or itself. */
  readonly reactor: string;
  readonly outsideReactor: boolean;
  /** It lies in a reactor's folder, and not even an inactive list leads to it from there. */
  readonly isStray: boolean;
}

export interface Reactors {
  /** As Maven collects them: each aggregator after its modules. */
  readonly members: readonly Member[];
  /** What the active module lists of the reactors name, readable or not. */
  readonly opened: ReadonlySet<string>;
  readonly problems: readonly Problem[];
}

/** Maven 4 takes every folder with a POM for a subproject of an aggregator that lists none. */
function discoversModules(pom: RawPom): boolean {
  const listsNone = !pom.modules && pom.profiles.every(({ modules }) => !modules);
  return pom.values.get('packaging') === 'pom' && isMaven4(pom) && listsNone;
}

function activeModules(facts: Facts, model: Model): readonly Written[] {
  const [{ pom, profiles }] = model.layers;
  if (discoversModules(pom)) {
    const folder = folderOf(pom.path);
    return (facts.list(folder).value ?? [])
      .filter(({ name, kind }) => kind === 'folder' && facts.kindOf(childPath(folder, `${name}/${POM_FILE}`)))
      .map(({ name }) => ({ ...pom.location, text: name }));
  }
  if (!profiles.length) return pom.modules ?? NONE;
  const seen = new Set<string>();
  return [pom, ...profiles]
    .flatMap(({ modules = NONE }) => modules)
    .filter(({ text }) => !seen.has(text) && seen.add(text));
}

class Collector {
  readonly members: Member[] = [];
  readonly opened = new Set<string>();
  readonly problems: Problem[] = [];
  /** For each POM that was reached, the start of its reactor. */
  readonly reached = new Map<string, string>();
  private readonly moduleAt: ReturnType<typeof moduleFinder>;

  constructor(private readonly input: SystemInput) {
    this.moduleAt = moduleFinder(input);
  }

  *collect(reactor: string, outsideReactor: boolean, isStray = false): Steps<void> {
    const { facts } = this.input;
    const session = sessionIn(this.input, folderOf(reactor));
    for (const problem of session.problems) this.problems.push(problem);
    const trail: { pom: EffectivePom; modules: Written[] }[] = [];
    const enter = (path: string): void => {
      this.reached.set(path, reactor);
      const pom = effectivePomAt(session, path, 'project');
      if (pom) trail.push({ pom, modules: activeModules(facts, pom.model).toReversed() });
    };
    enter(reactor);
    for (let top; (top = trail.at(-1));) {
      const module = top.modules.pop();
      const path = module?.text && this.newModule(top.pom.model, module, reactor, outsideReactor);
      if (path) enter(path);
      if (module) continue;
      if (!top.pom.model.lineage.poms[0].isGenerated)
        this.members.push({ pom: top.pom, reactor, outsideReactor, isStray });
      trail.pop();
      yield;
    }
  }

  private newModule(aggregator: Model, module: Written, reactor: string, outsideReactor: boolean): string | undefined {
    const name = aggregator.expand(module.text);
    const path = this.moduleAt(aggregator.path, name);
    if (!outsideReactor) this.opened.add(path);
    if (this.reached.get(path) === reactor) {
      const message = `The module ${name} is already part of this reactor, so Maven refuses to build it`;
      this.problems.push({ severity: 'warning', code: 'repeated-module', message, location: module });
    }
    if (this.reached.has(path) || this.input.isExcluded(projectFolderOf(path))) return undefined;
    const { value, problems } = readPomAt(this.input.facts, path);
    for (const problem of problems) this.problems.push(problem);
    if (!value && !problems.length) {
      const lack = nameOf(path) === POM_FILE && nameOf(name) !== POM_FILE ? `has no ${POM_FILE}` : 'does not exist';
      const message = `${aggregator.artifact} lists the module ${name}, which ${lack}`;
      const causes = [{ opening: `${aggregator.artifact} lists modules that have no POM: `, item: name, ending: '' }];
      this.problems.push({ severity: 'warning', code: 'missing-project', message, location: module, causes });
    }
    return value && path;
  }
}

export function liesBelowAny(folders: ReadonlySet<string>, path: string): boolean {
  for (let inner = folderOf(path), folder; (folder = folderOf(inner)) !== inner; inner = folder) {
    if (folders.has(folder)) return true;
  }
  return false;
}

/**
 * A reactor starts at an aggregator in the workspace's root, and at any other that nothing lists and that lies
 * in no reactor's folder. Where there is a reactor, what none reaches is outside it.
 */
export function* collectReactors(input: SystemInput, { poms, listed }: ProjectPoms): Steps<Reactors> {
  const collector = new Collector(input);
  const isAggregator = (pom: RawPom): boolean => allModulesOf(pom).length > 0 || discoversModules(pom);
  const isInRoot = ({ path }: RawPom): boolean => nameOf(path) === POM_FILE && input.roots.includes(folderOf(path));
  const aggregators = [...poms.values()].filter(isAggregator);
  const unlisted = aggregators.filter(({ path }) => !listed.has(path));
  const reactorFolders = new Set<string>();
  const rootsWithPom = new Set(input.roots.filter((root) => poms.has(childPath(root, POM_FILE))));
  for (const pom of [...unlisted.filter(isInRoot), ...aggregators.filter(isInRoot), ...unlisted]) {
    if (collector.reached.has(pom.path) || (!isInRoot(pom) && liesBelowAny(reactorFolders, pom.path))) continue;
    reactorFolders.add(folderOf(pom.path));
    yield* collector.collect(pom.path, false);
  }
  for (const pom of [...unlisted, ...aggregators, ...poms.values()]) {
    if (collector.reached.has(pom.path)) continue;
    // A lone POM in the root is a reactor of one.
    const isOutside = reactorFolders.size > 0 || liesBelowAny(rootsWithPom, pom.path);
    const isStray = !listed.has(pom.path) && !isInRoot(pom) && liesBelowAny(reactorFolders, pom.path);
    yield* collector.collect(pom.path, isOutside && !isInRoot(pom), isStray);
  }
  return collector;
}

import { memoized } from '../../../util/collections';
import { childPath } from '../../../util/paths';
import { capitalized } from '../../../util/wording';
import { Action, actionOf, configure } from '../evaluation/functions';
import type { Call, Value } from '../evaluation/runtime';
import { GAP, partialTextOf, perhaps, textOf, Unknown, UNKNOWN } from '../evaluation/values';
import { settled } from '../evaluation/variables';
import { FileValue } from '../library/files';
import { noteSetting } from './block-settings';
import { Catalog } from './catalog';
import { DependencyHandler } from './dependencies';
import { Project, type Target } from './model';
import type { ProjectPart } from './needs';
import { Dependency } from './notations';
import { noteLostDependency } from './unknown-calls';

const names = (list: string): Set<string> => new Set(list.split(' '));
/** A container's methods: those that give one element, each element, and the container or element itself. */
const ONE_ELEMENT = names('getByName named create register maybeCreate findProperty get getAt');
const EACH_ELEMENT = names('all configureEach whenObjectAdded');
const LOOPS = names('each forEach');
/** Blocks whose containers, such as source sets, targets and variants, are never empty. */
const WITH_CONTAINERS = names('kotlin android androidComponents sourceSets testing');
const SAME = names('get configure invoke withType named matching filter findAll map flatMap orNull');
const ADDING = names('add addAll set leftShift from setFrom');
/** Their closures run after the configuration, or cannot declare a dependency. */
const NOT_RUN = names('doFirst doLast onlyIf whenReady upToDateWhen withXml repositories pom constraints buildScan');
const LEGACY_FILE =
  /^(archivePath|asPath|destinationDir|destinationDirectory|classesDir|resourcesDir|srcDirs|buildDir)$/;

/**
 * A part of the DSL that is not modelled, such as `android` or `tasks.jar`, known only by the path to it.
 * Its closures run, since dependencies may be declared in them, and its values are unknown.
 */
export class Block extends Unknown implements ProjectPart {
  constructor(
    readonly owner: Target,
    readonly trail: readonly string[] = [],
    knowledge?: Unknown['knowledge'],
  ) {
    super(knowledge);
  }

  /** A project's own blocks, and those that it inherits, hold no other project. */
  override get holdsProject(): boolean {
    const { current } = this.owner.build;
    return this.owner instanceof Project && current instanceof Project && !current.lineage.includes(this.owner);
  }

  asDependency(): Dependency | undefined {
    const { owner, trail } = this;
    const [first = ''] = trail;
    const isBuilt =
      first === 'tasks' ||
      /(^j|J)ar$/.test(first) ||
      trail.some((step) => /^(outputs?|runtimeClasspath|archiveFile)$/.test(step));
    if (!(owner instanceof Project) || !isBuilt || trail.some((step) => LEGACY_FILE.test(step))) return undefined;
    return new Dependency(owner, 'output', first === 'sourceSets' || first === 'tasks' ? trail[1] : first);
  }

  /** The element of `container` that this block lies in. */
  elementOf(container: string): string | undefined {
    const at = this.trail.lastIndexOf(container);
    return at < 0 ? undefined : this.trail[at + 1];
  }

  private get isContainer(): boolean {
    return WITH_CONTAINERS.has(this.trail[0] ?? '');
  }

  override items(): Value[] {
    return [
      this.isContainer && this.trail.length > 1 ? new Block(this.owner, [...this.trail, GAP], { exists: true }) : this,
    ];
  }

  private below(...steps: string[]): Block {
    return new Block(this.owner, [...this.trail, ...steps]);
  }

  /** Only what would otherwise be taken for the project's own. */
  override member(call: Call): Value | undefined {
    const { name, isProperty } = call;
    if (!this.trail.length) return undefined;
    const assigned =
      isProperty && this.owner.blockValues.size ? this.owner.blockValues.get(this.keyOf(name)) : undefined;
    if (assigned !== undefined) return assigned;
    if (name === 'dependencies') return configure(call, this.dependencies());
    if (name === 'name' && isProperty)
      return this.trail.length > 1 && this.trail.at(-1) !== GAP ? this.trail.at(-1) : UNKNOWN;
    const [, configuration] = /^(\w+)ConfigurationName$/.exec(name) ?? [];
    const sourceSet = this.elementOf('sourceSets');
    if (configuration && sourceSet && sourceSet !== GAP)
      return sourceSet === 'main' ? configuration : sourceSet + capitalized(configuration);
    if (name === 'sourceFile') return new FileValue(call.scope.script.source.path);
    if (name === 'project' && isProperty && this.owner instanceof Project) return this.owner;
    const isOwnBlock =
      (name === 'plugins' && (!isProperty || this.trail[0] === 'gradlePlugin')) ||
      (name === 'configurations' && this.trail[0] === 'buildscript') ||
      ((name === 'version' || name === 'group') && !isProperty);
    return isOwnBlock ? this.fallback(call) : undefined;
  }

  private dependencies(): Value {
    const { owner, trail } = this;
    if (!(owner instanceof Project) || trail[0] === 'buildscript' || trail[0] === 'dependencyManagement')
      return this.below('classpath');
    const suite = this.elementOf('suites');
    const isKotlin = trail[0] === 'kotlin' || /(Main|Test)$/.test(this.elementOf('sourceSets') ?? '');
    const sourceSet = isKotlin ? (this.elementOf('sourceSets') ?? this.elementOf('compilations')) : undefined;
    return new DependencyHandler(owner, suite === GAP ? 'test' : (suite ?? sourceSet));
  }

  override fallback(call: Call): Value {
    const { name, args, isProperty } = call;
    if (isProperty && !SAME.has(name)) return this.below(name);
    if (NOT_RUN.has(name) || (name === 'register' && this.trail[0] === 'tasks'))
      return this.below(textOf(args[0]) ?? name);
    const values = args.filter((arg) => !(arg instanceof Action));
    noteLostDependency(this.owner.build, call);
    if (name === 'findByName') return this.ifPresent(partialTextOf(values[0]) ?? GAP);
    if (ONE_ELEMENT.has(name) && values.length) return this.element(partialTextOf(values[0]) ?? GAP, call);
    if (EACH_ELEMENT.has(name) || (LOOPS.has(name) && this.isContainer)) return this.element(GAP, call);
    if (LOOPS.has(name)) return call.run.perhaps(call, () => this.element(GAP, call));
    if (SAME.has(name))
      return /^(configure|invoke|get)$/.test(name)
        ? configure(call, this)
        : name === 'withType' && actionOf(call)
          ? this.element(GAP, call)
          : this;
    if (values.length)
      (ADDING.has(name) ? this : this.below(name)).take(call, values.length === 1 ? (values[0] ?? null) : values);
    return this.element(name, call);
  }

  /** A source set is known to be there if it has a folder. Of other elements, it cannot be told. */
  private ifPresent(name: string): Value {
    const { owner, trail } = this;
    const isPresent =
      trail.at(-1) === 'sourceSets' && owner.build.context.facts.kindOf(childPath(owner.folder, `src/${name}`));
    return isPresent ? new Block(owner, [...trail, name], { exists: true }) : perhaps(this.below(name));
  }

  private element(name: string, call: Call): Value {
    const { build } = this.owner;
    if (this.trail.at(-1) !== 'versionCatalogs') return configure(call, this.below(name));
    return configure(
      call,
      memoized(build.catalogs, name, () => new Catalog(build)),
    );
  }

  private keyOf(name: string): string {
    return `${this.trail.join('.')}.${name}`;
  }

  private take(call: Call, value: Value): void {
    noteSetting(this.owner, this.trail, call, value);
  }

  /** An extra property is the project's, even inside a block. */
  override assign(call: Call, value: Value): boolean {
    const { owner } = this;
    const isBare = call.node.kind === 'access' && !call.node.target;
    if (isBare && owner.extra.has(call.name) && this.trail.length) return false;
    const key = this.keyOf(call.name);
    owner.blockValues.set(key, settled(call, value, owner.blockValues.get(key)));
    this.below(call.name).take(call, value);
    return true;
  }
}

import { capitalized } from '../../../util/wording';
import { members } from '../evaluation/call';
import { Action, configure } from '../evaluation/functions';
import { ScriptObject, type Call, type Value } from '../evaluation/runtime';
import { GAP, joined, NamedArguments, NativeObject, partialTextOf, UNKNOWN, unknownFrom } from '../evaluation/values';
import { unwrapped } from '../library/providers';
import { Project, type Need } from './model';
import { declare, dependencyOf } from './needs';
import { Dependency, projectNamed } from './notations';

/** In the block of a source set or a test suite, these stand for its own configurations. */
const PREFIXED = new Set(['api', 'implementation', 'compileOnly', 'runtimeOnly', 'annotationProcessor']);

/** Calls in the blocks of other plugins that are also called `dependencies`, such as Shadow's. */
const NO_CONFIGURATION =
  /^(include|exclude|dependency|dependencySet|constraints|components|modules|attributesSchema|artifactTypes|registerTransform)$/;

/** What `dependencies { }` configures. */
export class DependencyHandler extends ScriptObject {
  override readonly types = [
    'DependencyHandler',
    'DependencyHandlerScope',
    'KotlinDependencyHandler',
    'Dependencies',
    'JvmComponentDependencies',
  ];

  constructor(
    readonly project: Project,
    private readonly sourceSet = 'main',
  ) {
    super();
  }

  override member(call: Call): Value | undefined {
    return call.isProperty ? undefined : handlerMember(this, call);
  }

  /** Any name may be a configuration. */
  override fallback(call: Call): Value | undefined {
    const { name, isProperty, args } = call;
    // A test suite has `implementation.add(...)`.
    const collect = (later: Call): Value | undefined =>
      /^(add|bundle)$/.test(later.name) ? this.fallback({ ...later, name }) : undefined;
    if (isProperty) return PREFIXED.has(name) ? new NativeObject(collect) : undefined;
    if (NO_CONFIGURATION.test(name) || !args.length) return UNKNOWN;
    const isPrefixed = this.sourceSet !== 'main' && PREFIXED.has(name);
    return this.add(isPrefixed ? this.sourceSet + capitalized(name) : name || GAP, call, args);
  }

  add(configuration: string, call: Call, args: readonly Value[]): Value {
    const notations = args.at(-1) instanceof Action ? args.slice(0, -1) : args;
    const [group, name, version] = notations;
    // Kotlin's api("group", "name", "version").
    const isSplit = typeof group === 'string' && !group.includes(':') && typeof name === 'string';
    return declare(
      this.project,
      configuration,
      call,
      isSplit ? [joined([group, name, version ?? ''], ':')] : notations,
    );
  }
}

function projectDependency({ project }: DependencyHandler, call: Call): Value | undefined {
  const { args } = call;
  if (!args.length) return project;
  const [first, ...others] = args;
  const named = first instanceof Map ? first : undefined;
  const positional = named ? others : args;
  if (!named && call.scope.script.language === 'groovy' && !others.length) return projectNamed(project, call, first);
  const target = projectNamed(project, call, named?.get('path') ?? positional[0]);
  const variant = named?.get('configuration') ?? (named instanceof NamedArguments ? undefined : positional[1]);
  if (!(target instanceof Project) || variant === undefined || variant === null || variant instanceof Action)
    return target;
  return new Dependency(target, 'dependency', variant === 'default' ? undefined : (partialTextOf(variant) ?? GAP));
}

function wrapped(kind?: Need['kind']): (self: DependencyHandler, call: Call) => Value {
  return (_, { args: [notation = null] }) => {
    const inner = dependencyOf(unwrapped(notation));
    return inner
      ? new Dependency(inner.target, kind ?? inner.kind, inner.variant)
      : kind
        ? unknownFrom(notation)
        : notation;
  };
}

const handlerMember = members<DependencyHandler>({
  project: projectDependency,
  'platform enforcedPlatform': wrapped('platform'),
  testFixtures: wrapped('test-fixtures'),
  'create variantOf': wrapped(),
  'add addProvider addProviderConvertible': (self, call) =>
    self.add(partialTextOf(call.args[0]) ?? GAP, call, call.args.slice(1)),
  kotlin: (_, { args: [module = ''] }) => joined(['org.jetbrains.kotlin:kotlin-', module]),
  'npm devNpm peerNpm optionalNpm embeddedKotlin': () => UNKNOWN,
  invoke: (self, call) => configure(call, self),
});

import { memoized } from '../../../util/collections';
import { members } from '../evaluation/call';
import { actionOf, configure } from '../evaluation/functions';
import { ScriptObject, type Call, type Value } from '../evaluation/runtime';
import { GAP, itemsOf, partialTextOf, textOf, UNKNOWN } from '../evaluation/values';
import { flattened } from '../library/lists';
import { unwrapped } from '../library/providers';
import type { Project } from './model';
import { declare, type ProjectPart } from './needs';
import { Dependency } from './notations';
import { Substitutions } from './substitutions';

const OF_THE_JAVA_PLUGIN =
  /^(test)?(implementation|compileOnly|runtimeOnly|(compile|runtime)Classpath|annotationProcessor)$/i;

export function extend(project: Project, name: string, bases: readonly Value[]): void {
  const extended = memoized(project.configurations, name, () => new Set<string>());
  for (const base of bases.map(unwrapped)) if (base instanceof Configuration) extended.add(base.name);
}

/** Its name is `GAP` where it stands for each of the project's configurations. */
export class Configuration extends ScriptObject implements ProjectPart {
  override readonly types = ['Configuration'];

  constructor(
    readonly project: Project,
    readonly name: string,
  ) {
    super();
  }

  override get holdsProject(): boolean {
    return this.project !== this.project.build.current;
  }

  asDependency(): undefined {
    return undefined;
  }

  override text(): string | undefined {
    return this.name.includes(GAP) ? undefined : this.name;
  }

  override items(): Value[] {
    return [UNKNOWN];
  }

  override member(call: Call): Value | undefined {
    return configurationMember(this, call);
  }

  override assign({ name }: Call, value: Value): boolean {
    if (name === 'extendsFrom') extend(this.project, this.name, itemsOf(value));
    return true;
  }
}

/** A configuration's own dependencies. */
class DependencySet extends ScriptObject {
  constructor(private readonly configuration: Configuration) {
    super();
  }

  override member(call: Call): Value | undefined {
    const { project, name } = this.configuration;
    return /^(add|addAll|addLater|addAllLater|leftShift)$/.test(call.name)
      ? declare(project, name, call, call.args)
      : undefined;
  }

  override items(): Value[] {
    const { project, name } = this.configuration;
    const own = project.needs.filter(({ configuration }) => configuration === name);
    return name === GAP ? [UNKNOWN] : own.map(({ target, kind, variant }) => new Dependency(target, kind, variant));
  }
}

const configurationMember = members<Configuration>({
  name: (self) => self.text() ?? UNKNOWN,
  extendsFrom: (self, call) => (extend(self.project, self.name, flattened(call, call.args)), self),
  'get configure invoke resolutionStrategy': (self, call) => configure(call, self),
  dependencies: (self, { isProperty }) => (isProperty ? new DependencySet(self) : undefined),
  'defaultDependencies withDependencies': (self, call) => configure(call, new DependencySet(self)),
  dependencySubstitution: ({ project }, call) => configure(call, new Substitutions(project.substitutions)),
  'artifacts allArtifacts': ({ project, name }, { isProperty }) =>
    isProperty ? new Artifacts(project, name) : undefined,
  'exclude attributes outgoing eachDependency': (self) => self,
});

class Artifacts extends Dependency {
  constructor(project: Project, configuration: string) {
    super(project, 'output', configuration);
  }

  override member({ name }: Call): Value | undefined {
    return name === 'files' ? this : undefined;
  }
}

/** What `configurations { }` configures. */
export class Configurations extends ScriptObject {
  override readonly types = ['ConfigurationContainer', 'NamedDomainObjectContainer'];

  constructor(readonly project: Project) {
    super();
  }

  named(name: Value | undefined, call: Call): Configuration {
    const configuration = new Configuration(this.project, partialTextOf(name) ?? GAP);
    extend(this.project, configuration.name, []);
    return configure(call, configuration);
  }

  override member(call: Call): Value | undefined {
    return containerMember(this, call);
  }

  override fallback(call: Call): Value | undefined {
    const isPlain = call.isProperty || (call.args.length === 1 && actionOf(call));
    return isPlain && !/^(each|forEach|collect|find|findAll|filter|map)$/.test(call.name)
      ? this.named(call.name, call)
      : undefined;
  }

  override items(): Value[] {
    return [new Configuration(this.project, GAP)];
  }
}

function existing(self: Configurations, call: Call): Value {
  const { project } = self;
  const name = textOf(call.args[0]) ?? GAP;
  const isKnown =
    project.configurations.has(name) ||
    project.needs.some(({ configuration }) => configuration === name) ||
    (project.plugins.has('java') && OF_THE_JAVA_PLUGIN.test(name));
  return isKnown ? self.named(name, call) : UNKNOWN;
}

const containerMember = members<Configurations>({
  'create register maybeCreate named getByName get getAt findProperty resolvable consumable dependencyScope': (
    self,
    call,
  ) => self.named(call.args[0], call),
  findByName: existing,
  'all configureEach whenObjectAdded': (self, call) => configure(call, new Configuration(self.project, GAP)),
  'matching withType': (self) => self,
  invoke: (self, call) => configure(call, self),
  'detachedConfiguration names': () => UNKNOWN,
});

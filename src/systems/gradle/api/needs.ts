import { visitItem } from '../evaluation/control';
import { Action, actionOf, configure } from '../evaluation/functions';
import { ScriptObject, type Call, type Value } from '../evaluation/runtime';
import { GAP, holdsProject, partialTextOf, Unknown } from '../evaluation/values';
import { flattened } from '../library/lists';
import { Provider } from '../library/providers';
import { Project, type Site } from './model';
import { Dependency, FileCollection } from './notations';
import { mayBeDependency, underUnknownCondition } from './problems';
import { siteOf } from './sites';

/** A value that may stand for files which a project builds, such as `project(':a').sourceSets.test.output`. */
export interface ProjectPart {
  /** The dependency that it amounts to. Undefined where no task of the project builds it. */
  asDependency(): Dependency | undefined;
}

function coordinatesIn(map: Map<Value, Value>): string | undefined {
  const parts = ['group', 'name', 'version'].map((key) => (map.has(key) ? (partialTextOf(map.get(key)) ?? GAP) : ''));
  return map.has('name') ? parts.join(':') : undefined;
}

/** Undefined where the value is no project, no library and no output of a project. */
export function dependencyOf(value: Value): Dependency | undefined {
  if (value instanceof Dependency) return value;
  if (value instanceof Project) return new Dependency(value);
  if (value instanceof ScriptObject && 'asDependency' in value)
    return (value as ScriptObject & ProjectPart).asDependency();
  const coordinates =
    value instanceof Map
      ? coordinatesIn(value)
      : typeof value === 'string' || value instanceof Unknown
        ? partialTextOf(value)
        : undefined;
  return coordinates === undefined ? undefined : new Dependency(coordinates);
}

class Declaring {
  readonly declared: Dependency[] = [];

  constructor(
    private readonly project: Project,
    private readonly configuration: string,
    private readonly call: Call,
  ) {}

  /** `isFile` holds inside `files(...)`, where a string is a path. */
  add(notation: Value, site: Site, isFile = false): void {
    const { call } = this;
    for (const value of Array.isArray(notation) ? flattened(call, notation) : [notation]) {
      call.run.spend(1);
      if (value instanceof Provider) this.add(value.compute(), site, isFile);
      else if (value instanceof Action && isFile) this.add(value.invoke(call, []), site, true);
      else if (value instanceof FileCollection) this.add(value.contents, site, true);
      else if (value instanceof Unknown && value.knowledge.candidate !== undefined)
        visitItem(call, value, (candidate) => (this.add(candidate, site, isFile), null));
      else this.addOne(value, site, isFile && typeof value === 'string' ? undefined : dependencyOf(value));
    }
  }

  private addOne(value: Value, site: Site, written: Dependency | undefined): void {
    const { project, configuration, call } = this;
    const { condition } = call.run;
    site.targets.add(written?.target ?? value);
    site.helper?.targets.add(written?.target ?? value);
    if (!written) {
      if (holdsProject(value)) project.build.report(mayBeDependency(site.location));
      return;
    }
    const { target, kind } = written;
    if (condition) {
      if (target instanceof Project && target !== project)
        project.build.report(
          underUnknownCondition(site.location, condition, `The dependency on ${target.path} is left out`),
        );
      return;
    }
    const dependency = new Dependency(target, kind, written.variant);
    dependency.exclusions = written.exclusions?.slice();
    if (target instanceof Project && actionOf(call)) configure(call, dependency);
    // A call that nothing here knows took it for a configuration, but it only wraps the dependency.
    const inner = written.need?.site.location;
    const { source, start, end } = site.location;
    if (inner?.source === source && inner.start > start && inner.end <= end)
      project.needs = project.needs.filter((need) => need !== written.need);
    const { variant, exclusions } = dependency;
    project.needs.push((dependency.need = { configuration, kind, target, site, variant, exclusions }));
    this.declared.push(dependency);
  }
}

/** Adds the last arguments of `call`, which are `notations`, to a configuration. Gives the dependency if there is one. */
export function declare(project: Project, configuration: string, call: Call, notations: readonly Value[]): Value {
  const declaring = new Declaring(project, configuration, call);
  const written = call.node.kind === 'access' && call.node.args?.length === call.args.length ? call.node.args : [];
  const skipped = call.args.indexOf(notations[0] ?? null);
  notations.forEach((notation, index) => {
    const argument = notations.length > 1 ? written[skipped + index]?.value : undefined;
    declaring.add(notation, siteOf(project, call, argument));
  });
  return declaring.declared.length === 1 ? (declaring.declared[0] ?? null) : declaring.declared;
}

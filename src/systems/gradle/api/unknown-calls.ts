import { locationOf } from '../evaluation/call';
import { actionOf, configure } from '../evaluation/functions';
import type { Call, Value } from '../evaluation/runtime';
import { GAP, holdsProject, Unknown } from '../evaluation/values';
import { DependencyHandler } from './dependencies';
import { Project, type Build } from './model';
import { mayBeDependency } from './problems';

const LIKE_A_CONFIGURATION = /(api|implementation|compile|runtime|only|kapt|ksp|processor|dependency)$/i;

/** Reports a call that is given another project in the way of a dependency, where no configuration takes it. */
export function noteLostDependency(build: Build, call: Call): void {
  const { name, args } = call;
  const isLikeDeclaration = LIKE_A_CONFIGURATION.test(name) || (name === 'add' && args.length > 1);
  if (isLikeDeclaration && args.some((arg) => arg !== build.current && holdsProject(arg)))
    build.report(mayBeDependency(locationOf(call)));
}

/** `dependencies { }` of something unknown that is no project belongs to a source set of the one in hand. */
export function unknownCall(build: Build, target: Value | undefined, call: Call): Value | undefined {
  const { current } = build;
  const isOfSourceSet =
    call.name === 'dependencies' && actionOf(call) && target instanceof Unknown && !target.holdsProject;
  if (isOfSourceSet && current instanceof Project) return configure(call, new DependencyHandler(current, GAP));
  noteLostDependency(build, call);
  return undefined;
}

import { memoized } from '../../../util/collections';
import { locationOf } from '../evaluation/call';
import { ScriptObject, type Call, type Declared } from '../evaluation/runtime';
import { holdsProject } from '../evaluation/values';
import type { Node } from '../syntax/tree';
import type { Build, Project, Site } from './model';

const NAMES_PROJECT = /\bproject\s*\(\s*(path\s*[:=]\s*)?["'][^$"']*["']\s*[,)]|\bprojects\./;

const sitesByBuild = new WeakMap<Build, Map<Node, Site>>();

function isInDependencies({ scope }: Call): boolean {
  return scope.receivers.some(
    (receiver) => receiver instanceof ScriptObject && receiver.types.includes('DependencyHandler'),
  );
}

function siteAt(build: Build, place: Declared<Node>): Site {
  const { node } = place;
  return memoized(
    memoized(sitesByBuild, build, () => new Map()),
    node,
    () => ({
      location: locationOf(place),
      isStatement: node.kind === 'access' && node.isStatement && Boolean(node.args?.length),
      targets: new Set(),
    }),
  );
}

/**
 * Where the user sees a dependency that `call` declares: one `argument` rather than a statement that has several, and
 * the call of a helper rather than the helper's code, unless that code names the project itself.
 */
export function siteOf(project: Project, call: Call, argument: Node | undefined): Site {
  const own = siteAt(project.build, { node: argument ?? call.node, scope: call.scope });
  const isGivenOther = ({ args }: Call): boolean => args.some((arg) => arg !== project && holdsProject(arg, 0));
  const caller = call.run.stack.find((each) => isInDependencies(each) || isGivenOther(each));
  if (!caller) return own;
  const helper = siteAt(project.build, caller);
  const { source, start, end } = own.location;
  return NAMES_PROJECT.test(source.text.slice(start, end)) ? { ...own, helper } : helper;
}

import { commaList } from '../../util/comma-list';
import { mappedConfs } from '../../systems/ivy/conf-mapping';
import {
  groupMembers,
  publicConfs,
  withExtended,
  type Configuration,
  type Configurations,
  type IvyDependency,
} from '../../systems/ivy/descriptor';

/** One that is declared, or an intersection of such, written `a+b`. */
export function configurationNamed(
  configurations: Configurations | undefined,
  name: string,
): Configuration | undefined {
  const members = name.split('+').map((member) => configurations?.get(member));
  if (members.length < 2 || members.includes(undefined)) return configurations?.get(name);
  const [isPublic, transitive] = [members.every((each) => each?.isPublic), members.every((each) => each?.transitive)];
  return { name, isPublic, transitive, extends: [] };
}

/** For each member of an intersection, itself and all that extend it. Undefined for a declared configuration. */
export function intersected(configurations: Configurations, conf: string): string[][] | undefined {
  if (!conf.includes('+') || configurations.has(conf)) return undefined;
  const names = [...configurations.keys()];
  return conf.split('+').map((member) => names.filter((name) => withExtended(configurations, [name]).has(member)));
}

/** What a configuration asks of a dependency. An intersection asks what all its members do. */
export function confsAsked(
  configurations: Configurations,
  dependency: IvyDependency,
  conf: string,
  requested: string,
): string[] {
  const members = intersected(configurations, conf);
  if (!members) return mappedConfs(dependency, conf, requested);
  const lists = members.map((names) => names.flatMap((name) => mappedConfs(dependency, name, requested)));
  const shared = lists.flat().filter((side) => lists.every((list) => list.includes(side) || list.includes('*')));
  const sides = [...new Set([...shared, ...(dependency.mapping.get(conf) ?? [])])];
  return sides.length || !dependency.mapping.get('*')?.some((side) => side.startsWith('@'))
    ? sides
    : mappedConfs(dependency, conf, requested);
}

/** `*` is every public configuration, and `*!a!b` all but those. */
function withoutWildcard(configurations: Configurations, conf: string): string[] {
  if (!conf.startsWith('*')) return commaList(conf);
  const members = groupMembers(configurations, conf);
  if (members) return members;
  const barred = conf.split('!');
  return publicConfs(configurations).filter((name) => !barred.includes(name));
}

/** The right side of a mapping, with a wildcard spelled out where the module's configurations are known. */
export function spelledOut(configurations: Configurations | undefined, confs: readonly string[]): readonly string[] {
  const [only = ''] = confs;
  return configurations && confs.length === 1 && only.startsWith('*') ? withoutWildcard(configurations, only) : confs;
}

/** The configurations that one asked for stands for: `x(y)` is `x` where that is public, and else `y`. */
export function actualConfs(configurations: Configurations, conf: string): string[] {
  const [, preferred, fallback = conf] = /^(.+)\((.*)\)$/.exec(conf) ?? [];
  return preferred && configurationNamed(configurations, preferred)?.isPublic
    ? [preferred]
    : withoutWildcard(configurations, fallback);
}

import { nameOf, withForwardSlashes } from '../../util/paths';
import type { BuildState } from './build-state';
import { flagOf, valueOf, type Task } from './task';

/** Undefined where only a running build could tell. */
export type Names = readonly string[] | undefined;

export function joined(parts: readonly Names[]): Names {
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

function aroundStar(pattern: string): [before: string, after: string | undefined] {
  const star = pattern.lastIndexOf('*');
  return star < 0 ? [pattern, undefined] : [pattern.slice(0, star), pattern.slice(star + 1)];
}

function byGlob(mapper: Task, name: string, change = (middle: string): string => middle): Names {
  const comparable = (text: string): string => {
    const slashed = flagOf(mapper, 'handledirsep') ? withForwardSlashes(text) : text;
    return flagOf(mapper, 'casesensitive', true) ? slashed : slashed.toLowerCase();
  };
  const [start, end] = aroundStar(comparable(mapper.attributes.get('from') ?? ''));
  const rest = comparable(name).slice(start.length);
  if (!comparable(name).startsWith(start) || (end === undefined ? rest : !rest.endsWith(end))) return [];
  const [before, after] = aroundStar(mapper.attributes.get('to') ?? '');
  const middle = name.slice(start.length, name.length - (end?.length ?? 0));
  return [after === undefined ? before : before + change(middle) + after];
}

function byRegexp(mapper: Task, name: string, { patterns, properties }: BuildState): Names {
  const groups = patterns.find(mapper.attributes.get('from') ?? '', name, mapper);
  if (!groups) return groups === null ? [] : undefined;
  const escaped = (mark = ''): string => (/\d/.test(mark) ? (groups[Number(mark)] ?? '') : mark);
  return [properties.replace(mapper.attributes.get('to') ?? '', /\\(.)/gs, mapper.location, escaped)];
}

function byChain(mapper: Task, name: string, state: BuildState): Names {
  let names: Names = [name];
  for (const link of mapper.children) {
    if (!names?.length) break;
    names = joined(names.map((one) => mapped(link, one, state)));
  }
  return names;
}

/** What one of Ant's file mappers makes of a name. */
export function mapped(mapper: Task, name: string, state: BuildState): Names {
  const size = name.length + (mapper.attributes.get('from')?.length ?? 0) + (mapper.attributes.get('to')?.length ?? 0);
  if (valueOf(mapper, 'refid', 'classname') || !state.properties.affords(size, mapper.location)) return undefined;
  const ofChildren = (): Names[] => mapper.children.map((inner) => mapped(inner, name, state));
  switch (mapper.name === 'mapper' ? (valueOf(mapper, 'type') ?? 'composite') : mapper.name.replace(/mapper$/, '')) {
    case 'identity':
      return [name];
    case 'flatten':
      return [nameOf(name)];
    case 'merge':
      return [mapper.attributes.get('to') ?? ''];
    case 'glob':
      return byGlob(mapper, name);
    case 'package':
      return byGlob(mapper, name, (middle) => middle.replaceAll('/', '.'));
    case 'unpackage':
      return byGlob(mapper, name, (middle) => middle.replaceAll('.', '/'));
    case 'regexp':
      return byRegexp(mapper, name, state);
    case 'chained':
      return byChain(mapper, name, state);
    case 'composite':
      return joined(ofChildren());
    case 'firstmatch': {
      const answers = ofChildren().filter((names) => names?.length !== 0);
      return answers.length ? answers[0] : [];
    }
    default:
      return undefined;
  }
}

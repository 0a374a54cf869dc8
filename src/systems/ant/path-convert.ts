import { unique } from '../../util/collections';
import { resolvePath } from '../../util/paths';
import { pathIn, splitPath, type BuildState } from './build-state';
import { joined, mapped, type Names } from './mappers';
import { flagOf, nested, valueOf, type Task } from './task';

const isMapper = ({ name }: Task): boolean => name.endsWith('mapper');

/** The files that an element names outright. What a fileset holds depends on what the build has made by then. */
function filesOf(element: Task, state: BuildState): Names {
  if (valueOf(element, 'refid')) return undefined;
  if (element.name === 'filelist') {
    const folder = pathIn(state, valueOf(element, 'dir') ?? '');
    const listed = valueOf(element, 'files')?.match(/[^,\s]+/g) ?? [];
    const names = [...listed, ...nested(element, 'file').flatMap((file) => valueOf(file, 'name') ?? [])];
    return names.map((name) => resolvePath(folder, name));
  }
  if (!['path', 'pathelement', 'file'].includes(element.name)) return undefined;
  const written = [valueOf(element, 'location', 'file') ?? [], splitPath(valueOf(element, 'path'))].flat();
  const own = written.map((path) => pathIn(state, path));
  const all = joined([own, ...element.children.map((inner) => filesOf(inner, state))]);
  return all && unique(all);
}

/** The answer of `pathconvert`, by which a shared build file tells where the project that imports it lies. */
export function convertedPath(task: Task, state: BuildState): string | undefined {
  const sources = task.children.filter((part) => part.name !== 'map' && !isMapper(part));
  const files = valueOf(task, 'refid') ? undefined : joined(sources.map((source) => filesOf(source, state)));
  if (!files) return undefined;
  const mapper = task.children.find(isMapper);
  const kept = flagOf(task, 'preserveduplicates') ? files : unique(files);
  const names = mapper ? joined(kept.map((file) => mapped(mapper, file, state))) : kept;
  if (!names || (!names.length && !flagOf(task, 'setonempty', true))) return undefined;

  const system = valueOf(task, 'targetos');
  const isDos = !!system && system !== 'unix' && system !== 'tandem';
  const isListedAsDos = system ? isDos : state.context.environment.platform === 'win32';
  const folderMark = task.attributes.get('dirsep') ?? (isDos ? '\\' : '/');
  const listMark = task.attributes.get('pathsep') ?? (isListedAsDos ? ';' : ':');
  const prefixes = nested(task, 'map').map(({ attributes }) => [attributes.get('from'), attributes.get('to')]);
  const converted: string[] = [];
  for (const name of names) {
    const [from = '', to = ''] = prefixes.find(([prefix]) => prefix !== undefined && name.startsWith(prefix)) ?? [];
    const parts = (to + name.slice(from.length)).split('/');
    const size = to.length + name.length + parts.length * folderMark.length + listMark.length;
    if (!state.properties.affords(size, task.location)) return undefined;
    converted.push(parts.join(folderMark));
  }
  return converted.join(listMark);
}

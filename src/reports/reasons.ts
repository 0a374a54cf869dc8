import type { Impact } from '../impact/affected';
import type { Reason } from '../impact/reason';
import { relativePath } from '../util/paths';
import { positionOf, type Location } from '../model/source';
import { placeJson } from './json';

/** How a path is shown. */
export type PathNamer = (path: string) => string;

export const lineOf = (name: PathNamer, location: Location): string =>
  `${name(location.source.path)}:${positionOf(location).line}`;

export function reasonText(name: PathNamer, { kind, extent, subject, location, ...reason }: Reason): string {
  const file = name(reason.file);
  const place = location ? ` (${lineOf(name, location)})` : '';
  const forTests = extent === 'tests' ? ' for its tests' : '';
  switch (kind) {
    case 'holds':
      return `${file} changed${{ itself: ', which by itself reaches no other project', tests: ', which only its tests use', output: '', inherited: '' }[extent]}`;
    case 'reads':
      return `its build reads ${file}`;
    case 'uses':
      return `its build uses ${file}${extent === 'itself' ? ' for a check' : forTests}${place}`;
    case 'managed-version':
      return `${file} manages ${subject} differently, which is in its library tree`;
    case 'incomplete-tree':
      return `${file} manages other versions, and its library tree is not complete on disk`;
    case 'lies-above':
      return `${file} lies above it in its Gradle build, and a script may use it`;
    case 'new':
      return `${file} is new`;
    case 'joined-reactor':
      return `a module list now leads to ${file}`;
    case 'gained-need':
      return `it now needs ${subject}${forTests}${place}, after a change to ${file}`;
    case 'lost-need':
      return `it no longer gets ${subject} from the workspace, after a change to ${file}`;
    case 'missing-need':
      return `it asks for a project that is not there, and ${file} is gone`;
    case 'needs':
      return `it needs ${subject}${forTests}${place}, which ${file} affects`;
  }
}

export function reasonLines(root: string, { reasons }: Impact): string[] {
  return [...reasons].map(([{ id }, reason]) => `${id}: ${reasonText((path) => relativePath(root, path), reason)}`);
}

export function reasonsJson(root: string, { reasons }: Impact): object[] {
  return [...reasons].map(([{ id }, reason]) => ({
    id,
    kind: reason.kind,
    extent: reason.extent,
    file: relativePath(root, reason.file),
    subject: reason.subject,
    declaration: reason.location && placeJson(root, reason.location),
    message: reasonText((path) => relativePath(root, path), reason),
  }));
}

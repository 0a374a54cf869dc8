import type { Problem } from '../../model/problem';
import { wholeFile, type Location } from '../../model/source';
import { compareText, groupBy } from '../../util/collections';
import { nameOf } from '../../util/paths';
import { counted, listed } from '../../util/wording';
import type { SystemInput } from '../build-system';
import { MARKS, UNREAD_TOOLS } from './build-files';
import { unreadContainers } from './containers';

export const UNREAD_BUILD = 'unread-build';

interface Unread {
  /** Such as "the sbt build". */
  readonly what: string;
  readonly location: Location;
}

function unreadBuilds({ found, facts }: SystemInput): Unread[] {
  return [...UNREAD_TOOLS].flatMap(([fileName, tool]) => {
    const mark = MARKS.get(fileName);
    return found(fileName)
      .filter((path) => !mark || mark.test(facts.source(path).value?.text ?? '?'))
      .map((path) => ({ what: `the build for ${tool}`, location: wholeFile(path) }));
  });
}

const depthOf = ({ location }: Unread): number => location.source.path.split('/').length;

/** One warning for all that may say more about the workspace than Buildmap reads. `input` has every system's modules. */
export function unreadBuildProblems(input: SystemInput): Problem[] {
  const containers = unreadContainers(input).map(({ id, location }) => ({
    what: `the class path container ${id}`,
    location,
  }));
  const [first, ...others] = [...unreadBuilds(input), ...containers].sort(
    (a, b) => depthOf(a) - depthOf(b) || compareText(a.location.source.path, b.location.source.path),
  );
  if (!first) return [];
  const kinds = [...groupBy([first, ...others], ({ what }) => what)].map(([what, places]) => {
    const files = [...new Set(places.map(({ location }) => location.source.path))];
    const names = listed([...new Set(files.map(nameOf))], 2);
    return `${what} (${files.length > 1 ? `${names}, ${counted(files.length, 'file')}` : names})`;
  });
  return [
    {
      severity: 'warning',
      code: UNREAD_BUILD,
      message: `Buildmap does not read ${listed(kinds, Infinity)}, so the graph may lack projects or edges`,
      location: first.location,
      related: others.map(({ what, location }) => ({ message: `Not read: ${what}`, location })),
    },
  ];
}

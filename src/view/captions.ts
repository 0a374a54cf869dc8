import { counted, grouped } from '../util/wording';
import { arrowKey, type Box } from './boxes';
import { MARKS, type Mark } from './marks';
import { linksAmong, type Vertex } from './network';
import type { Extent } from './scope';

type Captions = Pick<Box, 'caption' | 'briefCaption' | 'mark'>;

const countOfFirst = (marks: readonly Mark[]): number => marks.filter((mark) => mark === marks[0]).length;

/** What a group says of the marked or affected things that it holds. Undefined where it holds none. */
export function findingsIn(
  members: readonly Vertex[],
  { marks }: Extent,
  affected: ReadonlySet<string>,
): Captions | undefined {
  function share(count: number, word: string, mark?: Mark): Captions {
    const briefCaption = `${grouped(count)} of ${grouped(members.length)}`;
    return { caption: `${briefCaption} ${word}`, briefCaption, mark };
  }
  const reached = members.filter(({ id }) => affected.has(id)).length;
  if (reached) return share(reached, 'affected');
  if (!marks) return undefined;

  const ofProjects = members.flatMap(({ id }) => marks.get(id) ?? []);
  if (ofProjects[0]) return share(countOfFirst(ofProjects), MARKS[ofProjects[0]].word, ofProjects[0]);
  const ofEdges = linksAmong(members).flatMap(({ from, to }) => marks.get(arrowKey(from.id, to.id)) ?? []);
  return ofEdges[0] && { caption: `${counted(countOfFirst(ofEdges), 'edge')} ${MARKS[ofEdges[0]].word}` };
}

import { counted, listed } from '../util/wording';
import type { Revision } from './revise';

export const NOTHING_TO_IMPORT =
  'No project set was made: Eclipse can import only projects that have a .project and a git remote, and there is none.';

/** A sentence for the entries that come, and one for those that go. */
export function changesOf({ added, removed }: Revision, state: 'done' | 'to do', mostNames = Infinity): string[] {
  const sentence = (verb: string, names: readonly string[]): string[] =>
    names.length ? [`${verb} ${counted(names.length, 'entry', 'entries')}: ${listed(names, mostNames)}.`] : [];
  return [
    ...sentence(
      state === 'done' ? 'Added' : 'Would add',
      added.map(({ id }) => id),
    ),
    ...sentence(state === 'done' ? 'Dropped' : 'Would drop', removed),
  ];
}

import { groupBy } from '../../util/collections';
import { UserError } from '../../model/problem';
import { counted } from '../../util/wording';
import type { Failure } from '../remote';

const MOST_LINES = 20;

/** Some libraries could not be had. All that could are stored. */
export class FetchError extends UserError {
  /** The address of a repository that answered 401. */
  readonly wantsCredentials: string | undefined;

  constructor(
    lines: readonly string[],
    failures: readonly Failure[],
    readonly warnings: readonly string[],
  ) {
    const hidden = lines.length - MOST_LINES;
    super(
      [...lines.slice(0, MOST_LINES), ...(hidden > 0 ? [`And ${counted(hidden, 'more failure')}.`] : [])].join('\n'),
    );
    this.wantsCredentials = failures.find(({ fault }) => fault.details.status === 401)?.remote.address;
  }
}

/** One line for each repository and cause, however many files met it. */
export function failureLines(failures: readonly Failure[]): string[] {
  const byCause = groupBy(failures, ({ remote, fault }) => `${remote.address}\n${fault.message}`);
  return [...byCause.values()].flatMap(([first, ...others]) => {
    const more = others.length ? ` and ${counted(others.length, 'more file')}` : '';
    return first ? `Cannot download ${first.remote.addressOf(first.path)}${more}: ${first.fault.message}.` : [];
  });
}

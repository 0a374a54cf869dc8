import { version } from '../../package.json';
import { unique } from '../util/collections';
import { childPath, relativePath } from '../util/paths';
import type { Problem } from '../model/problem';
import { positionAt, type Location } from '../model/source';

const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;
const ROOT_ID = 'WORKSPACE';

const uriPath = (path: string): string => path.split('/').map(encodeURIComponent).join('/');

function physicalLocation(root: string, { source, start, end }: Location): object {
  const first = positionAt(source, start);
  const last = positionAt(source, end);
  return {
    artifactLocation: { uri: uriPath(relativePath(root, source.path)), uriBaseId: ROOT_ID },
    region: { startLine: first.line, startColumn: first.column, endLine: last.line, endColumn: last.column },
  };
}

/** In a SARIF message, square brackets make a link. */
function message(text: string): object {
  return { text: text.replace(/\[(.*?)\](?=\()/g, '\\[$1\\]') };
}

/** SARIF 2.1.0, which code review tools show beside the changed lines. */
export function sarifLog(root: string, problems: readonly Problem[]): object {
  const codes = unique(problems.map(({ code }) => code));
  const results = problems.map((problem) => ({
    ruleId: problem.code,
    ruleIndex: codes.indexOf(problem.code),
    level: LEVELS[problem.severity],
    message: message(problem.message),
    locations: [{ physicalLocation: physicalLocation(root, problem.location) }],
    relatedLocations: problem.related?.map((related, id) => ({
      id,
      message: message(related.message),
      physicalLocation: physicalLocation(root, related.location),
    })),
  }));
  const rootUri = `file://${uriPath(childPath(root, '').replace(/^(?!\/)/, '/'))}`;
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'Buildmap', version, rules: codes.map((id) => ({ id })) } },
        originalUriBaseIds: { [ROOT_ID]: { uri: rootUri } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
}

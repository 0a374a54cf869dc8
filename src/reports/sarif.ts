import { version } from '../../package.json';
import { groupBy } from '../util/collections';
import { fileUrlOf } from '../util/file-url';
import { childPath, isInside, relativePath } from '../util/paths';
import type { Problem } from '../model/problem';
import { positionAt, type Location } from '../model/source';
import { explanationOf } from './problem-explanations';

const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;
const ROOT_ID = 'WORKSPACE';

const uriPath = (path: string): string => path.split('/').map(encodeURIComponent).join('/');

function physicalLocation(root: string, { source, start, end }: Location): object {
  const first = positionAt(source, start);
  const last = positionAt(source, end);
  return {
    artifactLocation: isInside(root, source.path)
      ? { uri: uriPath(relativePath(root, source.path)), uriBaseId: ROOT_ID }
      : { uri: fileUrlOf(source.path) },
    region: { startLine: first.line, startColumn: first.column, endLine: last.line, endColumn: last.column },
  };
}

/** In a SARIF message, square brackets make a link. */
function message(text: string): object {
  return { text: text.replace(/\[(.*?)\](?=\()/g, '\\[$1\\]') };
}

/** GitHub's code scanning requires both descriptions and the help. */
function rule(code: string, found: readonly Problem[]): object {
  const { title, description, help } = explanationOf(code);
  const severity = (['error', 'warning'] as const).find((each) => found.some((problem) => problem.severity === each));
  return {
    id: code,
    shortDescription: { text: title },
    fullDescription: { text: description },
    help: { text: help },
    defaultConfiguration: { level: LEVELS[severity ?? 'info'] },
  };
}

/** SARIF 2.1.0, which code review tools show beside the changed lines. They take paths from the repository's `root`. */
export function sarifLog(root: string, problems: readonly Problem[]): object {
  const byCode = groupBy(problems, ({ code }) => code);
  const codes = [...byCode.keys()];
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
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'Buildmap', version, rules: [...byCode].map(([code, found]) => rule(code, found)) } },
        originalUriBaseIds: { [ROOT_ID]: { uri: fileUrlOf(childPath(root, '')) } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
}

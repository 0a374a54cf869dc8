import { impactOf } from '../../src/impact/affected';
import { idsOf } from '../../src/reports/json';
import { reasonLines } from '../../src/reports/reasons';
import { finish } from '../../src/util/steps';
import { ROOT } from '../support/memory-files';
import { workspaceOf } from '../support/workspace';

type Texts = Record<string, string>;
/** A new text, a replacement in the old one, or undefined to delete the file. */
type Edits = Record<string, string | [string, string] | undefined>;

export function workspacesAround(texts: Texts, edits: Edits) {
  const edited = Object.entries(edits).map(([path, edit]) => {
    if (!Array.isArray(edit)) return [path, edit];
    if (!texts[path]!.includes(edit[0])) throw new Error(`${path} lacks ${edit[0]}`);
    return [path, texts[path]!.replace(edit[0], () => edit[1])];
  });
  const after = Object.entries<string>({ ...texts, ...Object.fromEntries(edited) }).filter(
    ([, text]) => text !== undefined,
  );
  const paths = Object.keys(edits).map((path) => `${ROOT}/${path}`);
  return { base: workspaceOf(texts), workspace: workspaceOf(Object.fromEntries(after)), paths };
}

function impactOfEdits(texts: Texts, edits: Edits) {
  const { workspace, ...since } = workspacesAround(texts, edits);
  return finish(impactOf(workspace, { since }));
}

/** The ids in build order, with spaces between them. */
export const affectedByEdits = (texts: Texts, edits: Edits) => idsOf(impactOfEdits(texts, edits).affected).join(' ');

export const reasonsForEdits = (texts: Texts, edits: Edits) => reasonLines(ROOT, impactOfEdits(texts, edits));

export function affectedBy(texts: Texts, path: string) {
  return idsOf(finish(impactOf(workspaceOf(texts), { given: [`${ROOT}/${path}`] })).affected).join(' ');
}

export const coordinates = (name: string, version = '1', group = 'g') =>
  `<groupId>${group}</groupId><artifactId>${name}</artifactId>${version && `<version>${version}</version>`}`;

export const plugin = (name: string, configuration: string, goal = 'run') =>
  `<build><plugins><plugin><artifactId>${name}</artifactId><executions><execution><goals><goal>${goal}</goal></goals>
  <configuration>${configuration}</configuration></execution></executions></plugin></plugins></build>`;

import { applyEdits, modify } from 'jsonc-parser';
import { compareText } from '../util/collections';
import { childPath } from '../util/paths';
import { UserError } from '../model/problem';
import { SETTINGS_FILE } from '../model/settings';
import { lineEndOf, type TextEdit } from '../model/source';
import type { Project, Workspace } from '../model/workspace';
import { standingOf } from './accepted-cycles';

/** Records cycles in `buildmap.json`, which need not exist. A grown cycle's entry is replaced; the rest stays as it is. */
export function acceptanceEdit(workspace: Workspace, cycles: readonly (readonly Project[])[]): TextEdit {
  const path = childPath(workspace.roots[0], SETTINGS_FILE);
  const source = workspace.facts.source(path).value ?? { path, text: '' };
  const fault = workspace.problems.find(
    ({ severity, location }) => severity === 'error' && location.source.path === path,
  );
  if (fault) throw new UserError(`Mend ${SETTINGS_FILE} first. ${fault.message}`, fault.location);

  const indentation = /^[ \t]+(?=")/m.exec(source.text)?.[0] ?? '  ';
  const formattingOptions = {
    insertSpaces: !indentation.includes('\t'),
    tabSize: indentation.length,
    eol: lineEndOf(source),
  };
  const replaceable = new Map(workspace.settings.acceptedCycles.map((entry, position) => [entry, position]));
  let text = source.text || '{\n  "version": 1\n}\n';
  for (const cycle of cycles) {
    const { entry } = standingOf(workspace, cycle);
    const isShared = workspace.cycles.some((other) => other !== cycle && standingOf(workspace, other).entry === entry);
    const position = entry && !isShared ? replaceable.get(entry) : undefined;
    const ids = cycle.map(({ id }) => id).sort(compareText);
    text = applyEdits(text, modify(text, ['acceptedCycles', position ?? -1], ids, { formattingOptions }));
  }
  return { source, start: 0, end: source.text.length, newText: text };
}

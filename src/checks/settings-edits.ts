import { applyEdits, modify, type JSONPath } from 'jsonc-parser';
import { globOf } from '../indexer/exclusion';
import { childPath } from '../util/paths';
import { UserError } from '../model/problem';
import { SETTINGS_FILE, type ChosenSeverity } from '../model/settings';
import { lineEndOf, type TextEdit } from '../model/source';
import type { Workspace } from '../model/workspace';

/** An index of -1 appends to a list. */
export type SettingChange = readonly [path: JSONPath, value: unknown];

/** Changes `buildmap.json`, which need not exist. Its comments and its layout stay. */
export function settingsEdit(workspace: Workspace, changes: readonly SettingChange[]): TextEdit {
  const path = childPath(workspace.roots[0], SETTINGS_FILE);
  const source = workspace.facts.source(path).value ?? { path, text: '' };
  const fault = workspace.unmergedProblems.find(
    ({ severity, location }) => severity === 'error' && location.source.path === path,
  );
  if (fault) throw new UserError(`Mend ${SETTINGS_FILE} first. ${fault.message}`, fault.location);

  const indentation = /^[ \t]+(?=")/m.exec(source.text)?.[0] ?? '  ';
  const formattingOptions = {
    insertSpaces: !indentation.includes('\t'),
    tabSize: indentation.length,
    eol: lineEndOf(source),
  };
  let text = source.text || '{\n  "version": 1\n}\n';
  for (const [setting, value] of changes) text = applyEdits(text, modify(text, setting, value, { formattingOptions }));
  return { source, start: 0, end: source.text.length, newText: text };
}

export function severityEdit(workspace: Workspace, code: string, severity: ChosenSeverity['severity']): TextEdit {
  return settingsEdit(workspace, [[['severities', code], severity]]);
}

export function folderEdit(workspace: Workspace, setting: 'exclude' | 'include', folder: string): TextEdit {
  return settingsEdit(workspace, [[[setting, -1], globOf(workspace.roots, folder)]]);
}

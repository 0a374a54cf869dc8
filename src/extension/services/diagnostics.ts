import * as vscode from 'vscode';
import { groupBy } from '../../util/collections';
import { LIMITS } from '../../model/limits';
import type { Problem, Severity } from '../../model/problem';
import { counted } from '../../util/wording';
import { editorLocationOf, rangeOf, uriOf } from './places';

export const DIAGNOSTIC_SOURCE = 'Buildmap';

const SEVERITIES: Readonly<Record<Severity, vscode.DiagnosticSeverity>> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
};

export function diagnosticOf({ severity, code, message, location, related }: Problem): vscode.Diagnostic {
  const relatedInformation = related?.map(
    (each) => new vscode.DiagnosticRelatedInformation(editorLocationOf(each.location), each.message),
  );
  const diagnostic = new vscode.Diagnostic(rangeOf(location), message, SEVERITIES[severity]);
  return Object.assign(diagnostic, { source: DIAGNOSTIC_SOURCE, code, relatedInformation });
}

function withinLimit(problems: readonly Problem[]): readonly Problem[] {
  const most = LIMITS.problemsShown;
  const gravestFirst = problems.toSorted((a, b) => SEVERITIES[a.severity] - SEVERITIES[b.severity]);
  const firstHidden = gravestFirst[most];
  if (!firstHidden) return problems;
  const hidden = counted(problems.length - most, 'more problem');
  const message = `${hidden} past the limit of ${most}; "buildmap check --format json" lists them`;
  const notice: Problem = { severity: 'info', code: 'too-many-problems', message, location: firstHidden.location };
  return [...gravestFirst.slice(0, most), notice];
}

/** Replaces all that `collection` shows. */
export function showProblems(collection: vscode.DiagnosticCollection, problems: readonly Problem[]): void {
  const byFile = groupBy(withinLimit(problems), ({ location }) => location.source.path);
  const entries: [vscode.Uri, vscode.Diagnostic[] | undefined][] = [];
  collection.forEach((uri) => entries.push([uri, undefined]));
  for (const [path, inFile] of byFile) entries.push([uriOf(path), inFile.map(diagnosticOf)]);
  collection.set(entries);
}

import type { MarkedScope } from './marks';
import type { LibraryData, Snapshot } from './snapshot';
import type { Scope } from './state';
import { PROJECT_SET_REVISIONS, type ProjectSetRevision } from './project-sets';

export const EXPORT_EXTENSIONS = { png: 'png', svg: 'svg', dot: 'dot', mermaid: 'mmd', graphml: 'graphml' } as const;
export type ExportFormat = keyof typeof EXPORT_EXTENSIONS;

/** What an exported page holds. */
export interface Exported extends Snapshot {
  readonly opensOn?: Scope;
}

export type ToPage =
  | { readonly type: 'snapshot'; readonly snapshot: Snapshot }
  | { readonly type: 'reveal'; readonly id: string }
  | { readonly type: 'scope'; readonly scope: Scope }
  /** Brings the marked scope with this `source` up to date, wherever the page still has it, and moves nothing. */
  | { readonly type: 'marks'; readonly scope: MarkedScope }
  | { readonly type: 'libraries'; readonly id: string; readonly libraries: readonly LibraryData[] };

export type FromPage =
  | { readonly type: 'ready' | 'exportPage' }
  | { readonly type: 'open'; readonly file: string; readonly line: number; readonly column: number }
  | { readonly type: 'showDependents' | 'showDependencies' | 'showCut' | 'wantLibraries'; readonly id: string }
  | { readonly type: 'reviseProjectSet'; readonly file: string; readonly revision: ProjectSetRevision }
  | { readonly type: 'writeProjectSet'; readonly name: string; readonly ids: readonly string[] }
  /** A PNG's content is in base64. */
  | { readonly type: 'export'; readonly format: ExportFormat; readonly content: string };

type Check = (value: unknown, knownFiles: readonly string[]) => boolean;

const isText: Check = (value) => typeof value === 'string';
const isTextList: Check = (value) => Array.isArray(value) && value.every((item) => typeof item === 'string');
const isRevision: Check = (value) => PROJECT_SET_REVISIONS.some((revision) => revision === value);
const isKnownFile: Check = (value, knownFiles) => knownFiles.some((file) => file === value);
const isCount: Check = (value) => Number.isSafeInteger(value) && Number(value) > 0;
const isFormat: Check = (value) => typeof value === 'string' && Object.hasOwn(EXPORT_EXTENSIONS, value);

const FIELDS: Record<FromPage['type'], Record<string, Check>> = {
  ready: {},
  exportPage: {},
  open: { file: isKnownFile, line: isCount, column: isCount },
  showDependents: { id: isText },
  showDependencies: { id: isText },
  showCut: { id: isText },
  wantLibraries: { id: isText },
  reviseProjectSet: { file: isKnownFile, revision: isRevision },
  writeProjectSet: { name: isText, ids: isTextList },
  export: { format: isFormat, content: isText },
};

/** The page shows text from any repository, so the extension takes nothing from it on trust. */
export function isFromPage(message: unknown, knownFiles: readonly string[]): message is FromPage {
  const fields = Object(message) as Record<string, unknown>;
  const checks = Object.entries(FIELDS).find(([type]) => type === fields.type)?.[1];
  return checks !== undefined && Object.entries(checks).every(([name, check]) => check(fields[name], knownFiles));
}

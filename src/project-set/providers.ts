export const GIT_PROVIDER = 'org.eclipse.egit.core.GitProvider';

/**
 * What a reference holds: EGit's `url` and `folder` in the clone, or the project's `name` and its `path`
 * on the server. No grammar has any escaping, and the name is not always last.
 */
type FieldName = 'url' | 'folder' | 'name' | 'path';

export interface Field {
  /** Without white space around it. */
  readonly text: string;
  /** Offsets into the reference. */
  readonly start: number;
  readonly end: number;
}

export type Fields = Readonly<Partial<Record<FieldName, Field>>>;

interface Grammar {
  readonly pattern: RegExp;
  readonly separator: string;
}

// CVS and Subclipse drop empty fields. Perforce takes its keys in any order.
const GRAMMARS = new Map<string, Grammar>([
  [GIT_PROVIDER, { separator: ',', pattern: /^[^,]*,(?<url>[^,]+),[^,]*,(?<folder>[^,]*),*$/d }],
  [
    'org.eclipse.team.cvs.core.cvsnature',
    { separator: ',', pattern: /^[^,]+,+[^,]+,+(?<path>[^,]+),+(?<name>[^,]+)/d },
  ],
  [
    'org.tigris.subversion.subclipse.core.svnnature',
    { separator: ',', pattern: /^[^,]+,+(?<path>[^,]+),+(?<name>[^,]+)/d },
  ],
  ['org.eclipse.team.svn.core.svnnature', { separator: ',', pattern: /^[^,]*,(?<path>[^,]+),(?<name>[^,]+)/d }],
  [
    'com.vectrace.MercurialEclipse.team.MercurialTeamProvider',
    { separator: '|', pattern: /^[^|]*\|(?<name>[^|]+)\|(?:[^|]*\|(?=[^|]))?(?<path>[^|]*)/d },
  ],
  [
    'com.perforce.team.core.PerforceTeamProvider',
    { separator: ';', pattern: /^(?=(?:(?:.*;)?\s*NAME=(?<name>[^;]+))?)(?:(?:.*;)?\s*PATH=(?<path>[^;]+))?/ds },
  ],
  ['com.microsoft.tfs.client.eclipse.TFSRepositoryProvider', { separator: ';', pattern: /^[^;]*;(?<path>[^;]+)/d }],
]);

/** Empty for a provider that is not known, and for a reference that does not follow its provider's grammar. */
export function fieldsOf(provider: string, reference: string): Fields {
  const spans = GRAMMARS.get(provider)?.pattern.exec(reference)?.indices?.groups ?? {};
  const fields: Record<string, Field> = {};
  for (const [name, span] of Object.entries<[number, number] | undefined>(spans)) {
    if (span) fields[name] = { text: reference.slice(...span).trim(), start: span[0], end: span[1] };
  }
  return fields;
}

export function isMalformed(provider: string, reference: string): boolean {
  return GRAMMARS.get(provider)?.pattern.test(reference) === false;
}

export function fitsInField(provider: string, text: string): boolean {
  const separator = GRAMMARS.get(provider)?.separator;
  return !separator || !text.includes(separator);
}

/** The folders of a path or URL. Perforce ends a path with `/...`. */
export function pathSegments(path: string): string[] {
  return path.split(/[/\\]/).filter((segment) => !['', '.', '...'].includes(segment));
}

const MARKS = String.raw`,;|/\\:=@#?&"'<>()[\]{}*!$^%`;
const PART = new RegExp(`[^${MARKS}]+`, 'g');

/** What may be a project's name in a reference of unknown grammar. */
export function partsOf(reference: string): string[] {
  const parts = reference.replaceAll('%20', ' ').match(PART) ?? [];
  return parts.map((part) => part.trim());
}

/** Replaces whole parts only, so that `core` leaves `core-tests` and `core.example.org` alone. */
export function withPartsReplaced(reference: string, replacements: ReadonlyMap<string, string>): string {
  return reference.replace(PART, (part) => replacements.get(part) ?? part);
}

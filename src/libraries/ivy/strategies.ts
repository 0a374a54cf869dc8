import { compareText } from '../../util/collections';
import { isTrue } from '../../systems/ivy/attributes';
import { commaList } from '../../util/comma-list';
import type { IvyDescriptor } from '../../systems/ivy/descriptor';
import { compareRevisions, USUAL_WORD_RANKS } from '../../systems/ivy/revisions';
import type { Definition, IvySettings } from '../../systems/ivy/settings/settings';

export interface Dated {
  readonly revision: string;
  /** `yyyyMMddHHmmss`. */
  readonly publication?: IvyDescriptor['publication'];
}

/** Positive where the first is the later. */
export type LatestStrategy = (a: Dated, b: Dated) => number;

export type ConflictManager =
  | { readonly kind: 'all' }
  | { readonly kind: 'fixed'; readonly revisions: readonly string[] }
  | { readonly kind: 'latest' | 'compatible' | 'strict'; readonly latest: LatestStrategy };

function wordRanksOf(definition: Definition | undefined): ReadonlyMap<string, number> {
  if (!definition) return USUAL_WORD_RANKS;
  const keepsUsual = isTrue(definition.attributes.get('usedefaultspecialmeanings'), true);
  const ranks = new Map(keepsUsual ? USUAL_WORD_RANKS : []);
  for (const { attributes } of definition.children)
    ranks.set(attributes.get('name')?.toLowerCase() ?? '', Number(attributes.get('value')) || 0);
  return ranks;
}

export function latestStrategy(settings: IvySettings, given?: string): LatestStrategy {
  const name = given && given !== 'default' ? given : (settings.defaults.get('defaultLatestStrategy') ?? '');
  const definition = settings.strategies.get(name);
  const kind = definition?.tag ?? name;
  if (kind === 'latest-lexico') return (a, b) => compareText(a.revision, b.revision);
  const ranks = wordRanksOf(definition);
  const byRevision: LatestStrategy = (a, b) => compareRevisions(a.revision, b.revision, ranks);
  if (kind !== 'latest-time') return byRevision;
  return (a, b) => (a.publication && b.publication && compareText(a.publication, b.publication)) || byRevision(a, b);
}

/** `manager` is a name, or the revisions to keep. Ivy's default takes the latest revision. */
export function conflictManager(
  settings: IvySettings,
  manager: string | readonly string[] = 'default',
): ConflictManager {
  if (typeof manager !== 'string') return { kind: 'fixed', revisions: manager };
  const definition = settings.strategies.get(manager);
  const kind = definition?.tag ?? manager;
  if (kind === 'all' || kind === 'no-cm') return { kind: 'all' };
  if (kind === 'fixed-cm') return { kind: 'fixed', revisions: commaList(definition?.attributes.get('revs')) };
  const isStrategy = manager === 'latest-time' || manager === 'latest-revision';
  const latest = latestStrategy(settings, isStrategy ? manager : definition?.attributes.get('latest'));
  if (kind === 'latest-compatible' || kind === 'compatible-cm') return { kind: 'compatible', latest };
  return { kind: kind === 'strict' || kind === 'strict-cm' ? 'strict' : 'latest', latest };
}

import { commaList } from '../../util/comma-list';
import { unique } from '../../util/collections';
import { ALL_CONFS, groupMembers, NONE, type ConfMapping, type Configurations, type IvyDependency } from './descriptor';
import type { ModuleId } from './ids';

/** The attributes of `<configurations>` and `<dependencies>` that complete a dependency's `conf`. */
export interface MappingDefaults {
  readonly conf?: string | undefined;
  readonly mapping?: string | undefined;
  readonly overrides?: boolean | undefined;
}

export const ALL_TO_ALL: ConfMapping = new Map([['*', ALL_CONFS]]);

/** `*` on the left adds to every configuration but those named with `!`; `%` stands for those not named at all. */
function rightSidesOf(mapping: ConfMapping, conf: string): string[] {
  const sides = unique([...(mapping.get(conf) ?? mapping.get('%') ?? NONE), ...(mapping.get('*') ?? NONE)]);
  const barred = mapping.has('*') ? mapping.get(`!${conf}`) : undefined;
  return barred ? sides.filter((side) => !barred.includes(side)) : sides;
}

/** Reads `a,b->x,y;c`. */
export function parseMapping(text: string, defaults: MappingDefaults = {}, own?: Configurations): ConfMapping {
  const usual = defaults.mapping === undefined ? undefined : parseMapping(defaults.mapping);
  const mapping = new Map<string, string[]>();
  const clauses = new Set(text.split(';').map((clause) => clause.trim()));
  for (const clause of clauses) {
    const [left, right] = clause.split('->');
    for (const conf of commaList(left).flatMap((written) => groupMembers(own, written) ?? [written])) {
      const sides = right ? commaList(right) : usual ? rightSidesOf(usual, conf) : NONE;
      mapping.set(conf, unique([...(mapping.get(conf) ?? NONE), ...(sides.length ? sides : [conf])]));
    }
    if (!defaults.overrides) continue;
    for (const conf of own?.values() ?? NONE) if (conf.extends.includes(clause)) clauses.add(conf.name);
  }
  return mapping;
}

function attributeOf(id: ModuleId, name: string): string | undefined {
  if (['org', 'organisation', 'organization'].includes(name)) return id.organisation;
  if (name === 'module') return id.name;
  return name === 'revision' || name === 'branch' ? id[name] : id.extra?.get(name.replace(/^.*:/, ''));
}

/** `[org=acme]x` is `x` for a dependency with that attribute, and nothing for others. */
function withoutCondition(side: string, id: ModuleId): string[] {
  const [, name, negation, value = '', conf = ''] = /^\[([^=!\]]*)(!?)=([^\]]*)\](.*)$/.exec(side) ?? [];
  if (name === undefined) return [side];
  return (attributeOf(id, name.trim()) === value.trim()) === !negation ? [conf] : [];
}

/**
 * What `conf` asks of the dependency. `requested` is the configuration that was asked for, which may extend `conf`.
 * Fallbacks, `x(y)`, and the wildcard, `*` or `*!x!y`, are left for whoever knows the dependency's descriptor.
 */
export function mappedConfs({ mapping, id }: IvyDependency, conf: string, requested = conf): string[] {
  const sides = rightSidesOf(mapping, conf)
    .flatMap((side) => withoutCondition(side, id))
    .map((side) => side.replace(/^[@#](?=$|[(+])/, (mark) => (mark === '@' ? conf : requested)));
  return sides.includes('*') ? [['*', ...sides.filter((side) => side.startsWith('!'))].join('')] : unique(sides);
}

import { numbered, snapshotOf } from '../view/support';

const range = (count: number, nameOf: (n: number) => string) => Array.from({ length: count }, (_, n) => nameOf(n));
const each = (ids: string[], needs: string[]) => Object.fromEntries(ids.map((id) => [id, needs]));

export const CONNECTORS = range(90, (n) => `connectors/c${n}`);

/** Three versions side by side on a core, whose tests reach across, and many connectors on one API. */
export const SERVER = {
  parent: [],
  'core/util': ['^parent'],
  'core/io': ['core/util', '^parent'],
  'core/http': ['core/io', '^parent'],
  ...each(
    range(12, (n) => `v1/p${n}`),
    ['core/http', '^parent'],
  ),
  ...each(
    range(12, (n) => `v2/p${n}`),
    ['core/http', '?v1/p0', '^parent'],
  ),
  ...each(
    range(12, (n) => `v3/p${n}`),
    ['core/http', '?v2/p0', '^parent'],
  ),
  'connectors/api': ['core/io'],
  ...each(CONNECTORS, ['connectors/api']),
  ...each(
    range(6, (n) => `tools/t${n}`),
    ['core/util'],
  ),
  assembly: [...CONNECTORS.slice(0, 30), 'v3/p1'],
};

export const server = (change: Record<string, string[]> = {}) => snapshotOf({ ...SERVER, ...change });

/** 44 projects in one folder, 22 levels deep. */
export const tower = () =>
  snapshotOf(
    numbered(
      44,
      (n) => `p${n}`,
      (n) => (n < 2 ? [] : [n - 2, n - 2 + (n % 2 ? -1 : 1)]),
    ),
  );

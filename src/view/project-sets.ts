import { counted } from '../util/wording';
import type { MarkedScope } from './marks';
import type { ProjectSetData } from './snapshot';

export const PROJECT_SET_REVISIONS = ['sort', 'sync', 'addLacking'] as const;
export type ProjectSetRevision = (typeof PROJECT_SET_REVISIONS)[number];

/** A project set's projects, with a mark on those that it needs but lacks. */
export function projectSetScope(path: string, { listed, lacking }: ProjectSetData): MarkedScope {
  const verdict = lacking.length ? `lacks ${lacking.length} that they need` : 'all that they need';
  return {
    kind: 'marked',
    source: path,
    summary: listed.length
      ? `${path} lists ${counted(listed.length, 'project')}, and ${verdict}`
      : `${path} lists no project of this workspace`,
    ids: listed,
    projects: lacking.map((id) => ({ id, mark: 'lacking' })),
    edges: [],
  };
}

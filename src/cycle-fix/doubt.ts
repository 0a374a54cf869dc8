import type { Edge, Project } from '../model/workspace';

/**
 * - `purpose`: the declaration is for packaging or run time.
 * - `packaging`: the project has no sources, so it may be there to pack what it gets.
 * - `contents`: the target has no sources, so it is there for something else.
 * - `mention`: a string or a resource names a type or a package.
 * - `discovery`: something works by being on the class path.
 * - `library`: an import fits a library or generated code that would go, and nothing that stays.
 * - `unseen`: the project may generate code, which is not there to read.
 * - `guess`: something may rely on it, and nothing says that it does.
 * - `unread`: files or projects were not looked at.
 */
export type DoubtKind =
  'purpose' | 'packaging' | 'contents' | 'mention' | 'discovery' | 'library' | 'unseen' | 'guess' | 'unread';

/** Why a dependency may be needed, though no compiler is seen to need it. */
export interface Doubt {
  readonly kind: DoubtKind;
  /** The one that may need something. */
  readonly project: Project;
  /** The one of which it may need something, where that is known. */
  readonly about?: Project | undefined;
  /** The file that gives rise to it, if one does. */
  readonly path?: string | undefined;
  readonly text: string;
}

/** How sure it is that an edge is the one whose coming made the cycle, so that the workspace has never built with it. */
export type Closing = 'certain' | 'likely' | 'open';

/** Nothing can have come to rely on the closing edge. The surer that is, the more it takes to make a doubt count. */
export function doubtFilter(closing: Closing, { from, to }: Edge): (doubt: Doubt) => boolean {
  return ({ kind, project, about }) => {
    if (closing === 'open' || kind === 'unread') return true;
    if (closing === 'certain') return project === from && (kind === 'purpose' || kind === 'packaging');
    if (project === from) return kind !== 'guess';
    return kind === 'library' || (about === to && (kind === 'mention' || kind === 'discovery'));
  };
}

import { appendTo, compareText } from '../util/collections';
import type { LibraryNode } from '../model/library-tree';
import { UserError, type Problem } from '../model/problem';
import type { Steps } from '../util/steps';
import type { Project, Workspace } from '../model/workspace';
import { compareVersions } from '../systems/maven/version';
import { resolveLibraries, type LibraryOptions, type ResolvedSet } from './resolve';
import { libraryNameOf } from './walk';

interface LibraryUse {
  readonly project: Project;
  readonly set: ResolvedSet;
  readonly node: LibraryNode;
}

/** A library that ends up on the workspace's class paths in more than one version. */
export interface VersionConflict {
  readonly name: string;
  /** The newest first, each with one use for each project. */
  readonly versions: readonly { readonly version: string; readonly uses: readonly LibraryUse[] }[];
}

export interface Survey {
  readonly sets: readonly { readonly project: Project; readonly set: ResolvedSet }[];
  /** One for each project that could not be resolved. */
  readonly problems: readonly Problem[];
}

/** Resolves every project. */
export function* surveyLibraries(workspace: Workspace, options: LibraryOptions = {}): Steps<Survey> {
  const sets: Survey['sets'][number][] = [];
  const problems: Problem[] = [];
  for (const project of workspace.projects) {
    try {
      for (const set of resolveLibraries(workspace, project, options)) sets.push({ project, set });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const message = `The libraries of ${project.id} are left out: ${error.message}`;
      problems.push({
        severity: 'warning',
        code: 'libraries-left-out',
        message,
        location: error.location ?? project.modules[0].location,
      });
    }
    yield;
  }
  return { sets, problems };
}

export function versionConflictsIn({ sets }: Survey): VersionConflict[] {
  const libraries = new Map<string, Map<string, LibraryUse[]>>();
  for (const { project, set } of sets) {
    for (const node of set.classpath) {
      if (!node.version) continue;
      const versions = libraries.get(libraryNameOf(node)) ?? new Map<string, LibraryUse[]>();
      libraries.set(libraryNameOf(node), versions);
      if (versions.get(node.version)?.at(-1)?.project !== project)
        appendTo(versions, node.version, { project, set, node });
    }
  }
  return [...libraries]
    .filter(([, versions]) => versions.size > 1)
    .sort(([a], [b]) => compareText(a, b))
    .map(([name, versions]) => ({
      name,
      versions: [...versions].sort(([a], [b]) => compareVersions(b, a)).map(([version, uses]) => ({ version, uses })),
    }));
}

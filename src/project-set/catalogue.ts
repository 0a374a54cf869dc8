import { appendTo, unique } from '../util/collections';
import { childPath } from '../util/paths';
import { namesOf, type Project, type Workspace } from '../model/workspace';
import { DESCRIPTION_FILE, readDescription } from '../systems/eclipse/description';
import { Clones } from './clones';
import { pathSegments } from './providers';
import { foldCase, ignoresCase } from '../indexer/canonical-paths';

/** The workspace's projects, by everything that an entry may know them by. */
export class Catalogue {
  readonly clones: Clones;
  /** One for each folder, since Eclipse makes one project of a folder. */
  readonly projects: readonly Project[];
  /** The form in which the disk compares folder names. */
  readonly folderKey: (path: string) => string;
  private readonly eclipseNames = new Map<Project, string>();
  private readonly byEclipseName = new Map<string, Project[]>();
  private readonly byAnyName = new Map<string, Project[]>();
  private readonly byFolderEnd = new Map<string, Project[]>();

  constructor(readonly workspace: Workspace) {
    const { facts, projects } = workspace;
    this.clones = new Clones(facts);
    this.folderKey = ignoresCase(facts, workspace.roots[0]) ? foldCase : (path) => path;
    this.projects = projects.filter(({ folder, index }) => projects[index - 1]?.folder !== folder);
    for (const project of this.projects) {
      // Read here, since the project has no Eclipse module while that system is switched off.
      const name = facts.read(childPath(project.folder, DESCRIPTION_FILE), readDescription).value?.name;
      if (name !== undefined) {
        this.eclipseNames.set(project, name);
        appendTo(this.byEclipseName, name, project);
      }
      for (const anyName of namesOf(project)) appendTo(this.byAnyName, anyName, project);
      const segments = pathSegments(this.folderKey(project.folder));
      for (const start of segments.keys()) appendTo(this.byFolderEnd, segments.slice(start).join('/'), project);
    }
  }

  eclipseNameOf(project: Project): string | undefined {
    return this.eclipseNames.get(project);
  }

  withEclipseName(name: string): readonly Project[] {
    return this.byEclipseName.get(name) ?? [];
  }

  withAnyName(name: string): readonly Project[] {
    return unique([...this.withEclipseName(name), ...(this.byAnyName.get(name) ?? [])]);
  }

  withFolderEnd(segments: readonly string[]): readonly Project[] {
    return this.byFolderEnd.get(this.folderKey(segments.join('/'))) ?? [];
  }

  /** Those whose folder has the longest end in common with a path. */
  closestTo(segments: readonly string[], isCandidate: (project: Project) => boolean = () => true): Project[] {
    let closest: Project[] = [];
    for (let length = 1; length <= segments.length; length++) {
      const closer = this.withFolderEnd(segments.slice(-length)).filter(isCandidate);
      if (!closer.length) break;
      closest = closer;
    }
    return closest;
  }
}

const catalogues = new WeakMap<Workspace, Catalogue>();

export function catalogueOf(workspace: Workspace): Catalogue {
  let catalogue = catalogues.get(workspace);
  if (!catalogue) catalogues.set(workspace, (catalogue = new Catalogue(workspace)));
  return catalogue;
}

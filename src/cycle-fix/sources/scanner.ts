import { LIMITS } from '../../model/limits';
import { nameOf, relativePath } from '../../util/paths';
import { messageOf } from '../../model/problem';
import type { Steps } from '../../util/steps';
import type { Project, Workspace } from '../../model/workspace';
import { decode } from '../../xml/encoding';
import { filesOf } from './project-files';
import { ProjectSources } from './project-sources';
import { SourceFile } from './source-file';

/** Reads a project's sources when they are first asked for. Make a new one after any file has changed. */
export class SourceScanner {
  /** For progress. */
  status = '';
  private readonly scanned = new Map<Project, ProjectSources>();

  constructor(readonly workspace: Workspace) {}

  *sourcesOf(project: Project): Steps<ProjectSources> {
    const known = this.scanned.get(project);
    if (known) return known;
    this.status = project.id;
    const { files: found, unreadable, generatesTypes } = yield* filesOf(this.workspace, project);
    const files: SourceFile[] = [];
    for (const file of found) {
      try {
        files.push(new SourceFile(file, this.textOf(file.path)));
      } catch (error) {
        unreadable.set(file.path, messageOf(error));
      }
      this.status = `${project.id}, ${files.length} of ${found.length} files`;
      yield;
    }
    const sources = new ProjectSources(project, files, blindSpotOf(project, files, unreadable), generatesTypes);
    this.scanned.set(project, sources);
    return sources;
  }

  *sourcesOfAll(projects: Iterable<Project>): Steps<ProjectSources[]> {
    const all: ProjectSources[] = [];
    for (const project of projects) all.push(yield* this.sourcesOf(project));
    return all;
  }

  private textOf(path: string): string {
    const { files } = this.workspace.facts;
    return files.unsavedText?.(path) ?? decode(files.read(path, LIMITS.descriptorBytes) ?? new Uint8Array()).text;
  }
}

function blindSpotOf(
  project: Project,
  files: readonly SourceFile[],
  unreadable: ReadonlyMap<string, string>,
): string | undefined {
  for (const [path, cause] of unreadable)
    return `has ${relativePath(project.folder, path)}, which cannot be read: ${cause}`;
  const script = files.find(({ syntax }) => syntax === 'script');
  return script && `has sources in another language, such as ${nameOf(script.path)}`;
}

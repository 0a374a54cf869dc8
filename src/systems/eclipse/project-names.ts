import type { Facts } from '../../model/facts';
import { folderOf, nameOf } from '../../util/paths';
import type { Problem } from '../../model/problem';
import type { Steps } from '../../util/steps';
import type { SystemInput } from '../build-system';
import { missingProjectProblem } from '../missing-project';
import { DESCRIPTION_FILE, readDescription, type Description, type Reference } from './description';

/** The Eclipse projects of a workspace, under the names by which they refer to each other. */
export class ProjectNames {
  readonly projects: Description[] = [];
  readonly problems: Problem[] = [];
  private readonly byName = new Map<string, Description>();
  private readonly byFolder = new Map<string, Description>();
  private readonly unreadableNames = new Set<string>();

  constructor(private readonly facts: Facts) {}

  /** Of several projects with one name, the first by path. */
  named(name: string): Description | undefined {
    return this.byName.get(name);
  }

  inFolder(folder: string): Description | undefined {
    return this.byFolder.get(this.facts.canonicalPath(folder));
  }

  /** Nothing for a project whose `.project` cannot be read: that file has its one problem already. */
  missing(asker: string, { name, declaration, optional }: Reference): Problem[] {
    if (optional || this.unreadableNames.has(name)) return [];
    return [missingProjectProblem(asker, name, declaration.location)];
  }

  add(descriptor: string): void {
    const { value: project, problems } = this.facts.read(descriptor, readDescription);
    for (const problem of problems) this.problems.push(problem);
    if (!project) {
      this.unreadableNames.add(probableName(this.facts, descriptor));
      return;
    }
    this.projects.push(project);
    this.byFolder.set(project.folder, project);
    const namesake = this.byName.get(project.name);
    if (!namesake || descriptor < namesake.descriptor) this.byName.set(project.name, project);
  }
}

/** What the project of an unreadable `.project` is likely to be called. */
export function probableName(facts: Facts, descriptor: string): string {
  const written = /<name>([^<]*)<\/name>/.exec(facts.source(descriptor).value?.text ?? '')?.[1];
  return written?.trim() || nameOf(folderOf(descriptor));
}

export function* readProjectNames({ facts, found }: SystemInput): Steps<ProjectNames> {
  const names = new ProjectNames(facts);
  for (const descriptor of found(DESCRIPTION_FILE)) {
    names.add(descriptor);
    yield;
  }
  return names;
}

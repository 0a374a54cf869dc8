import { nameOf } from '../../util/paths';
import type { Problem } from '../../model/problem';
import type { Description } from '../eclipse/description';
import type { ProjectNames } from '../eclipse/project-names';
import type { Assembly } from './assembly';
import { wtpDeclaration } from './component';
import type { Member, Need } from './ear';

interface Packaging {
  readonly members: readonly Member[];
  readonly needs: readonly Need[];
  readonly problems: readonly Problem[];
}

/** The projects that go into a project's archive. */
export function packagingOf(
  packager: Description,
  { component, application }: Assembly,
  names: ProjectNames,
): Packaging {
  const members: Member[] = [];
  const needs: Need[] = [];
  const problems: Problem[] = [];
  for (const part of component?.parts ?? []) {
    const { projectName: name, isJar, archive, location } = part;
    const flags = { binding: !isJar, onClasspath: archive.startsWith('WEB-INF/lib/') };
    const declaration = wtpDeclaration(isJar ? 'library' : 'module', location, flags);
    const project = name === packager.name ? packager : names.named(name);
    if (!project) problems.push(...names.missing(packager.name, { name, declaration, optional: isJar }));
    else if (project !== packager) {
      members.push({ ...part, project });
      needs.push({ project, declaration });
    }
  }

  // For a module that no handle accounts for, all there is to go by is that an archive is named after its project.
  const known = new Set(component?.parts.flatMap(({ archive, projectName }) => [archive, projectName]));
  for (const { archive, location } of application?.modules ?? []) {
    const project = names.named(nameOf(archive).replace(/\.[a-z]ar$/, ''));
    if (!project || known.has(archive) || known.has(project.name)) continue;
    members.push({ project, isJar: false, archive, location });
    needs.push({
      project,
      declaration: wtpDeclaration('ear-module', location, { binding: false, onClasspath: false }),
    });
  }
  return { members, needs, problems };
}

import type { Problem } from '../../model/problem';
import type { Coordinates } from '../../model/workspace';
import { appendTo, memoized } from '../../util/collections';
import { acceptsRevision } from '../ivy/revisions';
import { nearMissProblem } from '../near-miss';
import type { Build, Need, Project, Substitution } from './api/model';
import { textOf } from './evaluation/values';
import { coordinatesIn, coordinatesOf } from './module';

/** Gradle writes dynamic versions as Ivy does: `1.+`, `[1.0,2.0)`, `latest.release`. */
export function acceptsVersion(asked: string | undefined, offered: string | undefined): boolean {
  return asked === undefined || offered === undefined || asked === offered || acceptsRevision(asked, offered);
}

const keyOf = ({ group, artifact }: Coordinates): string => `${group}:${artifact}`;

function topOf(build: Build): Build {
  return build.parent ? topOf(build.parent) : build;
}

function substituted(rules: readonly Substitution[], build: Build | undefined): [string, Project][] {
  return rules.flatMap(({ module, projectPath }) => {
    const project = build?.projectAt(projectPath);
    return project ? [[module, project]] : [];
  });
}

/** The projects that stand for coordinates in a composite build, whatever version is asked for. */
function includedProjects(top: Build): Map<string, Project> {
  const entries: [string, Project][] = [];
  const builds = new Set([top]);
  for (const { included } of builds) {
    for (const { build, substitutions } of included) {
      if (build) builds.add(build);
      const projects = substitutions.length ? [] : (build?.projects ?? []);
      entries.push(...substituted(substitutions, build));
      for (const project of projects) entries.push([`${textOf(project.effectiveGroup)}:${project.name}`, project]);
    }
  }
  return new Map(entries);
}

/** Finds the project, if any, that a dependency on coordinates comes to. */
export class CoordinateLinker {
  readonly problems: Problem[] = [];
  private readonly composites = new Map<Build, Map<string, Project>>();
  private readonly published = new Map<string, [Project, Coordinates][]>();

  constructor(
    private readonly builds: readonly Build[],
    private readonly anyVersion: boolean,
  ) {
    for (const project of builds.length > 1 ? builds.flatMap(({ projects }) => projects) : [])
      for (const offered of coordinatesOf(project)) appendTo(this.published, keyOf(offered), [project, offered]);
  }

  targetOf(project: Project, notation: string, need: Need): Project | undefined {
    const { build, substitutions } = project;
    const asked = this.builds.length > 1 || substitutions.length ? coordinatesIn(notation) : undefined;
    if (!asked) return undefined;
    const key = keyOf(asked);
    const top = topOf(build);
    const chosen =
      new Map(substituted(substitutions, build)).get(key) ??
      memoized(this.composites, top, () => includedProjects(top)).get(key);
    if (chosen) return chosen;
    // Between separate builds it goes through a repository, so the version counts.
    const namesakes = this.published.get(key)?.filter(([other]) => topOf(other.build) !== top) ?? [];
    const match = namesakes.find(([, { version }]) => this.anyVersion || acceptsVersion(asked.version, version));
    const [miss] = namesakes;
    if (miss && !match) {
      const versions = { asked: asked.version ?? '', offered: miss[1].version ?? '' };
      this.problems.push(
        nearMissProblem({ asker: project.name, name: miss[0].name, ...versions, location: need.site.location }),
      );
    }
    return match?.[0];
  }
}

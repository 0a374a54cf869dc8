import { precedenceOf } from '../graph/precedence';
import { groupBy, unique } from '../util/collections';
import { relativePath } from '../util/paths';
import type { Project, Workspace } from '../model/workspace';

interface Makefile {
  readonly lines: readonly string[];
  /** Those whose folder has a control character in its name. They are left out. */
  readonly unnameable: readonly Project[];
}

const RESERVED =
  /^(all|define|endef|else|endif|export|unexport|if(n?def|n?eq)|s?include|load|override|private|undefine|vpath)$/;

const HEAD = [
  '# Run with: make -j -f THIS_FILE BUILD=\'ant -f "$$FOLDER/build.xml"\'',
  '# BUILD runs once for each project, and finds its id and folder in the variables PROJECT and FOLDER.',
  'BUILD ?= printf \'%s\\n\' "$$PROJECT"',
  'hash := \\#',
  'nothing :=',
];

/** The id where make would take it for a plain name. No plain name holds `@`, so the others stay apart from those. */
function targetOf({ id, index }: Project): string {
  return /^\w[\w.+-]*$/.test(id) && !RESERVED.test(id) ? id : `${id.replace(/\W/g, '_')}@${index}`;
}

/** Keeps make from expanding, cutting or continuing a variable's value. */
function literal(text: string): string {
  return text
    .replaceAll('$', () => '$$')
    .replaceAll('#', () => '$(hash)')
    .replace(/\\|^(?=\s)/g, (match) => `${match}$(nothing)`);
}

/** What each listed project waits for, also through those that are not listed. A cycle's members take turns. */
function prerequisitesOf(workspace: Workspace, listed: ReadonlySet<Project>): Map<Project, readonly Project[]> {
  const { groupOf, honoured } = precedenceOf(workspace.projects);
  const lastByGroup = new Map<number | undefined, readonly Project[]>();
  const prerequisites = new Map<Project, readonly Project[]>();
  for (const [group, members] of groupBy(workspace.order, ({ index }) => groupOf[index])) {
    const edges = members.flatMap(({ index }) => honoured[index] ?? []);
    let before = unique(edges.flatMap(({ to }) => lastByGroup.get(groupOf[to.index]) ?? []));
    for (const member of members.filter((project) => listed.has(project))) {
      prerequisites.set(member, before);
      before = [member];
    }
    lastByGroup.set(group, before);
  }
  return prerequisites;
}

/** Names reach the recipe through the environment, so the shell never reads them as code. */
export function makefile(workspace: Workspace, asked: readonly Project[]): Makefile {
  const folderOf = ({ folder }: Project): string => relativePath(workspace.roots[0], folder);
  const isUnnameable = (project: Project): boolean => /[\p{Cc}\u2028\u2029]/u.test(folderOf(project));
  const projects = asked.filter((project) => !isUnnameable(project));
  const prerequisites = prerequisitesOf(workspace, new Set(projects));
  const rule = (target: string, needs: readonly Project[]): string => [`${target}:`, ...needs.map(targetOf)].join(' ');
  const rules = projects.flatMap((project) => [
    '',
    `${targetOf(project)}: export PROJECT := ${literal(project.id)}`,
    `${targetOf(project)}: export FOLDER := ${literal(folderOf(project))}`,
    rule(targetOf(project), prerequisites.get(project) ?? []),
    '\t@$(BUILD)',
  ]);
  const lines = [...HEAD, '', `${rule('.PHONY', projects)} all`, rule('all', projects), ...rules];
  return { lines, unnameable: asked.filter(isUnnameable) };
}

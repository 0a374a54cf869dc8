import { corePath } from '../host/node-files';
import { fillTemplate } from '../impact/name-template';
import { projectsNamed } from '../indexer/lookup';
import { unique } from '../util/collections';
import { relativePath } from '../util/paths';
import { UserError } from '../model/problem';
import { positionOf } from '../model/source';
import { finish } from '../util/steps';
import { publishedDependents, type PublishedDependent } from '../published/dependents';
import { parseQuery, queriesOf } from '../published/query';
import { JSON_VERSION } from '../reports/json';
import { printJson, printLines, printProblemsInPassing } from './output';
import { readWorkspace, type WorkspaceOptions } from './workspace-command';

export interface PublishedOptions extends WorkspaceOptions {
  readonly repository: readonly string[];
  readonly direct?: boolean;
  readonly topLevel?: boolean;
  readonly format?: string;
  readonly template?: string;
}

function detailsOf(root: string, { coordinates, declaration, descriptor, ...rest }: PublishedDependent): object {
  const { id, direct, topLevel, dynamic, needs } = rest;
  const place = { file: relativePath(root, declaration.source.path), line: positionOf(declaration).line };
  const flags = { direct, topLevel, dynamic: dynamic !== undefined, asked: dynamic };
  return { id, ...coordinates, ...flags, needs, descriptor: relativePath(root, descriptor), ...place };
}

/** `dependents NAME --repository PATH`. The workspace need not hold a project. */
export function printPublishedDependents(name: string, options: PublishedOptions): void {
  const { format = 'text', template } = options;
  if (format !== 'text' && format !== 'json')
    throw new UserError(`--format ${format} builds projects, so it does not go with --repository.`);
  const isCoordinates = /[#;:]/.test(name);
  const workspace = readWorkspace(options, isCoordinates ? { systems: [] } : {});
  const ofProjects = projectsNamed(workspace, name, corePath('.')).flatMap(queriesOf);
  const queries = ofProjects.length ? ofProjects : parseQuery(name);
  const answer = finish(publishedDependents(workspace, options.repository.map(corePath), queries));
  const [root] = workspace.roots;
  printProblemsInPassing(root, answer.problems);
  if (answer.closestName && !ofProjects.length)
    throw new UserError(`No published module is called "${name}" or needs it. Closest: ${answer.closestName}.`);

  const chosen = answer.dependents.filter(
    ({ direct, topLevel }) => (direct || !options.direct) && (topLevel || !options.topLevel),
  );
  const written = ({ id, coordinates }: PublishedDependent): string =>
    template === undefined ? id : fillTemplate(template, { ...coordinates, id, name: coordinates.artifact });
  const mark = ({ dynamic }: PublishedDependent): string =>
    dynamic && template === undefined ? ` (dynamic: ${dynamic})` : '';
  if (format === 'text') return printLines(unique(chosen.map((each) => written(each) + mark(each))));
  printJson({
    version: JSON_VERSION,
    dependents: unique(chosen.map(written)),
    modules: chosen.map((each) => detailsOf(root, each)),
  });
}

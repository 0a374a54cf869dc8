import { UserError } from '../model/problem';
import { moduleOf, type Module, type Project, type Workspace } from '../model/workspace';
import { unique } from '../util/collections';
import { childPath, folderOf, nameOf, relativePath, resolvePath, topOf } from '../util/paths';
import { escapeXml } from '../xml/edit';
import { commandSizedLists } from './command-length';
import { mavenList } from './maven-list';

/** The arguments that make Maven build some projects and no others. */
interface MavenSelection {
  readonly args: readonly string[];
  /** An aggregator POM that the arguments name. */
  readonly file?: { readonly path: string; readonly lines: readonly string[] };
}

type Lineage = (module: Module) => Module[];

const AGGREGATOR_ID = 'buildmap-build';

/** Gives a module, and then each POM whose module list leads to it, the outermost last. */
function lineageIn({ projects, facts }: Workspace): Lineage {
  const listerByPath = new Map<string, Module>();
  for (const pom of projects.flatMap((project) => moduleOf(project, 'maven') ?? [])) {
    const text = pom.outsideReactor ? '' : pom.location.source.text.replace(/<!--[^]*?-->/g, '');
    for (const [, path = ''] of text.matchAll(/<(?:module|subproject)>([^<]*)/g)) {
      listerByPath.set(facts.canonicalPath(resolvePath(pom.folder, path.trim())), pom);
    }
  }
  return (module) => {
    const chain = new Set([module]);
    for (const inner of chain) chain.add(listerByPath.get(inner.descriptor) ?? listerByPath.get(inner.folder) ?? inner);
    return [...chain];
  };
}

function aggregatorFile(folder: string, modules: readonly Module[]): Required<MavenSelection>['file'] {
  const far = modules.find(({ descriptor }) => topOf(descriptor) !== topOf(folder));
  if (far)
    throw new UserError(`One run of Maven cannot build modules on both ${topOf(folder)} and ${topOf(far.folder)}.`);
  const lines = [
    '<project>',
    '  <modelVersion>4.0.0</modelVersion>',
    '  <groupId>buildmap</groupId>',
    `  <artifactId>${AGGREGATOR_ID}</artifactId>`,
    '  <version>1</version>',
    '  <packaging>pom</packaging>',
    '  <modules>',
    ...modules.map(({ descriptor }) => `    <module>${escapeXml(relativePath(folder, descriptor))}</module>`),
    '  </modules>',
    '</project>',
  ];
  return { path: childPath(folder, 'pom.xml'), lines };
}

/**
 * For a list that no command line holds: an aggregator of the chosen modules. A chosen module that is itself an
 * aggregator brings all of its own, so `-pl` only takes away those of them that were not chosen.
 */
function selectionByPom(
  workspace: Workspace,
  modules: readonly Module[],
  lineageOf: Lineage,
  folder: string,
): MavenSelection {
  const chosen = new Set(modules);
  const isBrought = (module: Module): boolean =>
    lineageOf(module).some((above) => above !== module && chosen.has(above));
  const unwanted = workspace.projects.filter((project) => {
    const module = moduleOf(project, 'maven');
    return module && !chosen.has(module) && isBrought(module);
  });
  const selectors = [`buildmap:${AGGREGATOR_ID}`, ...mavenList(workspace, unwanted, folder).shortSelectors];
  const [list = '', ...more] = commandSizedLists(selectors.map((selector) => `!${selector}`));
  if (more.length) throw new UserError('These modules do not fit one command line. Build the whole reactor instead.');
  const file = aggregatorFile(
    folder,
    modules.filter((module) => !isBrought(module)),
  );
  return { args: ['-f', file.path, '-pl', list], file };
}

export function mavenSelection(
  workspace: Workspace,
  projects: readonly Project[],
  scratchFolder: string,
): MavenSelection {
  const { modules } = mavenList(workspace, projects);
  const lineageOf = lineageIn(workspace);
  const tops = unique(modules.flatMap((module) => lineageOf(module).slice(-1)));
  const home = tops[0]?.folder ?? workspace.roots[0];
  // From here Maven finds the project's .mvn folder, and reaches the modules by relative paths, as it must.
  const inProject = childPath(home, `target/.${nameOf(scratchFolder)}`);
  const folder = topOf(scratchFolder) === topOf(home) ? scratchFolder : inProject;
  const file = tops.length === 1 ? undefined : aggregatorFile(folder, tops);
  const pom = file?.path ?? tops[0]?.descriptor ?? '';
  const { selectors, shortSelectors } = mavenList(workspace, projects, folderOf(pom));
  const list = [selectors, shortSelectors].map((items) => commandSizedLists(items)).find((lists) => lists.length === 1);
  if (!list) return selectionByPom(workspace, modules, lineageOf, inProject);
  return { args: ['-f', pom, '-pl', ...list], ...(file && { file }) };
}

import type { Facts, FileReader } from '../../model/facts';
import { childPath, resolvePath } from '../../util/paths';
import type { Reading } from '../../model/problem';
import { attribute, children } from '../../xml/element';
import { parseXml } from '../../xml/parse';
import { readDescription, type Description } from '../eclipse/description';
import { APPLICATION_FILE, readApplication, USUAL_LIBRARY_FOLDER, type Application } from './application';
import { COMPONENT_FILES, readComponent, type Component } from './component';

/** Where the wizards put a project's content, for projects that have no component file. */
const USUAL_CONTENT_FOLDERS = [
  '',
  'EarContent',
  'WebContent',
  'ejbModule',
  'appClientModule',
  'connectorModule',
  'src',
];
const FACETS_FILE = '.settings/org.eclipse.wst.common.project.facet.core.xml';

/** What WTP knows of one project. */
export interface Assembly {
  readonly descriptors: readonly string[];
  readonly component: Component | undefined;
  /** Present for an EAR, also for one without an application.xml. */
  readonly application: Application | undefined;
}

/** Looks only into folders that are there, since most workspaces have none of these files. */
function holds(facts: Facts, folder: string, path: string): boolean {
  const [top] = path.split('/', 1);
  return (
    (facts.list(folder).value?.some(({ name }) => name === top) ?? false) &&
    facts.kindOf(childPath(folder, path)) === 'file'
  );
}

/** The path on disk of a file in a project's archive. */
export function contentFile(
  facts: Facts,
  folder: string,
  component: Component | undefined,
  file: string,
): string | undefined {
  const path = (component?.contentFolders ?? USUAL_CONTENT_FOLDERS)
    .map((content) => (content ? `${content}/${file}` : file))
    .find((candidate) => holds(facts, folder, candidate));
  return path && resolvePath(folder, path);
}

const readFacetVersions: FileReader<ReadonlyMap<string | undefined, number>> = (source) => {
  const installed = children(parseXml(source).value, 'installed');
  return {
    value: new Map(installed.map((facet) => [attribute(facet, 'facet'), Number(attribute(facet, 'version'))])),
    problems: [],
  };
};

/** Since Java EE 5 an EAR needs no application.xml. Without facets, what packages others and compiles nothing is one. */
function impliedApplication(
  facts: Facts,
  project: Description,
  component: Component | undefined,
): Application | undefined {
  if (!component?.parts.length) return undefined;
  const facets = facts.read(childPath(project.folder, FACETS_FILE), readFacetVersions).value;
  const isWar = component.parts.some(({ archive }) => archive.startsWith('WEB-INF/'));
  const holdsWar = component.parts.some(({ archive }) => archive.endsWith('.war'));
  if (facets?.size ? !facets.has('jst.ear') : isWar || (project.hasJavaNature && !holdsWar)) return undefined;
  return { libraryFolder: (facets?.get('jst.ear') ?? 5) >= 5 ? USUAL_LIBRARY_FOLDER : undefined, modules: [] };
}

const NOTHING: Reading<never> = { value: undefined, problems: [] };

/** Reads from a project's `.project` on. Gives nothing for a project that WTP does not know. */
export const readAssembly: FileReader<Assembly> = ({ path }, facts) => {
  const project = facts.read(path, readDescription).value;
  if (!project) return NOTHING;
  const { folder } = project;
  const componentName = COMPONENT_FILES.find((name) => holds(facts, folder, name));
  const componentFile = componentName && childPath(folder, componentName);
  const component = componentFile ? facts.read(componentFile, readComponent) : NOTHING;
  const applicationFile = contentFile(facts, folder, component.value, APPLICATION_FILE);
  if (!componentFile && !applicationFile) return NOTHING;
  const application = applicationFile ? facts.read(applicationFile, readApplication) : NOTHING;
  const value: Assembly = {
    descriptors: [componentFile, applicationFile].filter((file) => file !== undefined),
    component: component.value,
    application: application.value ?? impliedApplication(facts, project, component.value),
  };
  return { value, problems: [...component.problems, ...application.problems] };
};

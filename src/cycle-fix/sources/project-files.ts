import { reach } from '../../graph/reach';
import { projectsInFolder } from '../../indexer/lookup';
import { childPath, isInside, nameOf, relativePath } from '../../util/paths';
import { messageOf } from '../../model/problem';
import type { Steps } from '../../util/steps';
import { moduleOf, type Project, type SourceFolder, type Workspace } from '../../model/workspace';
import { isCode, type Syntax } from './comments';

export interface FoundFile {
  readonly path: string;
  readonly syntax: Syntax;
  readonly testOnly: boolean;
}

interface ProjectFiles {
  readonly files: FoundFile[];
  /** The folders that cannot be listed, each with the cause. */
  readonly unreadable: Map<string, string>;
  /** It has a schema, a grammar or a generator plugin, so its build may make types that no source declares. */
  generatesTypes: boolean;
}

const SYNTAXES: readonly (readonly [RegExp, Syntax])[] = [
  [/\.java$/, 'java'],
  [/\/META-INF\/services\/[^/]+$/, 'properties'],
  [/\.kt$/, 'kotlin'],
  [/\.(scala|groovy|clj|aj|xtend)$/, 'script'],
  [/\.(xml|xhtml|xmi|e4xmi|fxml|jrxml|tld|xslt?|xjb|zul|jspx|tagx|wsdd)$/i, 'xml'],
  [/\.(jsp|jspf|tag)$/i, 'jsp'],
  [/\.(properties|factories|handlers|imports|ya?ml|bnd|conf|cfg)$/i, 'properties'],
  [/\.MF$/, 'manifest'],
  [/\.(g4?|jjt?|flex|cup|drl|vm|ftl|json)$/, 'plain'],
  // Frameworks with a service loader of their own name its files after a type too.
  [/\/META-INF\/.*\.[A-Z][a-z]\w*$/, 'properties'],
];
const GENERATOR_INPUT = /\.(proto|avsc|avdl|thrift|idl|mdo|g4?|jjt?|flex|cup|genmodel)$/;
/** These are as often shipped as they are, to validate documents. */
const SCHEMA = /\.(xsd|wsdl)$/;
const SCHEMA_PLUGIN = /(jaxb|xjc|jaxws|wsdl2|xmlbeans|castor|codegen)[\w-]*plugin/;
const GENERATOR_IN_POM =
  /generate-sources|(modello|protobuf|jaxb2?|xjc|jaxws|codegen|antlr\d?|avro|thrift|javacc|generator|templating)-(maven-)?plugin/;
const OUTPUT_FOLDERS = new Set(['target', 'bin', 'build', 'classes', 'out', 'dist']);
const RESOURCE_FOLDER = /\/src\/[^/]+\/resources[^/]*$/;
const TEST_FOLDER = /^(src\/)?tests?\//;

/** A plugin is as often inherited as a project's own. */
function isInLineage(project: Project, pattern: RegExp): boolean {
  const lineage = reach([project], 'dependencies', (edge) => edge.declarations.some(({ kind }) => kind === 'parent'));
  return [...lineage.keys()].some((each) => pattern.test(moduleOf(each, 'maven')?.location.source.text ?? ''));
}

/** Where a POM describes the build, a schema is compiled only if a plugin for that is named. */
function feedsGenerator(project: Project, path: string): boolean {
  if (!SCHEMA.test(path)) return GENERATOR_INPUT.test(path);
  return !moduleOf(project, 'maven') || isInLineage(project, SCHEMA_PLUGIN);
}

/** Tells whether code outside the source folders may be compiled all the same. */
function undeclaredCodeTest(project: Project): (relative: string, syntax: Syntax) => boolean {
  const pom = moduleOf(project, 'maven')?.location.source.text;
  // Only Eclipse and Maven state their source folders. For the others, they are a guess.
  const stated = project.modules.some(
    ({ system, sourceFolders }) => (system === 'eclipse' || system === 'maven') && sourceFolders.length,
  );
  const open = !stated || isInLineage(project, /add-(test-)?source|compileSourceRoot/);
  return (relative, syntax) =>
    open ||
    (syntax !== 'java' ? relative.startsWith('src/') : pom !== undefined && /^src\/(main|test)\//.test(relative));
}

/** A resource folder above a Maven project is there for a licence file or the like, and not for all that lies below it. */
function sourceFoldersOf({ modules, folder }: Project): SourceFolder[] {
  return modules.flatMap(({ system, sourceFolders }) =>
    sourceFolders.filter(({ path }) => system !== 'maven' || path === folder || !isInside(path, folder)),
  );
}

/** An absent source folder of a project's own is merely empty. A linked one may be full on another machine. */
function isLinked(project: Project, folder: string): boolean {
  const declarers = project.modules.filter(({ sourceFolders }) => sourceFolders.some(({ path }) => path === folder));
  if (!isInside(project.folder, folder)) return declarers.some(({ system }) => system !== 'maven');
  const [link] = relativePath(project.folder, folder).split('/');
  const description = moduleOf(project, 'eclipse')?.location.source.text;
  return description?.split('<linkedResources>')[1]?.includes(`<name>${link}</name>`) ?? false;
}

/**
 * The code in a project's source folders, and its resources wherever they lie: `web.xml` and `plugin.xml`
 * are in no source folder. Output folders and other projects are left out.
 */
export function* filesOf(workspace: Workspace, project: Project): Steps<ProjectFiles> {
  const { files } = workspace.facts;
  const generatesTypes = GENERATOR_IN_POM.test(moduleOf(project, 'maven')?.location.source.text ?? '');
  const found: ProjectFiles = { files: [], unreadable: new Map(), generatesTypes };
  const testOnlyByFolder = new Map<string, boolean>();
  for (const { path, testOnly } of sourceFoldersOf(project)) {
    testOnlyByFolder.set(path, testOnly && (testOnlyByFolder.get(path) ?? true));
  }
  const mayBeCompiled = undeclaredCodeTest(project);
  const tops = new Set([...testOnlyByFolder.keys(), project.folder]);
  const followedLinks = new Set<string>();

  function noteFile(path: string, top: string): void {
    found.generatesTypes ||= feedsGenerator(project, path);
    const syntax = SYNTAXES.find(([pattern]) => pattern.test(path))?.[1];
    if (!syntax) return;
    const inTestFolder = testOnlyByFolder.get(top);
    const relative = inTestFolder === undefined ? relativePath(project.folder, path) : '';
    if (relative && isCode(syntax) && !mayBeCompiled(relative, syntax)) return;
    // Code among the resources is a template or test data, which the build does not compile.
    const isData = isCode(syntax) && RESOURCE_FOLDER.test(top);
    found.files.push({ path, syntax: isData ? 'plain' : syntax, testOnly: inTestFolder ?? TEST_FOLDER.test(relative) });
  }

  function isEntered(folder: string, path: string, isLink: boolean, top: string): boolean {
    const name = nameOf(path);
    if (name.startsWith('.') || name === 'node_modules' || tops.has(path)) return false;
    // A compiler takes all of a source folder, whatever descriptors lie in it.
    if (isInside(top, project.folder) && projectsInFolder(workspace, path).length) return false;
    if (folder === top && !testOnlyByFolder.has(top) && OUTPUT_FOLDERS.has(name)) return false;
    if (!isLink) return true;
    const target = files.realPath(path);
    return !isInside(target, files.realPath(folder)) && followedLinks.size < followedLinks.add(target).size;
  }

  for (const top of tops) {
    if (isLinked(project, top) && !files.kindOf(top)) found.unreadable.set(top, 'it is not there');
    const folders = [top];
    for (const folder of folders) {
      try {
        for (const { name, kind, isLink } of files.list(folder)) {
          const path = childPath(folder, name);
          if (kind === 'file') noteFile(path, top);
          else if (isEntered(folder, path, isLink, top)) folders.push(path);
        }
      } catch (error) {
        found.unreadable.set(folder, messageOf(error));
      }
      yield;
    }
  }
  return found;
}

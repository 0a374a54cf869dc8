import type { Problem } from '../../model/problem';
import { wholeFile } from '../../model/source';
import type { Context, Module, SourceFolder } from '../../model/workspace';
import { hasProperty } from '../../properties/property-reference';
import { commaList } from '../../util/comma-list';
import { childPath, folderOf, nameOf, resolvePath } from '../../util/paths';
import { LOWEST_VERSION, parseVersion, type Version } from '../osgi/version';
import { clausesIn, type Clause } from './clauses';
import { select } from './globs';
import { BndProperties, workspaceProperties } from './properties';

export const PROJECT_FILE = 'bnd.bnd';

export type Instruction = 'dependson' | 'buildpath' | 'testpath';

interface Bundle {
  readonly name: string;
  /** Undefined where it cannot be worked out. */
  readonly version: Version | undefined;
}

export interface BndProject {
  readonly module: Module;
  /** Its own, or its sub-bundles. */
  readonly bundles: readonly Bundle[];
  readonly clauses: Readonly<Record<Instruction, readonly Clause[]>>;
  /** Where it compiles and packs to. */
  readonly outputFolders: readonly string[];
  readonly problems: readonly Problem[];
}

function bundleOf(properties: BndProperties, usualName: string): Bundle {
  const name = properties.value('Bundle-SymbolicName')?.split(';')[0]?.trim();
  const version = properties.value('Bundle-Version');
  return {
    name: name && !hasProperty(name) ? name : usualName,
    // The qualifier is mostly a time stamp, and no range asks for it.
    version: version ? parseVersion(/^\d+(\.\d+){0,2}(?=$|[.-])/.exec(version)?.[0] ?? '') : LOWEST_VERSION,
  };
}

function subFilesOf(properties: BndProperties, problems: Problem[]): string[] {
  const { context, folder } = properties;
  const clauses = clausesIn(properties, '-sub');
  if (!clauses.length) return [];
  const files = context.facts.list(folder).value?.filter(({ name, kind }) => kind === 'file' && name !== PROJECT_FILE);
  const { selected } = select(clauses, new Set(files?.map(({ name }) => name)), problems);
  return [...selected.keys()].map((name) => childPath(folder, name));
}

function read(context: Context, descriptor: string): BndProject {
  const folder = folderOf(descriptor);
  const name = nameOf(folder);
  const builtIn = new Map(Object.entries({ basedir: folder, project: folder, p: name, 'project.name': name }));
  const properties = new BndProperties(context, folder, builtIn, workspaceProperties(context, folderOf(folder)));
  properties.load(descriptor);
  const problems = [...properties.problems];

  const subFiles = subFilesOf(properties, problems);
  const subBundles = subFiles.map((path) => {
    const own = new BndProperties(context, folder, new Map(), properties);
    own.load(path);
    problems.push(...own.problems);
    const usualName = `${name}.${nameOf(path).replace(/\.bnd$/, '')}`;
    return { ...bundleOf(own, usualName), ...(!own.ownEntry('Bundle-SymbolicName') && { name: usualName }) };
  });
  const bundles = properties.value('-sub') ? subBundles : [bundleOf(properties, name)];

  const foldersIn = (key: string): string[] =>
    commaList(properties.value(key)).map((written) => resolvePath(folder, written.split(';')[0] ?? ''));
  const sources = (key: string, testOnly: boolean): SourceFolder[] =>
    foldersIn(key).map((path) => ({ path, testOnly }));
  const source = context.facts.source(descriptor).value;
  return {
    module: {
      system: 'bnd',
      folder,
      descriptor,
      otherDescriptors: subFiles,
      name,
      longNames: bundles.map((bundle) => bundle.name).filter((bundleName) => bundleName !== name),
      location: source ? { source, start: 0, end: 0 } : wholeFile(descriptor),
      provides: [],
      requests: [],
      sourceFolders: [...sources('src', false), ...sources('testsrc', true)],
      yieldsName: true,
    },
    bundles,
    clauses: {
      dependson: clausesIn(properties, '-dependson'),
      buildpath: clausesIn(properties, '-buildpath'),
      testpath: clausesIn(properties, '-testpath'),
    },
    outputFolders: ['bin', 'testbin', 'target-dir'].flatMap(foldersIn),
    problems,
  };
}

export function bndProjectAt(context: Context, descriptor: string): BndProject {
  return context.facts.remember(`bnd project ${descriptor}`, () => read(context, descriptor));
}

import { unique } from '../../util/collections';
import { isPomFile, type DeclaredLibrary, type Pom } from '../../model/library';
import { folderOf, nameOf, relativePath } from '../../util/paths';
import type { Context, Coordinates, Module, Request } from '../../model/workspace';
import type { AntBuild } from './build';
import { pomFacts } from './pom-file';
import type { Script } from './script';

export const IVY_KIND = 'ivy-dependency';

/** Other elements, such as a macro's call or a `cachepath`, do more than ask for one library. */
const REMOVABLE = /^<(?:[\w.-]+:)?(?:dependency|library|lib-entry|retrieve|resolve)[\s/>]/i;

interface AntRequest extends Request {
  /** The names under which its file may be known, for the `jars` setting. */
  readonly jarNames: readonly string[];
}

export interface AntModule extends Module {
  readonly requests: readonly AntRequest[];
}

function requestOf(library: DeclaredLibrary, kind: string, fileName?: string): AntRequest {
  const { group, artifact, version, branch, location, type = 'jar' } = library;
  const scope = kind === IVY_KIND ? 'compile' : (library.scope ?? 'compile');
  const { source, start, end } = location;
  const declaration = {
    system: 'ant' as const,
    kind,
    scope,
    binding: true,
    testOnly: scope === 'test',
    onClasspath: kind !== 'parent',
    exported: scope === 'compile' && !library.optional,
    removable: REMOVABLE.test(source.text.slice(start, Math.min(end, start + 100))),
    location,
  };
  const jarNames = [
    fileName ?? `${artifact}-${version}.${type}`,
    `${artifact}-${version}.${type}`,
    `${artifact}.${type}`,
    artifact,
  ];
  return { group, artifact, version, branch, declaration, jarNames };
}

function requestsOfPom(context: Context, pom: Pom): AntRequest[] {
  const requests = pomFacts(context, pom)?.dependencies.map((library) => requestOf(library, 'dependency')) ?? [];
  if (isPomFile(pom) || !pom.parent) return requests;
  return [requestOf({ ...pom.parent, exclusions: [], location: pom.location }, 'parent'), ...requests];
}

function distinct<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

const textOf = ({ group, artifact, version }: Coordinates): string =>
  [group, artifact, version].filter(Boolean).join(':');

/** The POMs that say what a build makes: those that it publishes or spells out, and one in its own folder. */
export function ownPomsOf({ publications, poms }: AntBuild, buildFile: string): Pom[] {
  const isOwn = (pom: Pom): boolean => !isPomFile(pom) || folderOf(pom.path) === folderOf(buildFile);
  return [...publications.map(({ pom }) => pom), ...poms.filter(isOwn)];
}

/** `mavenPom` is the POM in the same folder, where Maven's reader already gives its needs. */
export function moduleOfBuild(
  context: Context,
  path: string,
  script: Script,
  build: AntBuild,
  mavenPom: string | undefined,
): AntModule {
  const ownPoms = ownPomsOf(build, path);
  const provides = distinct(
    ownPoms.flatMap((pom) => pomFacts(context, pom)?.coordinates ?? []),
    textOf,
  );
  const ofPom = (pom: Pom): AntRequest[] =>
    isPomFile(pom) && pom.path === mavenPom ? [] : requestsOfPom(context, pom);
  const ofSets = build.sets.flatMap((set) => {
    if (set.rules === 'maven') {
      const added = set.additions?.dependencies ?? [];
      return [...ofPom(set.pom), ...added.map((library) => requestOf(library, 'dependency'))];
    }
    if (set.rules === 'ivy') return set.libraries.map((library) => requestOf(library, IVY_KIND));
    return set.libraries.map((file) => requestOf(file, 'library', file.paths[0] && nameOf(file.paths[0])));
  });
  const keyOf = ({ declaration: { location }, ...request }: AntRequest): string =>
    `${textOf(request)} ${location.start} ${location.source.path}`;
  const pomPaths = [...ownPoms, ...build.sets.flatMap((set) => (set.rules === 'maven' ? set.pom : []))].flatMap(
    (pom) =>
      isPomFile(pom) && folderOf(pom.path) === folderOf(path) && context.facts.kindOf(pom.path) ? pom.path : [],
  );
  return {
    system: 'ant',
    folder: folderOf(path),
    descriptor: path,
    otherDescriptors: unique(pomPaths),
    name: script.name ?? provides[0]?.artifact ?? nameOf(folderOf(path)),
    longNames: provides.flatMap((built) => [`${built.group}:${built.artifact}`, textOf(built), built.artifact]),
    location: script.location,
    provides,
    requests: distinct([...ofSets, ...ownPoms.flatMap(ofPom)], keyOf),
    sourceFolders: script.sourceFolders.map((folder) => ({
      path: folder,
      testOnly: /\btests?\b/i.test(relativePath(script.baseFolder, folder)),
    })),
  };
}

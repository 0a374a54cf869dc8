import { nameOf } from '../util/paths';
import { moduleOf, type Project, type Request, type Workspace } from '../model/workspace';
import { classpathJars } from '../systems/eclipse/jars';
import { accessBy, ALL_CODE, NOBODY, TESTS, type Entry } from './class-path';
import { isExcluded } from './filters';
import { jarContents } from './jar-contents';
import { fitOf, RELATED, UNRELATED } from './library-names';
import type { Loss } from './losses';
import { qualifiersOf } from './sources/names';
import type { ProjectSources } from './sources/project-sources';

/** A jar's directory says for certain what it holds. */
const CERTAIN = 1000;

interface PackageName {
  readonly parts: readonly string[];
  /** Itself, and those that it lies in. */
  readonly outwards: readonly string[];
}

/** Something on a class path that may hold types which no source declares. */
export interface Provider {
  /** The same for one library, whichever way it comes. */
  readonly id: string;
  readonly description: string;
  readonly project: Project;
  readonly access: number;
  /** How likely it is to hold a package, as in `fitOf`. Undefined where it cannot. */
  fit(name: PackageName): number | undefined;
}

function jarFit(workspace: Workspace, path: string, file: string | undefined): Provider['fit'] {
  const named = { group: '', artifact: nameOf(path).replace(/(-\d.*)?\.\w+$/, '') };
  const contents = file && jarContents(workspace, file);
  return ({ parts }) => {
    if (!contents) return fitOf(named, parts);
    return contents.has(`${parts.join('.')}.*`) ? CERTAIN : undefined;
  };
}

/** Exported Eclipse containers, and what a plug-in embeds or passes on. */
function exportsUnlisted({ facts }: Workspace, project: Project): boolean {
  const classpath = moduleOf(project, 'eclipse')?.otherDescriptors.map((path) => facts.source(path).value?.text) ?? [];
  const entries = classpath.join('').match(/<classpathentry[^>]*>/g) ?? [];
  const manifest = moduleOf(project, 'osgi')?.location.source.text.replace(/\r?\n /g, '') ?? '';
  return (
    entries.some(
      (entry) => /kind=.con/.test(entry) && /exported=.true/.test(entry) && !entry.includes('JRE_CONTAINER'),
    ) || /reexport|^Bundle-ClassPath:.*\.jar/m.test(manifest)
  );
}

/** A project's libraries: all of them, or with `entry`, those that it passes on by that way. */
export function librariesOf(workspace: Workspace, project: Project, entry?: Entry): Provider[] {
  const provider = (id: string, what: string, access: number, fit: Provider['fit']): Provider => ({
    id,
    description: `${what}, which it gets through ${project.id}`,
    project,
    access: Math.min(access, entry?.dependencies ?? ALL_CODE),
    fit,
  });
  const arrives = (request: Request): boolean =>
    !entry || (request.declaration.exported && !isExcluded(entry.exclusions, request));
  const requests = project.modules.flatMap((module) => module.requests).filter(arrives);
  const jars = classpathJars(workspace, project).filter(({ exported }) => exported || !entry);
  return [
    ...requests.map((each) =>
      provider(`${each.group}:${each.artifact}`, each.artifact, accessBy(each.declaration), ({ parts }) =>
        fitOf(each, parts),
      ),
    ),
    ...jars.map(({ path, file, testOnly }) =>
      provider(file ?? path, nameOf(path), testOnly ? TESTS : ALL_CODE, jarFit(workspace, path, file)),
    ),
    ...(entry && exportsUnlisted(workspace, project)
      ? [provider(project.folder, 'a library', ALL_CODE, () => UNRELATED)]
      : []),
  ];
}

/** With no sign of a generator, a missing type is still likely to be generated in or below the packages of the written ones. */
export function generatedBy({ project, packages, gaps, codeFiles }: ProjectSources): Provider {
  const fit: Provider['fit'] = ({ outwards }) => {
    const outer = outwards.find((name) => packages.has(name));
    if (outer) return RELATED + outer.split('.').length;
    return gaps.generatesTypes || !codeFiles.length ? UNRELATED : undefined;
  };
  return { id: project.id, description: `code that ${project.id} generates`, project, access: ALL_CODE, fit };
}

/** A project's own libraries, and those that it still gets through others. */
export function librariesKept(workspace: Workspace, { project, kept, lost }: Loss): Provider[] {
  const others = [...kept].filter(([other]) => other !== project && !lost.includes(other));
  return distinct([
    ...librariesOf(workspace, project),
    ...others.flatMap(([other, entry]) => librariesOf(workspace, other, entry)),
  ]);
}

/** Each library once, by the way that the most code sees. */
export function distinct(providers: readonly Provider[]): Provider[] {
  const byId = new Map<string, Provider>();
  for (const each of providers) if (each.access > (byId.get(each.id)?.access ?? NOBODY)) byId.set(each.id, each);
  return [...byId.values()];
}

/** The names in the jars that stay on a class path, for all code or only for tests. */
export function jarsKept(
  workspace: Workspace,
  { project, kept }: Loss,
): { names: ReadonlySet<string>; testOnly: boolean }[] {
  const exporters = [...kept].filter(([, { dependencies }]) => dependencies === ALL_CODE).map(([other]) => other);
  const exported = exporters.flatMap((other) => classpathJars(workspace, other).filter((jar) => jar.exported));
  return [...classpathJars(workspace, project), ...exported].flatMap(({ file, testOnly }) => {
    const names = file && jarContents(workspace, file);
    return names ? { names, testOnly } : [];
  });
}

/** The likeliest to hold a qualified name for main code, or else for tests, and how well it fits. */
export function bestOf(
  providers: readonly Provider[],
  name: string,
  testOnly: boolean,
): [Provider, number] | undefined {
  const packageName = { parts: packageOf(name).split('.'), outwards: qualifiersOf(`${packageOf(name)}.*`) };
  let best: [Provider, number] | undefined;
  for (const provider of providers) {
    const fit = provider.access >= (testOnly ? TESTS : ALL_CODE) ? provider.fit(packageName) : undefined;
    if (fit !== undefined && fit > (best?.[1] ?? -1)) best = [provider, fit];
  }
  return best;
}

/** By the convention that types start with a capital. */
export const packageOf = (name: string): string => name.replace(/\.([A-Z].*|\*)$/, '');

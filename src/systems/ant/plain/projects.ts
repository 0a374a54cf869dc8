import { UNREADABLE_FILE, type Problem } from '../../../model/problem';
import type { Module } from '../../../model/workspace';
import { nameOf } from '../../../util/paths';
import type { SystemInput } from '../../build-system';
import type { AntModule } from '../module';
import { BUILD_TOO_LARGE } from '../property-table';
import { productsOf, type PlainBuild } from './builds';
import { foldersAbove } from './outputs';

/** A file that others import, or a master that imports theirs, has the task that compiles but nothing to give it. */
function isProject({ facts }: SystemInput, build: PlainBuild, isImported: boolean): boolean {
  const { path, outline, netBeans } = build;
  if (netBeans || !outline) return netBeans?.isJava ?? false;
  const { compiles, packingFiles, sourceFolders, startsOtherBuilds } = outline;
  if (!compiles && !packingFiles.size) return false;
  if (!isImported && (!startsOtherBuilds || packingFiles.has(path))) return true;
  return sourceFolders.some((source) => facts.kindOf(source.path)) || (!isImported && !compiles);
}

function moduleOfPlainBuild(build: PlainBuild): AntModule | undefined {
  const { path, folder, outline, netBeans } = build;
  const named = netBeans ?? outline;
  const sourceFolders = new Map(
    productsOf(build)
      .sourceFolders.toReversed()
      .map((source) => [source.path, source]),
  );
  return (
    named && {
      system: 'ant',
      folder,
      descriptor: path,
      otherDescriptors: netBeans?.descriptors ?? [],
      name: named.name ?? nameOf(folder),
      longNames: [],
      location: named.location,
      provides: [],
      requests: [],
      sourceFolders: [...sourceFolders.values()].reverse(),
      yieldsName: true,
    }
  );
}

const REPORTED_CODES = new Set([UNREADABLE_FILE, BUILD_TOO_LARGE, 'missing-import']);

const asWarning = (problem: Problem): Problem => ({ ...problem, severity: 'warning' });

/** `declaring` are the builds that are projects anyway, for the libraries that they declare. */
export function plainProjectsOf(
  input: SystemInput,
  builds: readonly PlainBuild[],
  declaring: readonly Module[],
): { modules: AntModule[]; problems: Problem[] } {
  if (!builds.length) return { modules: [], problems: [] };
  const imported = new Set(
    builds.flatMap(({ path, outline }) => [...(outline?.files ?? [])].filter((file) => file !== path)),
  );
  const known = new Set(declaring.map(({ descriptor }) => descriptor));
  const others = builds.filter(({ path }) => !known.has(path));
  const modules = others
    .filter((build) => isProject(input, build, imported.has(build.path)))
    .flatMap((build) => moduleOfPlainBuild(build) ?? []);

  const described = new Set(input.earlierModules.map(({ folder }) => folder));
  const projectFolders = new Set([...described, ...[...declaring, ...modules].map(({ folder }) => folder)]);
  const called = new Set(builds.flatMap(({ outline }) => outline?.buildCalls.map(({ buildFile }) => buildFile) ?? []));
  const problemsOf = ({ path, folder, problems }: PlainBuild): Problem[] => {
    // Beside another descriptor the build is a second opinion, and a fault in it stops nothing.
    if (described.has(folder)) return problems.filter(({ code }) => code === UNREADABLE_FILE).map(asWarning);
    const reported = problems.filter(({ code }) => REPORTED_CODES.has(code));
    // Nor does one in a file that lies in a project and that no build starts, which may be a template.
    const isStray = !called.has(path) && [...foldersAbove(folder)].some((outer) => projectFolders.has(outer));
    return isStray ? reported.map(asWarning) : reported;
  };
  return {
    modules,
    problems: others.filter(({ path, problems }) => problems.length && !imported.has(path)).flatMap(problemsOf),
  };
}

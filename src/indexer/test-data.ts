import { groupBy, memoized } from '../util/collections';
import { childPath, folderOf, relativePath } from '../util/paths';
import type { Problem } from '../model/problem';
import { SETTINGS_FILE, type SystemName } from '../model/settings';
import { wholeFile } from '../model/source';
import type { Steps } from '../util/steps';
import { listed } from '../util/wording';
import type { Context } from '../model/workspace';
import { SYSTEMS } from '../systems/all-systems';
import type { Layout } from '../systems/build-system';
import { DESCRIPTION_FILE, readDescription } from '../systems/eclipse/description';
import { inclusionOf } from './exclusion';
import { dataFolderBetween, liesInTestProject } from './test-data-folders';
import { DESCRIPTOR_NAMES, type Walk } from './walk';

export const TEST_DATA = 'test-data';

const ECLIPSE_SYSTEMS: readonly SystemName[] = ['eclipse', 'wtp', 'osgi'];

/** The folder that a file describes. */
export function homeOf(path: string): string {
  return folderOf(path).replace(/\/(META-INF|nbproject)$/, '');
}

interface Finding {
  /** The outermost folder that holds only test data. */
  readonly dataFolder: string;
  /** False where only the name of the project around it says so, or where it lies directly in that project. */
  readonly isCertain: boolean;
}

/** Judges each folder by the nearest project around it. */
class TestData {
  private readonly layouts = new Map<string, Layout[]>();
  private readonly named = new Set<string>();

  constructor(
    private readonly context: Context,
    private readonly homes: ReadonlySet<string>,
  ) {}

  /** What a real build names is real, and so is what that names in turn. */
  *followBuilds(): Steps<void> {
    const byDepth = groupBy(this.homes, (home) => home.split('/').length);
    const waiting = new Set([...byDepth].sort(([a], [b]) => a - b).flatMap(([, homes]) => homes));
    for (let count = Infinity; waiting.size < count;) {
      count = waiting.size;
      for (const home of waiting) {
        if (this.findingFor(home)) continue;
        waiting.delete(home);
        for (const layout of this.layoutsOf(home)) for (const folder of layout.named) this.named.add(folder);
        yield;
      }
    }
  }

  findingFor(path: string): Finding | undefined {
    if (this.named.has(path) || this.context.roots.includes(path)) return undefined;
    const around = this.projectAround(path);
    return around === undefined ? undefined : (this.findingFor(around) ?? this.judge(around, path));
  }

  /** A module that can have no modules may well keep the team's project set, so only names count here. */
  holdsProjectSet(path: string): boolean {
    const { facts } = this.context;
    const around = this.projectAround(path);
    if (around === undefined) return false;
    return (
      Boolean(this.findingFor(around) ?? dataFolderBetween(facts, around, path)) ||
      liesInTestProject(facts, around, path)
    );
  }

  private layoutsOf(folder: string): Layout[] {
    const { context } = this;
    return memoized(this.layouts, folder, () =>
      context.settings.systems.flatMap((system) => SYSTEMS[system].layoutOf?.(folder, context) ?? []),
    );
  }

  private projectAround(path: string): string | undefined {
    for (let inner = path, folder; (folder = folderOf(inner)) !== inner; inner = folder) {
      if (this.homes.has(folder) || this.context.roots.includes(folder)) return folder;
    }
    return undefined;
  }

  private judge(project: string, path: string): Finding | undefined {
    const { facts } = this.context;
    const layouts = this.layoutsOf(project);
    const subfolder = childPath(project, relativePath(project, path).split('/', 1)[0] ?? '');
    const isOwn = layouts.some(({ ownFolders }) => ownFolders?.includes(subfolder));
    // Beside a project that stands alone, examples and benchmarks are usual, and real.
    const isInLeaf = this.named.has(project) && layouts.some(({ isLeaf }) => isLeaf);
    const dataFolder = isOwn || isInLeaf ? subfolder : dataFolderBetween(facts, project, path);
    if (dataFolder) return { dataFolder, isCertain: dataFolder !== path };
    return liesInTestProject(facts, project, path) ? { dataFolder: subfolder, isCertain: false } : undefined;
  }
}

/**
 * The suspects that stay because Eclipse imports nested projects too. Asked for alone, it has all that it can read.
 * Beside other systems it has only the doubtful ones, and none that would take the name of a real project.
 */
function keptForEclipse(
  { facts, settings }: Context,
  descriptions: readonly string[],
  suspects: ReadonlyMap<string, Finding>,
): string[] {
  const nameIn = (home: string): string | undefined =>
    facts.read(childPath(home, DESCRIPTION_FILE), readDescription).value?.name;
  const homes = descriptions.map(folderOf);
  const readable = homes.filter((home) => suspects.has(home) && nameIn(home) !== undefined);
  if (!readable.length || settings.systems.every((system) => ECLIPSE_SYSTEMS.includes(system))) return readable;
  const taken = new Set(homes.filter((home) => !suspects.has(home)).map(nameIn));
  return readable.filter((home) => !suspects.get(home)?.isCertain && !taken.has(nameIn(home)));
}

function leftOutNote({ roots }: Context, folders: readonly string[], paths: readonly string[]): Problem[] {
  const [first, ...others] = paths.map(wholeFile);
  if (!first) return [];
  const names = listed(
    folders.map((folder) => relativePath(roots[0], folder)),
    3,
  );
  const advice = `List a folder under "include" in ${SETTINGS_FILE} to read it, or under "exclude" to confirm this`;
  const message = `What lies in ${names} is taken for test data, and left out. ${advice}`;
  const related = others.map((location) => ({ message: 'Also left out', location }));
  return [{ severity: 'info', code: TEST_DATA, message, location: first, related }];
}

/** Takes test data out of what the walk found, before any system reads it. */
export function* withoutTestData(context: Context, walked: Walk): Steps<Walk> {
  const filesOf = (names: Iterable<string>): string[] => [...names].flatMap((name) => walked.found.get(name) ?? []);
  const homes = new Set(filesOf(DESCRIPTOR_NAMES).map(homeOf));
  const data = new TestData(context, homes);
  yield* data.followBuilds();
  const isIncluded = inclusionOf(context);
  const suspects = new Map<string, Finding>();
  for (const home of new Set(filesOf(walked.found.keys()).map(homeOf))) {
    const finding = data.findingFor(home);
    if (finding && !isIncluded(home)) suspects.set(home, finding);
  }
  // Someone who opens a folder with nothing else in it means these.
  if ([...homes].every((home) => suspects.has(home))) return walked;

  for (const home of keptForEclipse(context, walked.found.get(DESCRIPTION_FILE) ?? [], suspects)) suspects.delete(home);
  const isKept = (path: string): boolean => !suspects.has(homeOf(path));
  // A manifest or a product in a subfolder would not have been a project anyway.
  const ofProjects = [...DESCRIPTOR_NAMES].filter((name) => !SYSTEMS.osgi.fileNames.includes(name));
  const leftOut = filesOf(ofProjects)
    .filter((path) => !isKept(path))
    .sort();
  const byFolder = groupBy(leftOut, (path) => suspects.get(homeOf(path))?.dataFolder ?? '');
  const firsts = [...byFolder.values()].flatMap((paths) => paths.slice(0, 1));
  return {
    found: new Map([...walked.found].map(([name, paths]) => [name, paths.filter(isKept)])),
    projectSets: walked.projectSets.filter((path) => !data.holdsProjectSet(path) || isIncluded(folderOf(path))),
    problems: [...walked.problems, ...leftOutNote(context, [...byFolder.keys()], firsts)],
  };
}

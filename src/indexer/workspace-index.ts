import { buildOrder, cyclesIn } from '../graph/order';
import { precedenceOf } from '../graph/precedence';
import type { Facts } from '../model/facts';
import type { Environment, Files } from '../model/files';
import { childPath } from '../util/paths';
import type { Reading } from '../model/problem';
import { SETTINGS_FILE, SYSTEM_NAMES, type Settings } from '../model/settings';
import type { Steps } from '../util/steps';
import type { Context, Module, Workspace } from '../model/workspace';
import { SYSTEMS } from '../systems/all-systems';
import type { SystemInput, SystemResult } from '../systems/build-system';
import { unreadBuildProblems } from '../systems/unread/problem';
import { linkAcrossSystems } from './cross-system';
import { driftProblems } from './drift';
import { exclusionOf } from './exclusion';
import { FactStore } from './fact-store';
import { problemsToShow, tidyProblems } from './problem-list';
import { asListed, mergeIntoGraph } from './projects';
import { combinedSettings, type Overrides } from './settings';
import { readSettingsFile } from './settings-file';
import { withoutTestData } from './test-data';
import { withUnusedSystemsAsWarnings } from './unopened-files';
import { DESCRIPTOR_NAMES, walk } from './walk';
import { CanonicalPaths } from './canonical-paths';
import { withCanonicalPaths } from './canonical-result';
import { unique } from '../util/collections';
import { slowGlobProblems } from './globs';

export interface IndexOptions {
  readonly roots: Context['roots'];
  readonly files: Files;
  readonly environment: Environment;
  readonly overrides?: Overrides;
  /** Of the same workspace at another commit. A file with the same text there is not parsed again. */
  readonly similar?: Facts;
}

/** The settings that readers stand on. Accepting a cycle changes none of them, and so reads no file again. */
function readingKey({ profiles, properties, anyVersion, jars, localRepositories }: Settings): string {
  return JSON.stringify([profiles, [...properties], anyVersion, [...jars], localRepositories]);
}

/** Reads a workspace, and reads again only what was reported as changed. */
export class WorkspaceIndex {
  private facts: FactStore;
  private factsKey: string | undefined;

  constructor(private readonly options: IndexOptions) {
    this.facts = this.newFacts();
  }

  /** For progress. */
  get filesRead(): number {
    return this.facts.filesRead;
  }

  /** Whether the last result stands on this file's text. */
  hasRead(path: string): boolean {
    return this.facts.hasRead(path);
  }

  /**
   * Notes that a file or folder was edited, created or deleted, and tells whether that can change the answer.
   * If so, drop any `read` that is under way and start another.
   */
  changed(path: string): boolean {
    const spellings = unique([path, this.facts.paths.known(path)]);
    return spellings.map((spelling) => this.facts.changed(spelling)).includes(true);
  }

  /** Run it to the end with `finish`, or a slice at a time. Dropping it midway does no harm. */
  *read(): Steps<Workspace> {
    const stored = this.storedSettings();
    const { environment, overrides = {} } = this.options;
    const roots = this.facts.paths.roots as Context['roots'];
    const settings = combinedSettings(stored.value, overrides);
    if (readingKey(settings) !== (this.factsKey ??= readingKey(settings))) {
      this.facts = this.newFacts();
      this.factsKey = undefined;
      return yield* this.read();
    }
    const context: Context = { roots, settings, environment, facts: this.facts };
    const isExcluded = exclusionOf(context);
    const walked = yield* withoutTestData(context, yield* walk(context, isExcluded));
    if (this.facts.paths.isOutdated) {
      this.facts = this.newFacts();
      return yield* this.read();
    }

    const results: SystemResult[] = [];
    let modules: readonly Module[] = [];
    const inputSoFar = (): SystemInput => ({
      ...context,
      found: (fileName) => walked.found.get(fileName) ?? [],
      isExcluded,
      earlierModules: modules,
      earlierLinks: () => results.flatMap(({ links }) => links),
    });
    for (const name of SYSTEM_NAMES.filter((system) => settings.systems.includes(system))) {
      const reading = SYSTEMS[name].read(inputSoFar());
      const result = yield* withCanonicalPaths(yield* this.facts.record(name, reading), this.facts);
      results.push(result);
      yield;
      modules = modules.concat(result.modules);
    }
    results.push({ modules: [], links: [], problems: unreadBuildProblems(inputSoFar()) });
    results.push(yield* linkAcrossSystems(modules, settings));
    yield;
    const links = results.map(({ links }) =>
      settings.withoutTests ? links.filter((link) => !link.declaration.testOnly) : links,
    );
    const { projects, edges } = yield* mergeIntoGraph(modules, links, roots[0]);
    yield;
    // The order's first half, which it then finds done.
    precedenceOf(projects);
    yield;
    const order = buildOrder(projects, asListed(projects, results));
    yield;
    const drift = yield* driftProblems(projects, context.facts);
    const reported = tidyProblems(
      [stored, walked, ...results, { problems: [...drift, ...slowGlobProblems(context)] }].flatMap(
        (part) => part.problems,
      ),
    );
    const problems = withUnusedSystemsAsWarnings(reported, modules);
    return {
      ...context,
      overrides,
      projects,
      edges,
      order,
      cycles: cyclesIn(projects, order),
      problems: problemsToShow(settings, problems),
      unmergedProblems: problems,
      projectSets: walked.projectSets,
    };
  }

  private newFacts(): FactStore {
    const { files, roots, similar } = this.options;
    return new FactStore(files, new CanonicalPaths(files, roots, DESCRIPTOR_NAMES), similar);
  }

  private storedSettings(): Reading<Partial<Settings>> {
    return this.facts.read(childPath(this.options.roots[0], SETTINGS_FILE), readSettingsFile);
  }
}

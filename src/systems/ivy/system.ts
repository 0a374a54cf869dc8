import type { Problem, Reading } from '../../model/problem';
import type { Steps } from '../../util/steps';
import type { Module, Request } from '../../model/workspace';
import type { BuildSystem, Link, SystemInput, SystemResult } from '../build-system';
import { outputFolders, withoutCopies } from './copies';
import { inputsOf } from './inputs';
import { descriptorFiles, IVY_FILE, type DescriptorFile } from './descriptor-files';
import { moduleKey } from './ids';
import { linker } from './link';
import { MISSING_PARENT } from './read-parents';
import { acceptsRevision, askedStatus } from './revisions';
import { IvyModule, readWorkspaceModule, type Need, type WorkspaceModule } from './workspace-module';

type Readings = Map<DescriptorFile, Reading<WorkspaceModule>>;

const modulesIn = (readings: Readings): WorkspaceModule[] =>
  [...readings.values()].map(({ value }) => value).filter((module) => module !== undefined);

function* readAll(input: SystemInput): Steps<Readings> {
  const readings: Readings = new Map();
  const orphans = [];
  for (const file of yield* descriptorFiles(input)) {
    const reading = readWorkspaceModule(input, file);
    readings.set(file, reading);
    if (reading.problems.some(({ code }) => code === MISSING_PARENT)) orphans.push(file);
    yield;
  }
  if (!orphans.length) return readings;
  const paths = withoutCopies(input, modulesIn(readings)).map(({ key, path }) => [key, path] as const);
  const parents = input.facts.remember('ivy parents', () => new Map(paths), JSON.stringify(paths));
  for (const file of orphans) {
    readings.set(file, readWorkspaceModule(input, file, parents));
    yield;
  }
  return readings;
}

/** `ivy:buildlist` orders by one file of each project, so the needs in its others do not bind. */
function furtherNeeds(
  input: SystemInput,
  { folder, others = [] }: DescriptorFile,
  own: WorkspaceModule,
  problems: Problem[],
): Need[] {
  return others.flatMap((path) => {
    const reading = readWorkspaceModule(input, { path, folder });
    for (const problem of reading.problems)
      problems.push(problem.severity === 'error' ? { ...problem, severity: 'warning' } : problem);
    const needs = reading.value?.needs.filter(({ id }) => moduleKey(id) !== own.key) ?? [];
    return needs.map((need) => ({ ...need, declaration: { ...need.declaration, binding: false } }));
  });
}

function* read(input: SystemInput): Steps<SystemResult> {
  const readings = yield* readAll(input);
  const all = withoutCopies(input, modulesIn(readings));
  const kept = new Set(all);
  const modules: Module[] = [];
  const links: Link[] = [];
  const problems: Problem[] = [];
  const targetOf = linker(input, all, problems);
  for (const [file, reading] of readings) {
    const module = reading.value;
    if (module && !kept.has(module)) continue;
    for (const problem of reading.problems) problems.push(problem);
    if (!module) continue;
    const requests: Request[] = [];
    for (const need of file.others ? [...module.needs, ...furtherNeeds(input, file, module, problems)] : module.needs) {
      const target = targetOf(module, need);
      if (target) links.push({ from: module.path, to: target.path, declaration: need.declaration });
      else requests.push(need);
    }
    modules.push(new IvyModule(input, module, requests, file.others));
    yield;
  }
  return { modules, links, problems };
}

export const ivy: BuildSystem = {
  name: 'ivy',
  fileNames: [IVY_FILE],
  foldersToSkip: outputFolders,
  read,
  inputsOf,
  accepts({ version: asked = '' }, { version: offered = '' }) {
    // Ivy gives a POM the status `release`, unless it is a snapshot.
    if (['release', 'milestone'].includes(askedStatus(asked) ?? '')) return !offered.endsWith('SNAPSHOT');
    return acceptsRevision(asked, offered);
  },
};

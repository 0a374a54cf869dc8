import type { Problem, Reading } from '../../model/problem';
import type { Steps } from '../../util/steps';
import type { Module, Request } from '../../model/workspace';
import type { BuildSystem, Link, SystemInput, SystemResult } from '../build-system';
import { outputFolders, withoutCopies } from './copies';
import { inputsOf } from './inputs';
import { linker } from './link';
import { MISSING_PARENT } from './read-parents';
import { acceptsRevision, askedStatus } from './revisions';
import { IvyModule, readWorkspaceModule, type WorkspaceModule } from './workspace-module';

type Readings = Map<string, Reading<WorkspaceModule>>;

const modulesIn = (readings: Readings): WorkspaceModule[] =>
  [...readings.values()].map(({ value }) => value).filter((module) => module !== undefined);

function* readAll(input: SystemInput): Steps<Readings> {
  const readings: Readings = new Map();
  const orphans = [];
  for (const path of input.found('ivy.xml')) {
    const reading = readWorkspaceModule(input, path);
    readings.set(path, reading);
    if (reading.problems.some(({ code }) => code === MISSING_PARENT)) orphans.push(path);
    yield;
  }
  if (!orphans.length) return readings;
  const paths = withoutCopies(input, modulesIn(readings)).map(({ key, path }) => [key, path] as const);
  const parents = input.facts.remember('ivy parents', () => new Map(paths), JSON.stringify(paths));
  for (const path of orphans) {
    readings.set(path, readWorkspaceModule(input, path, parents));
    yield;
  }
  return readings;
}

function* read(input: SystemInput): Steps<SystemResult> {
  const readings = yield* readAll(input);
  const all = withoutCopies(input, modulesIn(readings));
  const modules: Module[] = [];
  const links: Link[] = [];
  const problems: Problem[] = [];
  const targetOf = linker(input, all, problems);
  for (const module of all) {
    const requests: Request[] = [];
    for (const need of module.needs) {
      const target = targetOf(module, need);
      if (target) links.push({ from: module.path, to: target.path, declaration: need.declaration });
      else requests.push(need);
    }
    modules.push(new IvyModule(input, module, requests));
    yield;
  }
  const kept = new Set(all);
  for (const reading of readings.values()) {
    if (!reading.value || kept.has(reading.value)) for (const problem of reading.problems) problems.push(problem);
  }
  return { modules, links, problems };
}

export const ivy: BuildSystem = {
  name: 'ivy',
  fileNames: ['ivy.xml'],
  foldersToSkip: outputFolders,
  read,
  inputsOf,
  accepts({ version: asked = '' }, { version: offered = '' }) {
    // Ivy gives a POM the status `release`, unless it is a snapshot.
    if (['release', 'milestone'].includes(askedStatus(asked) ?? '')) return !offered.endsWith('SNAPSHOT');
    return acceptsRevision(asked, offered);
  },
};

import { folderOf } from '../../util/paths';
import type { Problem, Reading } from '../../model/problem';
import type { Steps } from '../../util/steps';
import type { BuildSystem, SystemInput, SystemResult } from '../build-system';
import { ivy } from '../ivy/system';
import { maven } from '../maven/system';
import { antBuildAt, declaresLibraries } from './build';
import { inputsOf } from './inputs';
import { prescanBuild } from './prescan';
import { linkMappedJars } from './mapped-jars';
import { IVY_KIND, moduleOfBuild, type AntModule } from './module';
import { readPlainBuilds } from './plain/builds';
import { linkPlainBuilds } from './plain/link';
import { plainProjectsOf } from './plain/projects';
import { BUILD_FILE, scriptAt } from './script';

const NO_PROJECT: Reading<AntModule> = { value: undefined, problems: [] };

function* read(input: SystemInput): Steps<SystemResult> {
  let mavenPoms: Map<string, string> | undefined;
  const moduleAt = (path: string): AntModule | undefined => {
    mavenPoms ??= new Map(
      input.earlierModules.flatMap((module) => (module.system === 'maven' ? [[module.folder, module.descriptor]] : [])),
    );
    const mavenPom = mavenPoms.get(folderOf(path));
    const compute = (): AntModule | undefined => {
      const [script, build] = [scriptAt(input, path).value, antBuildAt(input, path).value];
      return script && build && moduleOfBuild(input, path, script, build, mavenPom);
    };
    return input.facts.remember(`ant module ${path}`, compute, mavenPom);
  };
  const projectAt = (path: string): Reading<AntModule> => {
    const look = prescanBuild(input, path, 'libraries');
    if (look === 'unmarked') return NO_PROJECT;
    const { value: build, problems } = antBuildAt(input, path);
    const module = build && declaresLibraries(build) ? moduleAt(path) : undefined;
    // What went wrong may be why a build that speaks of libraries shows none.
    return module || look === 'marked' ? { value: module, problems } : NO_PROJECT;
  };

  const modules: AntModule[] = [];
  const problems: Problem[] = [];
  for (const path of input.found(BUILD_FILE)) {
    const reading = projectAt(path);
    if (reading.value) modules.push(reading.value);
    for (const problem of reading.problems) problems.push(problem);
    yield;
  }
  const builds = yield* readPlainBuilds(input);
  const plain = plainProjectsOf(input, builds, modules);
  const all = [...modules, ...plain.modules];
  problems.push(...plain.problems);
  const { links, listedFolders } = yield* linkPlainBuilds(input, builds, all, problems);
  if (!input.settings.jars.size) return { modules: all, links, listedFolders, problems };
  const mapped = linkMappedJars(input, all, moduleAt);
  return {
    modules: mapped.modules,
    links: [...links, ...mapped.links],
    listedFolders,
    problems: [...problems, ...mapped.problems],
  };
}

export const ant: BuildSystem = {
  name: 'ant',
  fileNames: [BUILD_FILE],
  read,
  inputsOf,
  accepts(request, offered) {
    if (/^(LATEST|SNAPSHOT)$/.test(request.version ?? '')) return true;
    return (request.declaration.kind === IVY_KIND ? ivy : maven).accepts?.(request, offered) ?? false;
  },
};

import type { Reading } from '../../../model/problem';
import type { Location } from '../../../model/source';
import type { Context, SourceFolder } from '../../../model/workspace';
import { hasProperty } from '../../../properties/property-reference';
import { childPath, folderOf, nameOf, relativePath } from '../../../util/paths';
import { isTestConf } from '../../ivy/declarations';
import { Budgets } from '../budgets';
import { pathIn, sourceFoldersOf } from '../build-state';
import { projectIn } from '../evaluator';
import { settled } from '../script';
import type { Target } from '../targets';
import { flagOf, nested, valueOf } from '../task';
import { fileSetsOf, type FileSet } from './file-sets';
import type { BuildCall, FileTask, Run } from './findings';
import { Outputs, type Output } from './outputs';
import { COMPILERS, COPIERS, PACKERS, TEST_RUNNERS } from './task-names';
import { Tracer } from './tracer';

/** When a build needs some files: to compile its main code, elsewhere on the way to its default target, or on request. */
export type Stage = 'compile' | 'default' | 'other';

export interface Use extends FileSet {
  readonly stage: Stage;
  readonly testOnly: boolean;
}

/** What a build reads and writes. */
export interface Products {
  readonly sourceFolders: readonly SourceFolder[];
  readonly outputs: readonly Output[];
  readonly uses: readonly Use[];
}

export interface Outline extends Products {
  readonly name: string | undefined;
  readonly location: Location;
  /** The build file and its imports. */
  readonly files: ReadonlySet<string>;
  readonly compiles: boolean;
  /** The files in which its tasks that pack are written. */
  readonly packingFiles: ReadonlySet<string>;
  readonly startsOtherBuilds: boolean;
  readonly buildCalls: readonly BuildCall[];
  readonly run: Run;
  readonly defaultTarget: string;
  /** A path of a task that compiles or packs holds a property that nothing sets. */
  readonly hasGaps: boolean;
}

/** The targets that a start without arguments runs, by their dependencies and by calls. */
function defaultRunOf(whole: Tracer): Set<Target> {
  const reached = new Set<Target>();
  const calls = [{ run: whole as Run, targets: [whole.defaultTarget] as readonly string[] }];
  for (const { run, targets } of calls) {
    for (const { target } of run.targets.calledAs(targets)) {
      if (reached.has(target)) continue;
      reached.add(target);
      for (const call of run.callsByTarget.get(target) ?? []) if ('run' in call) calls.push(call);
    }
  }
  return reached;
}

/** Ant has no notion of tests, so names decide. */
function isForTests({ task, state, target }: FileTask): boolean {
  if (TEST_RUNNERS.has(task.name)) return true;
  const sources = COMPILERS.has(task.name) ? sourceFoldersOf(task, state) : [];
  if (sources.length) return sources.every((folder) => isTestConf(relativePath(state.baseFolder, folder)));
  return isTestConf(target?.name ?? '');
}

function writtenBy({ task, state }: FileTask, owner: string): Output[] {
  const isFolder = COMPILERS.has(task.name);
  if (!isFolder && !PACKERS.has(task.name)) return [];
  const written = isFolder
    ? valueOf(task, 'destdir', 'output')
    : valueOf(task, 'destfile', `${task.name}file`, 'jarfile', 'file');
  const paths = written ? [pathIn(state, written)] : isFolder ? sourceFoldersOf(task, state) : [];
  return paths.map((path) => ({ path, isFolder, owner }));
}

/** A copy of a build's own output, as into a folder that all projects share, is an output too. */
function copiedBy({ task, state }: FileTask, sets: readonly FileSet[], own: Outputs): Output[] {
  const [file, folder] = [valueOf(task, 'tofile', 'dest'), valueOf(task, 'todir')];
  const isFlat = flagOf(task, 'flatten') || nested(task, 'flattenmapper', 'mapper').length > 0;
  return sets.flatMap((set) =>
    own.namedBy(set).flatMap((output) => {
      const name = set.includes && !isFlat ? relativePath(set.path, output.path) : nameOf(output.path);
      const path = file ?? (folder && childPath(folder, name.startsWith('..') ? '.' : name));
      return path ? { ...output, path: pathIn(state, path) } : [];
    }),
  );
}

function productsOf(whole: Tracer, tasks: readonly FileTask[], owner: string): Products & Pick<Outline, 'hasGaps'> {
  const byDefault = defaultRunOf(whole);
  const isDefault = ({ target }: FileTask): boolean => !target || byDefault.has(target);
  const compilations = tasks.filter(({ task }) => COMPILERS.has(task.name));
  const ofMainCode = compilations.filter((each) => !isForTests(each));
  const main = ofMainCode.find(isDefault) ?? ofMainCode[0];

  const outputs = tasks.flatMap((each) => writtenBy(each, owner));
  const own = new Outputs(outputs);
  const uses: Use[] = [];
  let hasGaps = outputs.some(({ path }) => hasProperty(folderOf(path)) || /\}$/.test(path));
  for (const each of tasks) {
    const { task, state, moment } = each;
    const sets = fileSetsOf(task, state, whole.findings.references.at(moment));
    const stage = each === main ? 'compile' : isDefault(each) ? 'default' : 'other';
    const testOnly = isForTests(each);
    for (const set of sets) uses.push({ ...set, stage, testOnly });
    hasGaps ||= COMPILERS.has(task.name) && sets.some(({ path }) => hasProperty(path));
    for (const copy of COPIERS.has(task.name) ? copiedBy(each, sets, own) : []) outputs.push(copy);
  }
  const sourceFolders = compilations.flatMap((each) =>
    sourceFoldersOf(each.task, each.state).map((path) => ({ path, testOnly: isForTests(each) })),
  );
  return {
    sourceFolders,
    outputs: [...new Map(outputs.map((output) => [output.path, output])).values()],
    uses,
    hasGaps,
  };
}

function read(context: Context, path: string, caller: BuildCall | undefined): Reading<Outline> {
  const { value: project, problems } = projectIn(context, path);
  if (!project) return { value: undefined, problems };
  const budgets = new Budgets();
  const whole = new Tracer(context, project, budgets, { properties: caller?.properties });
  whole.walk();
  whole.properties.settle();
  const { buildCalls, startsOtherBuilds } = whole.findings;
  whole.findings.references.settle(whole.properties);
  const tasks = whole.findings.tasks.map((each) => ({ ...each, task: settled(each.task, whole.properties) }));
  const value: Outline = {
    ...productsOf(whole, tasks, folderOf(path)),
    ...whole.identity(),
    files: whole.files,
    compiles: tasks.some(({ task }) => COMPILERS.has(task.name)),
    packingFiles: new Set(tasks.flatMap(({ task }) => (PACKERS.has(task.name) ? task.location.source.path : []))),
    startsOtherBuilds,
    buildCalls,
    run: whole,
    defaultTarget: whole.defaultTarget,
  };
  return { value, problems: [...problems, ...budgets.problems] };
}

/** The build as it runs on its own, or with the properties that `caller` hands down. */
export function outlineAt(context: Context, path: string, caller?: BuildCall): Reading<Outline> {
  return context.facts.remember(
    `ant ${caller ? 'called ' : ''}outline ${path}`,
    () => read(context, path, caller),
    caller,
  );
}

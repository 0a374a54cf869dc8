import { LIMITS } from '../../../model/limits';
import { appendTo } from '../../../util/collections';
import { childPath, folderOf, nameOf, resolvePath } from '../../../util/paths';
import type { XmlElement } from '../../../xml/element';
import { pathIn } from '../build-state';
import { callOf, isRepeat, type Call } from '../call';
import { CallReach } from '../call-reach';
import { Evaluator, projectIn } from '../evaluator';
import { loopBody } from '../macros';
import { BUILD_FILE } from '../script';
import type { Target } from '../targets';
import { flagOf, nested, taskOf, valueOf, writtenValue, type Task } from '../task';
import { fileSetsOf, referenceText } from './file-sets';
import { Findings, type BuildCall, type Run, type TargetCall } from './findings';
import { BUILD_CALLS, BYSTANDERS, COMPILERS, DATA_TYPES, PACKERS } from './task-names';

const isWanted = ({ name }: XmlElement): boolean => [COMPILERS, PACKERS, BUILD_CALLS].some((names) => names.has(name));

/** Each build has its own. */
const NOT_HANDED_DOWN = ['basedir', 'ant.file', 'ant.project.name'];

/** Goes through a build like its base class, and also notes the tasks that work on files or start other builds. */
export class Tracer extends Evaluator implements Run {
  readonly callsByTarget = new Map<Target, (BuildCall | TargetCall)[]>();
  readonly findings: Findings = this.start.caller instanceof Tracer ? this.start.caller.findings : new Findings();
  private reach: CallReach | undefined;

  protected override runTask(element: XmlElement): void {
    const { name } = element;
    if (name === 'antcall') return this.callTargets(this.taskOf(element));
    if (name === 'for' || name === 'foreach') return this.deeper(element, () => this.loop(element));
    if (BUILD_CALLS.has(name)) return this.callBuilds(this.taskOf(element));
    if (!this.isBuiltIn(element)) return this.note(element);
    super.runTask(element);
    if (name === 'property' || name === 'pathconvert') this.defineAsPath(element);
  }

  private taskOf(element: XmlElement): Task {
    return taskOf(element, this.expand);
  }

  private note(element: XmlElement): void {
    if (BYSTANDERS.has(element.name)) return;
    const task = this.taskOf(element);
    const moment = this.findings.references.define(task);
    if (!DATA_TYPES.has(task.name)) this.findings.tasks.push({ task, state: this, target: this.target, moment });
  }

  /** A path that is turned into a property stays a reference, since its files may not exist yet. */
  private defineAsPath(element: XmlElement): void {
    const name = writtenValue(element, element.name === 'property' ? 'name' : 'property');
    const id = writtenValue(element, 'refid') ?? writtenValue(element.children[0] ?? element, 'refid');
    if (name && id) this.properties.define(this.expand(name, element), referenceText(this.expand(id, element)));
  }

  /** Ant-contrib's `for` and `foreach`. */
  private loop(element: XmlElement): void {
    const task = this.taskOf({ ...element, children: element.children.filter(({ name }) => name !== 'sequential') });
    const spend = (): boolean => this.budgets.spendElements(1, element);
    for (const item of [...listedItems(task), ...this.namedFiles(nested(task, 'path', 'filelist'))]) {
      if (!spend()) return;
      if (task.name === 'for') this.runAll(loopBody(element, item, this.properties, spend));
      else this.callTargets(withParameter(task, item));
    }
  }

  /** In the order written. A fileset has no order, and is left out. */
  private namedFiles(holders: readonly Task[]): string[] {
    const { references } = this.findings;
    return holders
      .flatMap((holder) => fileSetsOf(holder, this, references.at(Infinity)))
      .flatMap(({ path, includes }) => (includes ? [] : path));
  }

  private noteStart(started: BuildCall | TargetCall): void {
    if (this.target) appendTo(this.callsByTarget, this.target, started);
  }

  private callOf(task: Task): Call | undefined {
    if (!this.target || !this.budgets.spendOnCopy(this.properties.size, task.location)) return undefined;
    return callOf(task, this.target.name, this, this.start.call);
  }

  /** Without parameters, the walk through all targets has the called ones already. */
  private callTargets(task: Task): void {
    const targets = [task, ...nested(task, 'target')].flatMap(
      (one) => valueOf(one, one === task ? 'target' : 'name') ?? [],
    );
    const isKnown = !this.start.call && !nested(task, 'param').length;
    this.reach ??= new CallReach(this, isWanted);
    if (isKnown || !this.reach.mayLeadToTask(targets)) this.noteStart({ run: this, targets });
    else this.follow(task, this.project, this.baseFolder);
  }

  private follow(task: Task, project: XmlElement, baseFolder: string | undefined): void {
    const given = this.callOf(task);
    // A guard is what ends a recursion.
    if (!given || (this.start.call && this.isSkipped) || given.sites.length > LIMITS.expansionDepth) return;
    const call = given.targets.length ? given : { ...given, targets: [writtenValue(project, 'default') ?? ''] };
    if (isRepeat(call)) return;
    const called = new Tracer(this.context, project, this.budgets, { call, caller: this, baseFolder });
    called.walk();
    this.noteStart({ run: called, targets: call.targets });
  }

  private callBuilds(task: Task): void {
    const { facts } = this.context;
    if (task.name === 'subant') {
      const paths = this.namedFiles([{ ...task, name: 'path', attributes: pathAttributesOf(task) }]);
      const fileName = valueOf(task, 'antfile') ?? BUILD_FILE;
      this.findings.startsOtherBuilds = true;
      for (const path of paths)
        this.callBuild(task, facts.kindOf(path) === 'folder' ? resolvePath(path, fileName) : path);
      return;
    }
    const written = valueOf(task, 'dir');
    const folder = pathIn(this, written ?? '');
    const file = resolvePath(folder, valueOf(task, 'antfile') ?? BUILD_FILE);
    const baseFolder = written || flagOf(task, 'inheritall', true) ? folder : undefined;
    // A file of another name that works in this build's folder is a part of this build.
    const isPart = nameOf(file) !== BUILD_FILE && (baseFolder ?? folderOf(file)) === this.baseFolder;
    const part = isPart || file === this.project.source.path ? projectIn(this.context, file).value : undefined;
    if (part) this.follow(task, part, baseFolder);
    else if (!isPart)
      this.callBuild(task, nameOf(file) !== BUILD_FILE && written ? childPath(folder, BUILD_FILE) : file);
  }

  private callBuild(task: Task, file: string): void {
    this.findings.startsOtherBuilds = true;
    const call = this.callOf(task);
    if (!call) return;
    const properties = new Map([...call.inherited, ...call.parameters]);
    for (const name of NOT_HANDED_DOWN) properties.delete(name);
    const buildFile = this.context.facts.canonicalPath(childPath(folderOf(file), BUILD_FILE));
    const started = { buildFile, targets: call.targets, properties, location: task.location };
    this.findings.buildCalls.push(started);
    this.noteStart(started);
  }
}

function pathAttributesOf(subant: Task): Task['attributes'] {
  const written = { path: valueOf(subant, 'buildpath'), refid: valueOf(subant, 'buildpathref') };
  return new Map(Object.entries(written).flatMap(([name, value]) => (value ? [[name, value]] : [])));
}

/** Each character of a loop's delimiter parts its list. */
function listedItems(loop: Task): string[] {
  let items = [valueOf(loop, 'list') ?? ''];
  for (const mark of new Set(loop.attributes.get('delimiter') ?? ','))
    items = items.flatMap((item) => item.split(mark));
  return items.map((item) => item.trim()).filter(Boolean);
}

function withParameter(loop: Task, value: string): Task {
  const attributes = new Map(Object.entries({ name: valueOf(loop, 'param') ?? '', value }));
  return { ...loop, children: [...loop.children, { ...loop, name: 'param', attributes, children: [] }] };
}

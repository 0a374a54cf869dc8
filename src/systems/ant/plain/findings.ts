import type { Location } from '../../../model/source';
import type { BuildState } from '../build-state';
import type { Target, Targets } from '../targets';
import type { Task } from '../task';
import { References } from './file-sets';

/** A task that may read or write files. */
export interface FileTask {
  readonly task: Task;
  /** The reading of the build in which it was met. */
  readonly state: BuildState;
  readonly target: Target | undefined;
  /** For `References`. */
  readonly moment: number;
}

/** The start of the `build.xml` in another folder. */
export interface BuildCall {
  readonly buildFile: string;
  /** Empty for its default target. */
  readonly targets: readonly string[];
  readonly properties: ReadonlyMap<string, string>;
  readonly location: Location;
}

/** The start of further targets of the same build. */
export interface TargetCall {
  readonly run: Run;
  readonly targets: readonly string[];
}

/** What each target starts, in one reading of a build. */
export interface Run {
  readonly targets: Targets;
  readonly callsByTarget: ReadonlyMap<Target, readonly (BuildCall | TargetCall)[]>;
}

/** What a build and all its calls of own targets come across. */
export class Findings {
  readonly tasks: FileTask[] = [];
  readonly buildCalls: BuildCall[] = [];
  readonly references = new References();
  /** Also true for a call whose builds cannot be told. */
  startsOtherBuilds = false;
}

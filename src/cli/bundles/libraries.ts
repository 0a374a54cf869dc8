import * as libraries from '../commands/libraries';
import { expectSmallRun } from '../engine';
import { runProgram } from '../program';

export function run(args: readonly string[]): Promise<void> {
  expectSmallRun();
  return runProgram([libraries], args);
}

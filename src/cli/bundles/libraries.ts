import * as libraries from '../commands/libraries';
import { runProgram } from '../program';

export const run = (args: readonly string[]): Promise<void> => runProgram([libraries], args);

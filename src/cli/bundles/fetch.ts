import * as fetch from '../commands/fetch';
import { runProgram } from '../program';

export const run = (args: readonly string[]): Promise<void> => runProgram([fetch], args);

import { createContext, Script, type Context } from 'node:vm';
import { BUILD_TOO_LARGE, type Warn } from './property-table';
import { flagOf, type Task } from './task';

/** For all the patterns of one build. A sound one takes microseconds; one that backtracks can take years. */
const MILLISECONDS = 1000;

/** JavaScript would take these for plain characters. */
const ONLY_IN_JAVA = /^(?:\\.|[^\\])*?(?:\\[AGHPQRXZaehpz]|\[[^[\]]*&&)/s;

let sandbox: Context | undefined;
let search: Script | undefined;

function compiled(pattern: string, task: Task): RegExp | undefined {
  if (ONLY_IN_JAVA.test(pattern)) return undefined;
  const [lead = '', ownFlags = ''] = /^\(\?([ims]+)\)/.exec(pattern) ?? [];
  const flags = new Set(ownFlags);
  if (!flagOf(task, 'casesensitive', true)) flags.add('i');
  if (flagOf(task, 'multiline')) flags.add('m');
  if (flagOf(task, 'singleline')) flags.add('s');
  try {
    return new RegExp(pattern.slice(lead.length), [...flags].join(''));
  } catch {
    return undefined;
  }
}

/** Runs the regular expressions of one build. Only a script can be stopped in the middle of a match. */
export class Patterns {
  private left = MILLISECONDS;

  constructor(private readonly warn: Warn) {}

  /** The first match with its groups, null for none, or undefined where that cannot be told. */
  find(pattern: string, text: string, task: Task): readonly (string | undefined)[] | null | undefined {
    const expression = compiled(pattern, task);
    if (!expression || this.left <= 0) return undefined;
    sandbox = Object.assign(sandbox ?? createContext(), { expression, text });
    search ??= new Script('expression.exec(text)');
    const start = performance.now();
    let found: RegExpExecArray | null | undefined;
    try {
      found = search.runInContext(sandbox, { timeout: Math.ceil(this.left) }) as RegExpExecArray | null;
      this.left -= performance.now() - start;
    } catch {
      this.left = 0;
    }
    if (this.left <= 0) {
      const message = `Regular expressions run past the limit of ${MILLISECONDS / 1000} second`;
      this.warn(BUILD_TOO_LARGE, message, task.location);
    }
    return found;
  }
}

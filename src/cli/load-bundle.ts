import { isAscii } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

export interface Bundle {
  /** Ends when all output is written. */
  run(args: readonly string[]): Promise<void>;
  readonly script: Script;
}

export function compiledCodePath(bundlePath: string): string {
  return bundlePath.replace(/\.js$/, '.compiled');
}

/**
 * A bundle is one function. Beside it, the build stores what V8 compiled in a trial run, which would otherwise be
 * a third of a small command's time. Another version of Node refuses that, and compiles the bundle itself.
 */
export function loadBundle(filename: string): Bundle {
  const compiled = compiledCodePath(filename);
  const cachedData = existsSync(compiled) ? readFileSync(compiled) : undefined;
  const source = readFileSync(filename);
  const script = new Script(source.toString(isAscii(source) ? 'latin1' : 'utf8'), { filename, cachedData });
  const bundle = { exports: {} as Pick<Bundle, 'run'> };
  script.runInThisContext()(bundle, require, dirname(filename));
  return { run: bundle.exports.run, script };
}

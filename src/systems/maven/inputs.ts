import { childPath, isAbsolute, isInside, nameOf, resolvePath } from '../../util/paths';
import type { Context, Module } from '../../model/workspace';
import type { Input } from '../build-system';
import { inputsNamedBy, type PathScope } from '../named-inputs';
import { namedPaths, type NamedPath } from '../named-paths';
import { configurationOf, readElement, type Setting } from './configuration';
import { loadPom } from './load-pom';
import type { Model } from './model';

/** Plugins, and their properties, that check a project or report on it, and add nothing to its artifact. */
const CHECKS =
  /checkstyle|\bpmd\b|(spot|find)bugs|spotless|formatter|impsort|^license-maven|\brat\b|enforcer|forbiddenapis|surefire|failsafe|invoker|jacoco|sonar|^maven-site/;

/** What the `mvn` and `mvnw` scripts take from the top folder. */
const OF_THE_LAUNCHER = ['.mvn', 'mvnw', 'mvnw.cmd'];

function scopeOf(context: Context, { folder }: Module, model: Model): PathScope {
  return { context, folder, baseFolder: folder, expand: (text) => model.expand(text) };
}

/** An assembly descriptor names files and modules as a plugin's configuration does. */
function withDescriptors({ context, folder, expand }: PathScope, { paths }: Setting): readonly NamedPath[] {
  const descriptors = paths.filter(({ element }) => element.name === 'descriptor');
  if (!descriptors.length) return paths;
  const roots = descriptors.flatMap(
    ({ text }) => context.facts.read(resolvePath(folder, expand(text)), readElement).value ?? [],
  );
  return [...paths, ...roots.flatMap((root) => namedPaths(root))];
}

/** All texts of a module's configuration that may name a file or an artifact. */
export function configuredTexts(context: Context, module: Module, model: Model): Setting[] {
  const scope = scopeOf(context, module, model);
  return configurationOf(model).map((setting) => ({
    ...setting,
    paths: withDescriptors(scope, setting),
  }));
}

export const isCheck = ({ owner }: Setting): boolean => CHECKS.test(owner);

/** Many plugins also look for a file from the folder in which Maven was started. */
function fromTopFolder({ context, expand }: PathScope, top: string, { text }: NamedPath): Input[] {
  const written = /\.[a-z]+$|^[A-Z]+$/.test(text) ? expand(text) : '';
  if (!written || isAbsolute(written) || nameOf(written) === 'pom.xml') return [];
  const path = resolvePath(top, written);
  return context.facts.kindOf(path) === 'file' ? [{ path, testOnly: false }] : [];
}

export function inputsOf(module: Module, context: Context): Input[] {
  const model = loadPom(context, module.descriptor)?.model;
  if (!model) return [];
  const scope = scopeOf(context, module, model);
  const top = model.session.systemProperty('maven.multiModuleProjectDirectory') ?? context.roots[0];
  const output = model.value('build.directory') ?? childPath(module.folder, 'target');
  const inputs: Input[] = OF_THE_LAUNCHER.map((name) => ({ path: childPath(top, name), testOnly: false }));
  inputs.push({ path: childPath(module.folder, 'src/test'), testOnly: true });
  for (const setting of configuredTexts(context, module, model)) {
    const use = { testOnly: setting.isForTests, checkOnly: isCheck(setting) };
    for (const named of setting.paths) {
      for (const input of [...inputsNamedBy(scope, named), ...fromTopFolder(scope, top, named)])
        if (!isInside(output, input.path)) inputs.push({ ...input, ...use });
    }
  }
  return inputs;
}

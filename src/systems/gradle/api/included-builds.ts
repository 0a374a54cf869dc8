import { nameOf } from '../../../util/paths';
import { locationOf } from '../evaluation/call';
import { configure } from '../evaluation/functions';
import { ScriptObject, type Call, type Value } from '../evaluation/runtime';
import { textOf } from '../evaluation/values';
import { fileIn } from '../library/files';
import { Block } from './blocks';
import { Target, type IncludedBuild } from './model';
import { notWorkedOut } from './problems';
import { Substitutions } from './substitutions';

/** What `includeBuild(...) { }` configures. */
class IncludedBuildSpec extends ScriptObject {
  constructor(private readonly included: IncludedBuild) {
    super();
  }

  override member(call: Call): Value | undefined {
    return call.name === 'dependencySubstitution'
      ? configure(call, new Substitutions(this.included.substitutions))
      : undefined;
  }

  override assign({ name }: Call, value: Value): boolean {
    if (name === 'name') this.included.name = textOf(value) ?? this.included.name;
    return true;
  }
}

export function includeBuild({ build, folder: base }: Target, call: Call): Value {
  const folder = textOf(fileIn(base, call.args[0]));
  if (folder === undefined || build.context.facts.kindOf(folder) !== 'folder') {
    const cause = folder ? 'there is no such folder' : 'its folder cannot be worked out without running Gradle';
    if (!call.run.condition) build.report(notWorkedOut(locationOf(call), `This build is not read: ${cause}`));
    return null;
  }
  const included: IncludedBuild = { folder, name: nameOf(folder), substitutions: [] };
  build.included.push(included);
  configure(call, new IncludedBuildSpec(included));
  // Its plugins may be applied by the settings themselves.
  const isForPlugins = call.scope.receivers.some(
    (each) => each instanceof Block && each.trail[0] === 'pluginManagement',
  );
  if (isForPlugins) build.load(included);
  return null;
}

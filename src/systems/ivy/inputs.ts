import type { Context, Module } from '../../model/workspace';
import { traceCallingBuilds } from '../ant/inputs';
import type { Input } from '../build-system';
import { settingsFor } from './settings/module-settings';
import { IvyModule, readWorkspaceModule } from './workspace-module';

/** The settings decide which libraries a module gets, also where reading its descriptor needed none of them. */
export function inputsOf(module: Module, context: Context): Input[] {
  const { folder } = module;
  for (const path of [module.descriptor, ...module.otherDescriptors]) readWorkspaceModule(context, { path, folder });
  settingsFor(context, folder);
  traceCallingBuilds(context, module.folder);
  for (const path of IvyModule.contentsOf(module)?.borrowedFiles ?? []) context.facts.source(path);
  return [];
}

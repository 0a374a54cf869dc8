import type { SystemName } from '../model/settings';
import { ant } from './ant/system';
import { bnd } from './bnd/system';
import type { BuildSystem } from './build-system';
import { eclipse } from './eclipse/system';
import { gradle } from './gradle/system';
import { intellij } from './intellij/system';
import { ivy } from './ivy/system';
import { maven } from './maven/system';
import { osgi } from './osgi/system';
import { wtp } from './wtp/system';

export const SYSTEMS: Readonly<Record<SystemName, BuildSystem>> = {
  eclipse,
  wtp,
  osgi,
  maven,
  ivy,
  bnd,
  gradle,
  ant,
  intellij,
};

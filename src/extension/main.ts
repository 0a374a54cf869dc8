import type { ExtensionContext } from 'vscode';
import { register as buildOrder } from './build-order/register';
import { register as cycles } from './cycles/register';
import { register as download } from './download/register';
import { register as graphPanel } from './graph-panel/register';
import { register as impact } from './impact/register';
import { register as libraries } from './libraries/register';
import { register as navigation } from './navigation/register';
import { register as overview } from './overview/register';
import { register as problems } from './problems/register';
import { register as projectSet } from './project-set/register';
import { register as reading } from './reading/register';
import { register as relatives } from './relatives/register';
import { createServices } from './services/services';

const FEATURES = [
  reading,
  problems,
  overview,
  buildOrder,
  relatives,
  navigation,
  graphPanel,
  projectSet,
  cycles,
  impact,
  libraries,
  download,
];

/** Only registers. The workspace is read later, a slice at a time. */
export function activate(context: ExtensionContext): void {
  const services = createServices(context);
  for (const register of FEATURES) register(services);
}

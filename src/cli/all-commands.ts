import { runProgram, type CommandModule } from './program';

type CommandLoader = () => Promise<CommandModule>;

const relatives: CommandLoader = () => import('./commands/relatives');

/** In the order of the help. Only the command that runs is loaded. */
const COMMANDS = new Map<string | undefined, CommandLoader>([
  ['order', () => import('./commands/order')],
  ['graph', () => import('./commands/graph')],
  ['dependents', relatives],
  ['dependencies', relatives],
  ['why', () => import('./commands/why')],
  ['affected', () => import('./commands/affected')],
  ['diff', () => import('./commands/diff')],
  ['cycles', () => import('./commands/cycles')],
  ['check', () => import('./commands/check')],
  ['psf', () => import('./commands/psf')],
  ['libraries', () => import('./commands/libraries')],
  ['fetch', () => import('./commands/fetch')],
  ['pom', () => import('./commands/pom')],
  ['publish', () => import('./commands/publish')],
]);

export async function run(args: readonly string[]): Promise<void> {
  const named = COMMANDS.get(args[0]);
  const loaders = named ? [named] : [...new Set(COMMANDS.values())];
  await runProgram(await Promise.all(loaders.map((load) => load())), args);
}

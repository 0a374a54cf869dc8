import type { Settings, SystemName } from '../../model/settings';

/** What the user switched in this window. It is laid over `buildmap.json`. */
export type Choices = Partial<Pick<Settings, 'profiles' | 'systems'>>;

export interface StoredChoices {
  readonly version: number;
  readonly choices: Choices;
}

const VERSION = 2;
const SYSTEMS_OF_VERSION_1: readonly SystemName[] = ['eclipse', 'wtp', 'osgi', 'maven', 'ivy', 'ant'];

export function storedChoices(choices: Choices): StoredChoices {
  return { version: VERSION, choices };
}

/** Whoever had ticked every system that there was had switched none off, so the newer ones are on too. */
export function restoredChoices(stored: StoredChoices | undefined): Choices {
  if (stored?.version !== 1) return stored?.version === VERSION ? stored.choices : {};
  const { systems, ...others } = stored.choices;
  return SYSTEMS_OF_VERSION_1.every((name) => systems?.includes(name)) ? others : stored.choices;
}

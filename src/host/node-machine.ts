import type { Machine } from '../repositories/machine';
import { nodeDisk } from './node-disk';

export const nodeMachine: Machine = {
  disk: nodeDisk,
  httpClient: async (options) => (await import('./http/client')).httpClient(options),
};

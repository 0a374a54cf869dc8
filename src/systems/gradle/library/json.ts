import type { Value } from '../evaluation/runtime';
import { NativeObject, UNKNOWN } from '../evaluation/values';
import { FileValue } from './files';

function withMaps(_key: string, value: unknown): unknown {
  return typeof value === 'object' && value && !Array.isArray(value) ? new Map(Object.entries(value)) : value;
}

/** Groovy's `JsonSlurper`, with which some settings read their list of projects. */
export const JSON_SLURPER = new NativeObject((call) => {
  const [given] = call.args;
  const text = given instanceof FileValue ? given.source(call)?.text : given;
  if (!call.name.startsWith('parse') || typeof text !== 'string') return undefined;
  call.run.spend(text.length / 10);
  try {
    return JSON.parse(text, withMaps) as Value;
  } catch {
    return UNKNOWN;
  }
});

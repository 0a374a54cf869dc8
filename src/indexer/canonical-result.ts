import type { Facts } from '../model/facts';
import type { Module } from '../model/workspace';
import type { Link, SystemResult } from '../systems/build-system';
import type { Steps } from '../util/steps';

const LINKS_PER_STEP = 1000;

/** A reader may name a module as a descriptor spells it. It must still be the project that the other systems see. */
export function* withCanonicalPaths(result: SystemResult, facts: Facts): Steps<SystemResult> {
  const isCanonical = (path: string): boolean => facts.canonicalPath(path) === path;
  const placeOf = ({ folder, descriptor, name }: Module): string => [folder, descriptor, name].join('\n');
  const modules: Module[] = [];
  let hasRespelled = false;
  for (const module of result.modules) {
    if (isCanonical(module.folder) && isCanonical(module.descriptor) && module.otherDescriptors.every(isCanonical)) {
      modules.push(module);
      continue;
    }
    hasRespelled = true;
    modules.push({
      ...module,
      folder: facts.canonicalPath(module.folder),
      descriptor: facts.canonicalPath(module.descriptor),
      otherDescriptors: module.otherDescriptors.map((path) => facts.canonicalPath(path)),
    });
  }
  const links: Link[] = [];
  for (const link of result.links) {
    const from = facts.canonicalPath(link.from);
    const to = facts.canonicalPath(link.to);
    if (links.push(from === link.from && to === link.to ? link : { ...link, from, to }) % LINKS_PER_STEP === 0) yield;
  }
  const distinct = hasRespelled ? [...new Map(modules.map((module) => [placeOf(module), module])).values()] : modules;
  return { ...result, modules: distinct, links };
}

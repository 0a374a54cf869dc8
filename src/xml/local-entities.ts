import { folderOf, isInside, resolvePath } from '../util/paths';
import type { Context } from '../model/workspace';
import type { EntityLoader } from './parse';

/** Loads external entities from files in the workspace, and from nowhere else. */
export function localEntities({ roots, facts }: Context): EntityLoader {
  return (address, declaredIn) => {
    // Ant takes `file:common.xml` as a relative path.
    const written = address.replace(/^file:(\/\/(?=\/))?/, '').replaceAll('%20', ' ');
    if (/^[a-z][a-z\d+.-]+:/i.test(written)) return `${address} is not a local file`;
    const path = resolvePath(folderOf(declaredIn.path), written);
    const outside = `${address} lies outside the workspace`;
    if (!roots.some((root) => isInside(root, path))) return outside;
    if (facts.kindOf(path) !== 'file') return `${address} does not exist`;
    const realPath = facts.files.realPath(path);
    if (!roots.some((root) => isInside(facts.files.realPath(root), realPath))) return outside;
    return facts.source(path).value ?? `${address} cannot be read`;
  };
}

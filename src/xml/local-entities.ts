import { folderOf, isInside, topOf } from '../util/paths';
import type { Context } from '../model/workspace';
import type { EntityLoader } from './parse';
import { fileUrlPath, isUrl } from '../util/file-url';

/** Loads external entities from files in the workspace, and from nowhere else. */
export function localEntities({ roots, facts }: Context): EntityLoader {
  return (address, declaredIn) => {
    // A system id is a URL, also without a scheme.
    const named = fileUrlPath(folderOf(declaredIn.path), isUrl(address) ? address : `file:${address}`);
    if (named === undefined) return `${address} is not a local file`;
    // Not even a look is taken at another machine's share, since Windows would log in there.
    const path = roots.some((root) => topOf(root) === topOf(named)) ? facts.canonicalPath(named) : named;
    const outside = `${address} lies outside the workspace`;
    if (!roots.some((root) => isInside(root, path))) return outside;
    if (facts.kindOf(path) !== 'file') return `${address} does not exist`;
    const realPath = facts.files.realPath(path);
    if (!roots.some((root) => isInside(facts.files.realPath(root), realPath))) return outside;
    return facts.source(path).value ?? `${address} cannot be read`;
  };
}

import { childPath, isInside, relativePath, resolvePath } from './paths';

type Roots = readonly [string, ...string[]];

/** The folder's name, with as many of the folders above it as tell it from the other roots. */
export function nameOfRoot(roots: Roots, root: string): string {
  const names = root.split('/');
  const tails = names.map((_, count) => names.slice(-1 - count).join('/'));
  return tails.find((tail) => roots.every((other) => other === root || !other.endsWith(`/${tail}`))) ?? root;
}

/** A path as the editor and the page show it: with several roots, it starts with the name of its own. */
export function nameInWorkspace(roots: Roots, path: string): string {
  const root = roots.length > 1 ? roots.find((each) => isInside(each, path)) : undefined;
  if (root === undefined) return relativePath(roots[0], path);
  const name = nameOfRoot(roots, root);
  return path === root ? name : childPath(name, relativePath(root, path));
}

/** The reverse of `nameInWorkspace`. */
export function pathNamed(roots: Roots, name: string): string {
  const root = roots.length > 1 ? roots.find((each) => isInside(nameOfRoot(roots, each), name)) : undefined;
  return resolvePath(root ?? roots[0], root === undefined ? name : relativePath(nameOfRoot(roots, root), name));
}

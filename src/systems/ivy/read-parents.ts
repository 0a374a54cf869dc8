import { LIMITS } from '../../model/limits';
import { folderOf, resolvePath } from '../../util/paths';
import type { Reading } from '../../model/problem';
import { children, type XmlElement } from '../../xml/element';
import type { ElementReader } from './attributes';
import { commaList } from '../../util/comma-list';
import type { IvyDescriptor } from './descriptor';
import { formatId, moduleKey, type ModuleId } from './ids';
import type { ConfigurationSection } from './read-configurations';
import { unsetPropertyHint } from './variables';

export const MISSING_PARENT = 'ivy-missing-parent';

/** A descriptor, with what only its children need. */
export interface Inheritable {
  readonly descriptor: IvyDescriptor;
  readonly section: ConfigurationSection;
}

export interface Inheritance {
  /** The parents that hand down this part. */
  of(part: 'info' | 'configurations' | 'dependencies' | 'excludes'): readonly Inheritable[];
  readonly isComplete: boolean;
}

export interface Ancestry {
  /** The files that are being read, from the first child up. */
  readonly open: readonly string[];
  /** Counts every parent that one descriptor has led to, since each may have several. */
  readonly tally: { parents: number };
  read(path: string): Reading<Inheritable>;
  /** For a parent that is not at its `location`. */
  find?: ((id: ModuleId) => string | undefined) | undefined;
}

const NO_PARENTS: Inheritance = { of: () => [], isComplete: true };

function readParent(
  reader: ElementReader,
  element: XmlElement,
  id: ModuleId,
  path: string,
  ancestry: Ancestry,
): Inheritable | undefined {
  const refuse = (cause: string): undefined =>
    void reader.warn(MISSING_PARENT, element, `Nothing is inherited from ${formatId(id)}: ${cause}`);
  if (++ancestry.tally.parents > LIMITS.expansionDepth)
    return refuse(`it is past the limit of ${LIMITS.expansionDepth} parents`);
  for (const locate of [(): string => path, (): string | undefined => ancestry.find?.(id)]) {
    const candidate = locate();
    if (candidate === undefined) continue;
    if (ancestry.open.includes(candidate)) return refuse('it is its own ancestor');
    const { value, problems } = ancestry.read(candidate);
    // Ivy does not check the revision of a parent that it finds on disk.
    if (value && moduleKey(value.descriptor.id) !== moduleKey(id)) continue;
    for (const problem of problems) reader.problems.push(problem);
    reader.borrowedFiles.push(candidate, ...(value?.descriptor.borrowedFiles ?? []));
    if (value) return value;
  }
  return refuse(`it is not at its location, in the workspace or in a repository on disk${unsetPropertyHint(path)}`);
}

/** Follows each `<extends>` in `<info>`. */
export function readParents(reader: ElementReader, info: XmlElement | undefined, ancestry: Ancestry): Inheritance {
  if (!info?.children.length) return NO_PARENTS;
  const parents = children(info, 'extends').map((element) => {
    const attributes = reader.attributes(element);
    const [organisation = '', name = ''] = [attributes.get('organisation'), attributes.get('module')];
    const id = { organisation, name, revision: attributes.get('revision') };
    const path = resolvePath(folderOf(element.source.path), attributes.get('location') ?? '../ivy.xml');
    const parts = commaList(attributes.get('extendType')?.toLowerCase() ?? 'all');
    return { parent: readParent(reader, element, id, path, ancestry), parts };
  });
  return {
    of: (part) =>
      parents.flatMap(({ parent, parts }) =>
        parent && (parts.includes(part) || parts.includes('all')) ? [parent] : [],
      ),
    isComplete: parents.every(({ parent }) => parent),
  };
}

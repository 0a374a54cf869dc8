import type { Facts } from '../../../model/facts';
import type { Problem } from '../../../model/problem';
import { unique } from '../../../util/collections';
import { hasProperty } from '../../../properties/property-reference';
import { folderOf, isInside, nameOf } from '../../../util/paths';
import { unknownNameProblem } from '../../near-miss';
import { placeOf } from '../task';
import { productsOf, type PlainBuild } from './builds';
import { needOf, SIGNS, type Need } from './needs';
import type { Use } from './outline';
import { Outputs } from './outputs';

/** A set that takes the outputs of more projects, and the asker's own too, tells nothing and would link all to all. */
const MOST_SHARED_OWNERS = 100;

const keyOf = (use: Use): string => `${placeOf(use)} ${use.path}`;

const compileUsesOf = (build: PlainBuild): Use[] => productsOf(build).uses.filter(({ stage }) => stage === 'compile');

/** Only an element that stands for this one file, and for this one project, can simply be deleted. */
function isRemovable({ location: { source, start, end }, includes }: Use, build: PlainBuild): boolean {
  const text = source.text.slice(start, end);
  return source.path === build.path && !includes && /^<pathelement\s+location\s*=/.test(text);
}

function isNamedOutright({ includes }: Use): boolean {
  return includes?.every((pattern) => !/[*?]/.test(pattern)) ?? true;
}

/** Of the tasks that take one path, one that is not for tests counts before any that is. */
function isSurer(need: Need, known: Need | undefined): boolean {
  const rankOf = ({ sign, declaration }: Need): number =>
    SIGNS.indexOf(sign) + (declaration.testOnly ? SIGNS.length : 0);
  return !known || rankOf(need) < rankOf(known);
}

/** Finds the outputs of other builds that a build's paths name. */
export class PathNeeds {
  private readonly outputs: Outputs;
  private readonly ownersByFileName: ReadonlyMap<string, string>;
  private readonly compilePathsByFolder = new Map<string, ReadonlySet<string>>();

  constructor(
    private readonly facts: Facts,
    builds: readonly PlainBuild[],
  ) {
    const outputs = builds.flatMap((build) => productsOf(build).outputs);
    this.outputs = new Outputs(outputs.map((output) => ({ ...output, path: this.canonical(output.path) })));
    this.ownersByFileName = new Map(
      outputs.flatMap(({ path, isFolder, owner }) => (isFolder ? [] : [[nameOf(path), owner]])),
    );
    for (const build of builds) this.compilePathsByFolder.set(build.folder, new Set(compileUsesOf(build).map(keyOf)));
  }

  of(build: PlainBuild): Need[] {
    const surest = new Map<string, Need>();
    for (const use of productsOf(build).uses) {
      for (const need of this.needsOf(build, use)) {
        const key = `${placeOf(use)} ${need.to}`;
        if (isSurer(need, surest.get(key))) surest.set(key, need);
      }
    }
    return [...surest.values()];
  }

  /** For the entries that have the name of a sibling's jar, under a property that nothing sets. */
  problemsOf(build: PlainBuild, needs: readonly Need[]): Problem[] {
    const reached = new Set([build.folder, ...needs.map(({ to }) => to)]);
    return compileUsesOf(build).flatMap(({ path, location }) => {
      // A NetBeans library is defined in the user's IDE, and mostly called after its jar.
      const fileName = nameOf(path).replace(/^\$\{libs\.(.*)\.classpath\}$/, '$1.jar');
      const owner = hasProperty(path) && this.ownersByFileName.get(fileName);
      return owner && !reached.has(owner) ? unknownNameProblem(path, location) : [];
    });
  }

  private canonical(path: string): string {
    return hasProperty(folderOf(path)) ? path : this.facts.canonicalPath(path);
  }

  private needsOf(build: PlainBuild, use: Use): Need[] {
    const from = build.folder;
    const named = this.outputs.namedBy({ ...use, path: this.canonical(use.path) });
    const ownerCount = new Set(named.map(({ owner }) => owner)).size;
    const ownPaths = new Set(named.flatMap(({ owner, path }) => (owner === from ? path : [])));
    if (ownPaths.size && ownerCount > MOST_SHARED_OWNERS) return [];
    // Where several builds write one file or fill one folder, each of them means its own.
    return unique(named.flatMap(({ owner, path }) => (ownPaths.has(path) ? [] : owner))).map((to) => {
      const isAimed = ownerCount === 1 || (use.includes && isNamedOutright(use));
      const isShared = !isAimed || this.compilePathsByFolder.get(to)?.has(keyOf(use));
      const isOfMaster = use.stage === 'default' && build.outline?.startsOtherBuilds && isInside(from, to);
      // A pattern over other folders than the owner's may catch an output by chance.
      const isSweeping = use.stage === 'compile' && !isNamedOutright(use) && !isInside(to, use.path);
      const stage = isOfMaster ? 'other' : isSweeping ? 'default' : use.stage;
      const sign = !isShared ? stage : stage === 'other' ? 'faint' : 'shared';
      const { testOnly, isClasspath, location } = use;
      const flags = { testOnly, onClasspath: isClasspath, removable: isClasspath && isRemovable(use, build) };
      return needOf({ from, to, sign }, isClasspath ? 'classpath' : 'file', location, flags);
    });
  }
}

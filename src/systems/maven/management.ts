import { groupBy, unique } from '../../util/collections';
import { hasProperty } from '../../properties/property-reference';
import { expandDependency, type Dependency } from './dependency';
import { hasSameKey, mergeByKey, mergedList } from './merge';
import type { Model } from './model';
import { NONE, type RawDependency } from './raw-pom';

/** A model, and the BOMs that it imports, directly or not, the dominant first. */
export interface Importer {
  readonly model: Model;
  readonly boms: readonly Model[];
}

interface Index {
  readonly byArtifact: ReadonlyMap<string, readonly RawDependency[]>;
  /** Entries whose artifactId may mean another in each project. */
  readonly variable: readonly RawDependency[];
  readonly possibleImports: readonly RawDependency[];
}

/** A list is indexed once, however many projects inherit or import it. */
const indexes = new WeakMap<readonly RawDependency[], Index>();

function indexOf(entries: readonly RawDependency[]): Index {
  let index = indexes.get(entries);
  if (!index) {
    index = {
      byArtifact: groupBy(entries, ({ artifact }) => artifact),
      variable: entries.filter(({ artifact }) => hasProperty(artifact)),
      possibleImports: entries.filter(({ scope }) => scope === 'import' || hasProperty(scope)),
    };
    indexes.set(entries, index);
  }
  return index;
}

function managesAny(model: Model): boolean {
  return model.sections.some(({ managed }) => managed.length > 0);
}

export function isImport({ scope, type }: Dependency): boolean {
  return scope === 'import' && (type === 'pom' || type === 'bom');
}

function entriesOf(model: Model, pick: (entries: readonly RawDependency[]) => readonly RawDependency[]): Dependency[] {
  return mergedList(model.layers, 'managed', pick).map((raw) => expandDependency(model, raw));
}

export function importsOf(model: Model): readonly Dependency[] {
  if (!managesAny(model)) return NONE;
  return entriesOf(model, (entries) => indexOf(entries).possibleImports).filter(isImport);
}

/** Importing leaves only the last of repeated entries. Without imports they all stay, and the first to say a thing stands. */
function ownEntriesNamed(model: Model, artifact: string): readonly Dependency[] {
  if (!managesAny(model)) return NONE;
  const named = entriesOf(model, (entries) => {
    const { byArtifact, variable } = indexOf(entries);
    const plain = byArtifact.get(artifact) ?? NONE;
    return variable.length ? plain.concat(variable.filter((raw) => model.expand(raw.artifact) === artifact)) : plain;
  }).filter((entry) => !isImport(entry));
  return named.length > 1 && importsOf(model).length ? mergeByKey(named, NONE, false) : named;
}

const exported = new WeakMap<Model, Map<string, readonly Dependency[]>>();

function exportedEntriesNamed(bom: Model, artifact: string): readonly Dependency[] {
  let known = exported.get(bom);
  if (!known) exported.set(bom, (known = new Map()));
  let entries = known.get(artifact);
  if (!entries) known.set(artifact, (entries = mergeByKey(NONE, ownEntriesNamed(bom, artifact), false)));
  return entries;
}

/** The effective managed entries with this artifactId: the model's own, then what each BOM adds to them. */
export function managedNamed({ model, boms }: Importer, artifact: string): readonly Dependency[] {
  let entries = ownEntriesNamed(model, artifact);
  for (const bom of boms) entries = mergeByKey(entries, exportedEntriesNamed(bom, artifact), false);
  return entries;
}

/** A quick answer for the usual dependency, whose managed entry is written in the same words. Undefined says nothing. */
export function plainlyManagedVersion({ model, boms }: Importer, raw: RawDependency): string | undefined {
  for (const manager of [model, ...boms]) {
    for (const { managed } of manager.sections) {
      const entry = managed.length
        ? indexOf(managed)
            .byArtifact.get(raw.artifact)
            ?.find((each) => hasSameKey(each, raw))
        : undefined;
      if (entry?.version) return manager.expand(entry.version);
    }
  }
  return undefined;
}

/** The whole effective `dependencyManagement`, with the BOMs' entries in place of their imports. */
export function managementOf(importer: Importer): Dependency[] {
  const entries = [importer.model, ...importer.boms].flatMap((model) => entriesOf(model, (all) => all));
  return unique(entries.map(({ artifact }) => artifact)).flatMap((artifact) => managedNamed(importer, artifact));
}

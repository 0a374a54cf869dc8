import { appendTo, groupBy } from '../util/collections';
import type { Steps } from '../util/steps';
import type { Loss } from './losses';
import { isWildcard, namedUses, type Use } from './named-uses';
import { lastPartOf, partAfter, qualifierOf, qualifiersOf } from './sources/names';
import { supertypesIn, type Signature } from './sources/outline';
import type { DeclaredType, ProjectSources } from './sources/project-sources';
import type { SourceFile } from './sources/source-file';

/** `for` and `try` call these without naming them. */
const IMPLICIT_CALLS = ['iterator', 'close'];

type TypeFinder = (file: SourceFile, names: Iterable<string>) => DeclaredType[];

/** Gives the types of `holders` that names in a file may stand for. */
function typeFinder(holders: readonly ProjectSources[]): TypeFinder {
  const byPackage = new Map<string, ProjectSources[]>();
  for (const holder of holders) for (const name of holder.packages.keys()) appendTo(byPackage, name, holder);
  return ({ summary: { imports, packageName = '' } }, names) => {
    const found: DeclaredType[] = [];
    const look = (inPackage: string, simpleName: string): void => {
      for (const holder of byPackage.get(inPackage) ?? []) {
        const type = holder.typeIn(inPackage, simpleName);
        if (type) found.push(type);
      }
    };
    const lookUp = (name: string): void => qualifiersOf(name).forEach((outer) => look(outer, partAfter(outer, name)));
    const wildcards = imports.filter((name) => isWildcard({ name })).map(qualifierOf);
    const importsByWord = new Map(imports.map((name) => [lastPartOf(name), name]));
    for (const name of new Set(names)) {
      const [first = ''] = name.split('.', 1);
      const imported = importsByWord.get(first);
      lookUp(name);
      if (imported) lookUp(imported);
      else for (const inPackage of [packageName, ...wildcards]) look(inPackage, first);
    }
    wildcards.forEach(lookUp);
    return found;
  };
}

/** A type that the compiler loads for one of the user's files. */
interface Loaded {
  readonly origin: Pick<Use, 'file' | 'name'>;
  /** A class of the user's inherits from it, so its methods are checked against each other, called or not. */
  readonly isInherited: boolean;
  /** Its nested types that the signatures of other files name. */
  readonly nestedTypes: ReadonlySet<string>;
}

/** The names of members and of nested types that are asked for. */
interface Words {
  has(word: string): boolean;
}

function isNeeded({ triggers, kind, isPrivate }: Signature, { isInherited }: Loaded, words: Words): boolean {
  if (!triggers.length || (isInherited && kind === 'method')) return true;
  // A private method still takes part in choosing among overloads.
  return (!isPrivate || isInherited || kind === 'method') && triggers.some((trigger) => words.has(trigger));
}

function neededSignatures({ details }: SourceFile, how: Loaded, words: Words): Signature[] {
  const byType = groupBy(details.outline.signatures, ({ nestedType }) => nestedType);
  const asked = new Set([...byType.keys()].filter((name) => !name || words.has(name) || how.nestedTypes.has(name)));
  const needed: Signature[] = [];
  for (const type of asked) {
    for (const signature of byType.get(type)?.filter((each) => isNeeded(each, how, words)) ?? []) {
      needed.push(signature);
      for (const name of signature.names) for (const part of name.split('.')) if (byType.has(part)) asked.add(part);
    }
  }
  return needed;
}

/**
 * A compiler also needs types that a file never names: the supertypes of those that it uses, and what their members
 * take, give and throw. Finds files of `user` that need a lost type in that way, through the types of `between`.
 */
export function* indirectUses(
  user: ProjectSources,
  between: readonly ProjectSources[],
  lost: readonly ProjectSources[],
  loss: Loss,
): Steps<Use[]> {
  const typesIn = typeFinder([...between, ...lost]);
  const named = new Map<SourceFile, Use[]>();
  for (const holder of between) for (const use of yield* namedUses(user, holder)) appendTo(named, use.file, use);
  const uses: Use[] = [];
  const known = new Set(IMPLICIT_CALLS);
  // Other languages call methods by operators and as properties.
  const words = user.codeFiles.every(({ syntax }) => syntax === 'java') ? known : { has: () => true };
  const loaded = new Map<SourceFile, Loaded>();
  const load = (file: SourceFile, how: Loaded): void => {
    const before = loaded.get(file);
    const isInherited = how.isInherited || !!before?.isInherited;
    const nestedTypes = new Set([...(before?.nestedTypes ?? []), ...how.nestedTypes]);
    if (before?.isInherited === isInherited && before.nestedTypes.size === nestedTypes.size) return;
    // One of which more is needed now goes to the end, to be looked at again.
    loaded.delete(file);
    loaded.set(file, { origin: before?.origin ?? how.origin, isInherited, nestedTypes });
  };

  // Main code comes first, since it may lose what the tests keep.
  for (const testOnly of named.size ? [false, true] : []) {
    const files = user.codeFiles.filter((each) => each.testOnly === testOnly);
    const [reader] = files;
    if (!reader) continue;
    for (const file of files) {
      const { code, words: inFile } = file.details;
      for (const word of inFile) known.add(word);
      const inherited = new Set(named.has(file) ? typesIn(file, supertypesIn(code)).map((type) => type.file) : []);
      for (const { name, declaring } of named.get(file)?.filter((use) => !isWildcard(use)) ?? []) {
        load(declaring, { origin: { file, name }, isInherited: inherited.has(declaring), nestedTypes: new Set() });
      }
      yield;
    }
    for (const [declaring, how] of loaded) {
      const needed = neededSignatures(declaring, how, words);
      const heads = how.isInherited ? needed.filter(({ kind }) => kind === 'type') : [];
      const supertypes = new Set(
        typesIn(
          declaring,
          heads.flatMap(({ names }) => names),
        ).map(({ file }) => file),
      );
      const names = needed.flatMap((each) => each.names);
      const parts = new Set(names.flatMap((name) => name.split('.')));
      for (const { project, name, file } of typesIn(declaring, names)) {
        const nestedTypes = new Set(file.summary.declared.filter((each) => parts.has(each)));
        if (loss.mayLose(reader, project, file))
          uses.push({ ...how.origin, user: user.project, used: project, exposed: name, declaring: file });
        else load(file, { origin: how.origin, isInherited: supertypes.has(file), nestedTypes });
      }
      yield;
    }
  }
  return uses;
}

import { reach } from '../graph/reach';
import { appendTo } from '../util/collections';
import type { Steps } from '../util/steps';
import type { Edge, Project } from '../model/workspace';
import type { Use } from './direct-uses';
import type { Loss } from './losses';
import { outlineOf } from './sources/outline';
import type { DeclaredType, ProjectSources } from './sources/project-sources';
import type { SourceScanner } from './sources/scanner';
import { namesIn, qualifierOf, type SourceFile } from './sources/source-file';

/** `for` and `try` call these without naming them. */
const IMPLICIT_CALLS = ['iterator', 'close'];

const isOnClasspath = ({ declarations }: Edge): boolean => declarations.some(({ onClasspath }) => onClasspath);

interface Found extends DeclaredType {
  readonly project: Project;
}

/** Gives the types of `holders` that names in a file may stand for. */
function typeFinder(holders: readonly ProjectSources[]): (file: SourceFile, names: Iterable<string>) => Found[] {
  const byPackage = new Map<string, ProjectSources[]>();
  for (const holder of holders) for (const name of holder.packages.keys()) appendTo(byPackage, name, holder);
  return (file, names) => {
    const found: Found[] = [];
    const look = (packageName: string, simpleName: string): void => {
      for (const holder of byPackage.get(packageName) ?? []) {
        const type = holder.typeIn(packageName, simpleName);
        if (type) found.push({ ...type, project: holder.project });
      }
    };
    const lookUpQualified = (parts: readonly string[]): void =>
      parts.forEach((part, position) => position && look(parts.slice(0, position).join('.'), part));
    const imports = file.imports.map((name) => name.split('.'));
    const wildcards = file.imports.filter((name) => name.endsWith('.*')).map(qualifierOf);
    for (const name of names) {
      const parts = name.split('.');
      const [first = ''] = parts;
      lookUpQualified(parts);
      for (const imported of imports) if (imported.at(-1) === first) lookUpQualified(imported);
      for (const packageName of [file.packageName ?? '', ...wildcards]) look(packageName, first);
    }
    for (const wildcard of wildcards) lookUpQualified(wildcard.split('.'));
    return found;
  };
}

/**
 * A compiler also needs types that a file never names: the supertypes of those that it uses, and what
 * their members take, give and throw. Finds one file of `user` that needs a lost type in that way.
 */
export function* indirectUse(
  scanner: SourceScanner,
  user: ProjectSources,
  losses: readonly Loss[],
): Steps<Use | undefined> {
  const mainOnlyByLost = new Map(losses.map(({ lost, mainOnly }) => [lost, mainOnly]));
  const isLostTo = (file: SourceFile, project: Project): boolean =>
    mainOnlyByLost.has(project) && !(file.testOnly && mainOnlyByLost.get(project));
  const seen = reach([user.project], 'dependencies', isOnClasspath);
  const between = reach(
    mainOnlyByLost.keys(),
    'dependents',
    (edge) => edge.from !== user.project && seen.has(edge.from) && isOnClasspath(edge),
  );
  if (between.size === losses.length) return undefined;
  const typesIn = typeFinder(yield* scanner.sourcesOfAll(between.keys()));

  const words = new Set(IMPLICIT_CALLS);
  const origins = new Map<SourceFile, { file: SourceFile; name: string }>();
  // Main code comes first, since it may lose what the tests keep.
  for (const testOnly of [false, true]) {
    for (const file of user.codeFiles.filter((each) => each.testOnly === testOnly)) {
      for (const word of file.words) words.add(word);
      for (const type of typesIn(file, new Set(namesIn(file.code)))) {
        if (!origins.has(type.file) && !isLostTo(file, type.project)) origins.set(type.file, { file, name: type.name });
      }
      yield;
    }
    for (const [declaring, origin] of origins) {
      const needed = outlineOf(declaring).signatures.filter(
        ({ triggers }) => !triggers.length || triggers.some((trigger) => words.has(trigger)),
      );
      for (const { project, name, file } of typesIn(declaring, new Set(needed.flatMap(({ names }) => names)))) {
        if (isLostTo(origin.file, project)) return { ...origin, user: user.project, used: project, exposed: name };
        if (!origins.has(file)) origins.set(file, origin);
      }
      yield;
    }
  }
  return undefined;
}

import { folderOf } from '../../util/paths';
import { spoilsTheAnswer, unopenedFile, type Problem } from '../../model/problem';
import { liesBelowAny, type Reactors } from './reactor';
import { projectFolderOf } from './tycho/pomless-files';

/**
 * An unreadable POM among a reactor's projects is only a warning if that reactor never opens it. Anywhere else it may
 * be the start of a build.
 */
export function withUnopenedAsWarnings(
  problems: readonly Problem[],
  { members, opened }: Reactors,
): readonly Problem[] {
  if (!problems.some(spoilsTheAnswer)) return problems;
  const built = members.filter(({ outsideReactor }) => !outsideReactor);
  const ofParents = new Set(built.flatMap(({ pom }) => pom.problems.map(({ location }) => location.source.path)));
  const reactorFolders = new Set(
    built.map(({ pom: { model }, reactor }) =>
      model.path === reactor ? folderOf(reactor) : folderOf(projectFolderOf(model.path)),
    ),
  );
  return problems.map((problem) => {
    const { path } = problem.location.source;
    if (!spoilsTheAnswer(problem) || opened.has(path) || ofParents.has(path) || !liesBelowAny(reactorFolders, path))
      return problem;
    return unopenedFile(problem);
  });
}

import { isPomFile, type Dialect, type LibrarySet, type Pom, type Publication } from '../../model/library';
import { relativePath } from '../../util/paths';
import type { Reading } from '../../model/problem';
import { moduleOf, type Context, type Project } from '../../model/workspace';
import { readAntLibraries } from './dialects/ant-libraries';
import { readAntlion } from './dialects/antlion';
import { BuildReader, type DialectReader } from './dialects/build-reader';
import { readIvyInline } from './dialects/ivy-inline';
import { readMavenAntTasks } from './dialects/maven-ant-tasks';
import { readMercury } from './dialects/mercury';
import { readResolverAntTasks } from './dialects/resolver-ant-tasks';
import { mergedOutcomes, type Outcome } from './outcomes';
import { prescanBuild } from './prescan';
import { scriptAt } from './script';

export interface AntBuild {
  readonly sets: readonly LibrarySet[];
  readonly publications: readonly Publication[];
  /** The POMs that are loaded or spelled out by a task of their own. */
  readonly poms: readonly Pom[];
}

const READERS: Readonly<Record<Dialect, DialectReader>> = {
  'maven-ant-tasks': readMavenAntTasks,
  'resolver-ant-tasks': readResolverAntTasks,
  mercury: readMercury,
  'ant-libraries': readAntLibraries,
  antlion: readAntlion,
  'ivy-inline': readIvyInline,
};

function outcomesOf(reader: BuildReader): Outcome[] {
  const { script, sets, publications, poms, problems } = reader;
  return script.tasks.map((task) => {
    const known = poms.length;
    reader.register(task);
    READERS[task.dialect](task, reader);
    // The POMs stay with the reader, since a later one may name them as its parent.
    return {
      task,
      sites: script.sites,
      sets: sets.splice(0),
      publications: publications.splice(0),
      poms: poms.slice(known),
      problems: problems.splice(0),
    };
  });
}

export function antBuildAt(context: Context, path: string): Reading<AntBuild> {
  return context.facts.remember(`ant build ${path}`, () => {
    const { value: script, problems } = scriptAt(context, path);
    if (!script) return { value: undefined, problems };
    const whole = new BuildReader(context, script);
    const usual = outcomesOf(whole);
    const called = script.calls.map((run) =>
      outcomesOf(new BuildReader(context, { ...run, baseFolder: script.baseFolder }, whole)),
    );
    const { sets, publications, poms, problems: ofTasks } = mergedOutcomes(context, usual, called);
    for (const set of sets) {
      if (set.rules !== 'maven' || !isPomFile(set.pom) || context.facts.kindOf(set.pom.path)) continue;
      const message = `The POM ${relativePath(script.baseFolder, set.pom.path)} was not found`;
      ofTasks.push({ severity: 'warning', code: 'missing-file', message, location: set.location });
    }
    return { value: { sets, publications, poms }, problems: [...problems, ...ofTasks] };
  });
}

export function declaresLibraries({ sets, publications, poms }: AntBuild): boolean {
  return sets.length + publications.length + poms.length > 0;
}

/** Undefined for a project without a build file that declares a library or publishes one. */
export function antBuildOf(context: Context, project: Project): AntBuild | undefined {
  const module = moduleOf(project, 'ant');
  const mayDeclare = module && prescanBuild(context, module.descriptor, 'libraries') !== 'unmarked';
  const build = mayDeclare ? antBuildAt(context, module.descriptor).value : undefined;
  return build && declaresLibraries(build) ? build : undefined;
}

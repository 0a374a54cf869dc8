import { homedir } from 'node:os';
import { dirname, relative, resolve } from 'node:path';
import { readWorkspace } from '../../src/cli/workspace-command';
import { isPomFile, SCOPES_OF_CLASSPATH, type DeclaredLibrary, type Places, type Pom } from '../../src/model/library';
import { antBuildAt } from '../../src/systems/ant/build';
import { runProgram } from '../support/disk';

// Both sides put each declaration of Maven Ant Tasks and inline Ivy into the same words, as one line.

type Properties = [name: string, value: string][];

interface Recorded {
  uri: string;
  name: string;
  base: string;
  attributes: Record<string, string | undefined>;
  children: Recorded[];
  message?: string;
}

/** Debian's package ant-contrib is needed only by builds that use it. */
const JARS = ['ant', 'ant-launcher', 'ant-contrib'].map((name) => `/usr/share/java/${name}.jar`);

const line = (...words: unknown[]) => words.filter(Boolean).join(' ');
const about = (subject: string, facts: string[]) => facts.map((fact) => `${subject} ${fact}`);
const nested = (task: Recorded | undefined, name: string) => task?.children.filter((one) => one.name === name) ?? [];
const isOn = (text: string | undefined) => /^(true|yes|on)$/i.test(text ?? '');

function libraryWords(library: Omit<DeclaredLibrary, 'location'>): string {
  const { group, artifact, version, type, classifier, scope, optional, intransitive, exclusions } = library;
  return line(
    [group, artifact, version, type, classifier, scope].join(':').replace(/:+$/, ''),
    optional && 'optional',
    intransitive && 'intransitive',
    ...exclusions.map((exclusion) => `-${exclusion.group}:${exclusion.artifact}`),
  );
}

function recordedLibraries(holder: Recorded | undefined): string[] {
  const named = ({ attributes }: Recorded) => ({ group: attributes.groupid!, artifact: attributes.artifactid! });
  return nested(holder, 'dependency').map((task) =>
    libraryWords({
      ...task.attributes,
      ...named(task),
      optional: isOn(task.attributes.optional),
      exclusions: nested(task, 'exclusion').map(named),
    }),
  );
}

function recordedIvy({ attributes, children }: Recorded): string[] {
  const entries = isOn(attributes.inline)
    ? [attributes]
    : children.flatMap((one) => (one.name === 'dependency' ? one.attributes : []));
  return entries.map((entry) => {
    const library = libraryWords({
      group: (entry.organisation ?? entry.org)!,
      artifact: (entry.module ?? entry.name)!,
      version: entry.revision ?? entry.rev ?? 'latest.integration',
      scope: `default->${entry.conf ?? '*'}`,
      intransitive: !isOn(entry.transitive ?? 'true'),
      exclusions: [],
    });
    return line('set', attributes.pathid, attributes.setid, attributes.type, 'needs', library);
  });
}

function recordedMaven(task: Recorded, folder: string): string[] {
  const { name, attributes } = task;
  const path = (file: string) => relative(folder, resolve(task.base, file));
  const pomName = (pom: Recorded) => {
    const { file, groupid, artifactid, version } = { ...nested(pom, 'parent')[0]?.attributes, ...pom.attributes };
    return file ? path(file) : `${groupid}:${artifactid}:${version}`;
  };
  const poms = nested(task, 'pom').map((pom) => `takes ${pomName(pom)}`);
  const remotes = nested(task, 'remoterepository').map((remote) => `at ${remote.attributes.url}`);
  const needs = recordedLibraries(task).map((library) => `needs ${library}`);
  if (name === 'pom') {
    const managed = recordedLibraries(nested(task, 'dependencymanagement')[0]).map((library) => `manages ${library}`);
    return about(`pom ${pomName(task)}`, ['exists', ...needs, ...managed]);
  }
  if (name === 'dependencies') {
    const scopes = attributes.scopes ?? SCOPES_OF_CLASSPATH.get(attributes.usescope ?? '')?.join();
    const set = line('set', attributes.pathid, attributes.filesetid, scopes, attributes.type);
    return about(set, [...poms, ...needs, ...remotes]);
  }
  if (name !== 'install' && name !== 'deploy') return [];
  const files = [task, ...nested(task, 'attach')].flatMap(({ attributes: { file, classifier } }) =>
    file ? line('sends', path(file), classifier) : [],
  );
  return about(name, [...poms, ...files, ...remotes]);
}

/**
 * What Ant hands to the tasks when each target is run, and why targets stopped early. `overridden` is what it
 * reaches only when the user asks for an overridden target by its long name.
 */
export async function declaredToAnt(buildFile: string, properties: Properties = []) {
  const { status, stdout, stderr } = await runProgram('java', [
    ...['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', `-Duser.home=${homedir()}`],
    ...['-cp', [...JARS, process.env.CLASSPATH].filter(Boolean).join(':')],
    ...[resolve('test/oracles/AntOracle.java'), buildFile, ...properties.map((pair) => pair.join('='))],
  ]);
  if (status !== 0) throw new Error(`Ant could not read ${buildFile}: ${stderr}`);
  const tasks: Recorded[] = stdout.split('\n').flatMap((text) => (text ? JSON.parse(text) : []));
  const linesOf = (some: Recorded[]) => {
    const all = some.flatMap((task) => {
      if (task.message) return [];
      return task.uri.includes('ivy') ? recordedIvy(task) : recordedMaven(task, dirname(buildFile));
    });
    return [...new Set(all)].sort();
  };
  const end = tasks.findIndex(({ name }) => name === 'overridden');
  const lines = linesOf(tasks.slice(0, end));
  const overridden = linesOf(tasks.slice(end + 1)).filter((one) => !lines.includes(one));
  return { lines, overridden, failures: tasks.flatMap(({ message }) => message ?? []) };
}

export function declaredToBuildmap(buildFile: string, properties: Properties = []): string[] {
  const folder = dirname(buildFile);
  const build = antBuildAt(readWorkspace({ directory: [folder], define: properties }), buildFile).value!;
  const pomName = (pom: Pom) =>
    isPomFile(pom) ? relative(folder, pom.path) : pom.coordinates && Object.values(pom.coordinates).join(':');
  const remotes = ({ repositories }: Places) => repositories.map(({ url }) => `at ${url}`);
  const each = (verb: string, libraries: readonly DeclaredLibrary[]) => about(verb, libraries.map(libraryWords));
  // A child POM holds its parent's entries too, which Ant shows only in the parent.
  const seen = new Set<DeclaredLibrary>();
  const own = (libraries: readonly DeclaredLibrary[]) => libraries.filter((one) => !seen.has(one) && seen.add(one));

  const poms = build.poms.flatMap((pom) => {
    const entries = isPomFile(pom) ? [] : [each('needs', own(pom.dependencies)), each('manages', own(pom.managed))];
    return about(`pom ${pomName(pom)}`, ['exists', ...entries.flat()]);
  });
  const sets = build.sets.flatMap((set) => {
    const { references, filter } = set;
    const subject = line('set', references.path, references.fileset, filter.scopes?.join(), filter.types?.join());
    if (set.rules !== 'maven') return about(subject, each('needs', set.libraries));
    const { pom } = set;
    const facts = isPomFile(pom) || pom.coordinates ? [`takes ${pomName(pom)}`] : each('needs', pom.dependencies);
    return about(subject, [...facts, ...remotes(set)]);
  });
  const publications = build.publications.flatMap((publication) =>
    about(publication.task, [
      `takes ${pomName(publication.pom)}`,
      ...publication.files.map(({ path, classifier }) => line('sends', relative(folder, path), classifier)),
      ...remotes(publication),
    ]),
  );
  return [...new Set([...poms, ...sets, ...publications])].sort();
}

import { wholeFile, type Location } from '../../model/source';
import type { Coordinates, Module, Request, SourceFolder } from '../../model/workspace';
import { unique } from '../../util/collections';
import { childPath } from '../../util/paths';
import type { Project } from './api/model';
import { declarerOf, isForTests } from './declarations';
import { GAP, itemsOf, textOf } from './evaluation/values';

const SOURCE_KINDS = ['java', 'kotlin', 'groovy', 'scala', 'resources'];

/** Undefined where the group or the name is not known. */
export function coordinatesIn(notation: string): Coordinates | undefined {
  const [group, artifact, version] = notation.replace(/@\w+$/, '').split(':');
  if (!group || !artifact || (group + artifact).includes(GAP)) return undefined;
  return { group, artifact, version: version && !version.includes(GAP) ? version.replace(/!!$/, '') : undefined };
}

/** Its own first, then those of its publications. */
export function coordinatesOf(project: Project): Coordinates[] {
  const { blockValues } = project;
  const group = textOf(project.effectiveGroup);
  const written = textOf(project.effectiveVersion);
  const version = written === 'unspecified' ? undefined : written;
  const published = [...blockValues].flatMap(([key, value]): (string | undefined)[][] => {
    if (key.endsWith('.coordinates')) return [itemsOf(value).map(textOf)];
    const isName = /\.(artifactId|archivesBaseName)$/.test(key);
    return isName ? [[textOf(blockValues.get(key.replace(/\w+$/, 'groupId'))) ?? group, textOf(value)]] : [];
  });
  const ofProperties = ['GROUP', 'POM_ARTIFACT_ID'].map((name) => textOf(project.property(name)));
  return [...published, [group, project.name], ofProperties].flatMap(([group, artifact]) =>
    group && artifact ? [{ group, artifact, version }] : [],
  );
}

/** The projects of one build script: nearly always one, but settings may give several the same folder. */
export class GradleModule implements Module {
  readonly system = 'gradle';
  readonly yieldsName = true;
  readonly folder: string;
  readonly descriptor: string;
  readonly otherDescriptors: readonly string[];
  readonly name: string;
  readonly location: Location;
  readonly #projects: [Project, ...Project[]];
  #requests: Request[] | undefined;

  constructor(projects: [Project, ...Project[]], settingsFile: string | undefined) {
    const [{ folder, name, buildFile, hasBuildFile, parent, location }] = projects;
    this.#projects = projects;
    this.folder = folder;
    this.name = name;
    this.descriptor = (!parent && !hasBuildFile && settingsFile) || buildFile;
    this.otherDescriptors = !parent && hasBuildFile && settingsFile ? [settingsFile] : [];
    this.location = hasBuildFile ? wholeFile(buildFile) : location;
  }

  /** The `include` that names it, unless that is computed and stands for others too. */
  get otherMentions(): Location[] {
    const isWritten = ({ location: { source, start, end }, children }: Project): boolean =>
      /^["'][^$]*["']$/.test(source.text.slice(start, end)) && !children.length;
    return this.#projects.filter(isWritten).map(({ location }) => location);
  }

  get projects(): readonly [Project, ...Project[]] {
    return this.#projects;
  }

  /** Its path, that path after the name of its build, and its coordinates. */
  get longNames(): string[] {
    const paths = this.#projects.flatMap(({ parent, path, build }) => (parent ? [path, build.root.name + path] : []));
    return unique([...paths, ...this.provides.map(({ group, artifact }) => `${group}:${artifact}`)]);
  }

  get provides(): Coordinates[] {
    return this.#projects.flatMap(coordinatesOf);
  }

  get requests(): readonly Request[] {
    return (this.#requests ??= this.#projects.flatMap((project) => {
      const declare = declarerOf(project);
      return project.needs.flatMap((need) => {
        const coordinates = typeof need.target === 'string' && coordinatesIn(need.target);
        return coordinates ? [{ ...coordinates, declaration: declare(need) }] : [];
      });
    }));
  }

  /** Each folder of `src` is taken for a source set, as the Java, Kotlin and Android plugins have it. */
  get sourceFolders(): SourceFolder[] {
    const [{ build }] = this.#projects;
    const src = childPath(this.folder, 'src');
    const present = (build.context.facts.list(src).value ?? [])
      .filter(({ kind }) => kind === 'folder')
      .map(({ name }) => name);
    const conventional = unique(['main', 'test', ...present]).flatMap((set) =>
      SOURCE_KINDS.map((kind) => [childPath(src, `${set}/${kind}`), set] as const),
    );
    const sets = new Map([...conventional, ...this.#projects.flatMap(({ sourceFolders }) => [...sourceFolders])]);
    return [...sets].map(([path, set]) => ({ path, testOnly: isForTests(set) }));
  }
}

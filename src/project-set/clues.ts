import { appendTo, unique } from '../util/collections';
import { folderOf, relativePath, resolvePath } from '../util/paths';
import type { Project } from '../model/workspace';
import type { Catalogue } from './catalogue';
import type { Entry, ProjectSet } from './document';
import { fieldsOf, partsOf, pathSegments, type Field } from './providers';
import { repositoryKey, repositoryName } from './remote-url';

/** One way to find an entry's project. */
interface Clue {
  find(): readonly Project[];
  /** Eclipse would import something else than the workspace has, so the user is told. */
  readonly isGuess?: boolean;
}

interface Clues {
  /** What to call the entry in a message. */
  readonly label: string;
  /** The surest first. */
  readonly clues: readonly Clue[];
}

interface Setting {
  readonly catalogue: Catalogue;
  /** Where the top of a clone may be when git does not tell. */
  readonly likelyRoots: readonly string[];
  /** The `repositoryKey` of every EGit entry. */
  readonly repositories: ReadonlySet<string>;
  /** The projects of git clones, by `placeKey`. */
  readonly inClones: ReadonlyMap<string, readonly Project[]>;
}

const placeKey = (repository: string, folder: string): string => `${repository}\n${folder || '.'}`;

function projectsInClones({ projects, clones, folderKey }: Catalogue): Map<string, Project[]> {
  const byPlace = new Map<string, Project[]>();
  for (const project of projects) {
    const { root = '', repositories = [] } = clones.holding(project.folder) ?? {};
    for (const repository of new Set(repositories))
      appendTo(byPlace, placeKey(repository, folderKey(relativePath(root, project.folder))), project);
  }
  return byPlace;
}

/** EGit's reference has no name: the project is whatever lies in that folder of the clone. */
function gitClues({ catalogue, likelyRoots, repositories, inClones }: Setting, url: string, folder: string): Clues {
  const segments = pathSegments(folder);
  const [repository, cloneName] = [repositoryKey(url), repositoryName(url)];
  const inFolder = segments.length ? catalogue.withFolderEnd(segments) : catalogue.projects;
  const remotesOf = (project: Project): readonly string[] =>
    catalogue.clones.holding(project.folder)?.repositories ?? [];
  const liesIn = (project: Project, root: string | undefined): boolean =>
    root !== undefined &&
    catalogue.workspace.facts.canonicalPath(resolvePath(root, segments.join('/'))) === project.folder;
  const liesInClone = (project: Project): boolean => liesIn(project, catalogue.clones.holding(project.folder)?.root);
  // A clone that the file names by its remote leaves nothing to guess.
  const elsewhere = (projects: readonly Project[]): Project[] =>
    projects.filter((project) => !remotesOf(project).some((remote) => repositories.has(remote)));
  const inLikelyRoot = (project: Project): boolean => likelyRoots.some((root) => liesIn(project, root));
  const last = segments.at(-1) ?? cloneName;

  const clues: Clue[] = [
    { find: () => inClones.get(placeKey(repository, catalogue.folderKey(segments.join('/')))) ?? [] },
    { find: () => elsewhere(catalogue.withFolderEnd([cloneName, ...segments])) },
    ...(segments.length
      ? [
          { find: () => elsewhere(inFolder.filter((project) => inLikelyRoot(project) || liesInClone(project))) },
          { find: () => elsewhere(inFolder) },
          { find: () => elsewhere(catalogue.closestTo(segments)), isGuess: true },
          { find: () => elsewhere(catalogue.withAnyName(last)), isGuess: true },
        ]
      : [
          { find: () => elsewhere(catalogue.withAnyName(last)) },
          { find: () => (repositories.size === 1 ? elsewhere(inFolder.filter(inLikelyRoot)) : []) },
        ]),
  ];
  return { label: segments.length ? segments.join('/') : cloneName, clues };
}

/** Eclipse creates the project under the reference's name, in a folder of that name, whatever `.project` says. */
function nameClues(catalogue: Catalogue, name: Field | undefined, path: Field | undefined): Clues {
  const segments = pathSegments(path?.text ?? '');
  const label = name?.text ?? segments.at(-1) ?? '';
  const narrowed = (projects: readonly Project[]): readonly Project[] => {
    const closest = projects.length > 1 ? catalogue.closestTo(segments, (project) => projects.includes(project)) : [];
    return closest.length ? closest : projects;
  };
  const clues = [
    { find: () => narrowed(catalogue.withEclipseName(label)) },
    { find: () => narrowed(catalogue.withFolderEnd([label])) },
    { find: () => narrowed(catalogue.withAnyName(label)) },
    { find: () => catalogue.closestTo(segments), isGuess: true },
  ];
  return { label, clues };
}

function partClues(catalogue: Catalogue, reference: string): Clues {
  const parts = partsOf(reference);
  const words = parts.flatMap((part) => part.split(/\s+/));
  const clues = [
    { find: () => unique(parts.flatMap((part) => catalogue.withAnyName(part))) },
    { find: () => unique(parts.flatMap((part) => catalogue.withFolderEnd([part]))) },
    { find: () => unique(words.flatMap((word) => catalogue.withAnyName(word))) },
  ];
  return { label: withoutSecrets(reference), clues };
}

function withoutSecrets(reference: string): string {
  return reference.trim().replace(/(?<=:\/\/)[^/@]*@/g, '');
}

export function cluesFor(catalogue: Catalogue, projectSet: ProjectSet): Map<Entry, Clues> {
  const entries = projectSet.blocks.flatMap((block) => block.entries);
  const parsed = entries.map((entry) => ({ entry, ...fieldsOf(entry.provider, entry.reference) }));
  const repositories = new Set(unique(parsed.flatMap(({ url }) => url?.text ?? [])).map(repositoryKey));
  const setting: Setting = {
    catalogue,
    likelyRoots: [...catalogue.workspace.roots, folderOf(projectSet.location.source.path)],
    repositories,
    inClones: repositories.size ? projectsInClones(catalogue) : new Map(),
  };
  return new Map(
    parsed.map(({ entry, url, folder, name, path }) => {
      if (url && folder) return [entry, gitClues(setting, url.text, folder.text)];
      return [entry, name || path ? nameClues(catalogue, name, path) : partClues(catalogue, entry.reference)];
    }),
  );
}

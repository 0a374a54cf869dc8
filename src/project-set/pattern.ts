import { appendTo, groupBy } from '../util/collections';
import { folderOf, isInside, nameOf, relativePath } from '../util/paths';
import { editedText, type TextEdit } from '../model/source';
import type { Project } from '../model/workspace';
import type { Catalogue } from './catalogue';
import type { Entry } from './document';
import { fieldsOf, fitsInField, isMalformed, pathSegments, withPartsReplaced, type Field } from './providers';
import { repositoryName } from './remote-url';

export interface NewReference {
  readonly provider: string;
  readonly reference: string;
  /** The entry that it was made after. */
  readonly model?: Entry;
}

interface Example {
  readonly entry: Entry;
  readonly project: Project;
}

/** Enough to outvote the odd entry that has a tag or a branch of its own. */
const MOST_EXAMPLES = 15;

/** Takes the end that a path shares with the example's folder for the way from a common base, and goes to `folder` instead. */
function rebased(path: string, exampleFolder: string, folder: string): string | undefined {
  const segments = pathSegments(path);
  let base = exampleFolder;
  let shared = 0;
  while (segments.at(-1 - shared) === nameOf(base)) [base, shared] = [folderOf(base), shared + 1];
  const way = relativePath(base, exampleFolder);
  const start = path.lastIndexOf(way);
  if (!shared || start < 0 || !isInside(base, folder) || base === folder) return undefined;
  return path.slice(0, start) + relativePath(base, folder) + path.slice(start + way.length);
}

/** Undefined stands for a field that cannot be worked out. */
type Change = [field: Field, text: string | undefined];

function gitChanges(url: Field, folder: Field, example: Project, project: Project): Change[] {
  const segments = pathSegments(folder.text);
  if (segments.length && !example.folder.endsWith(`/${segments.join('/')}`)) return [[folder, undefined]];
  const root = segments.reduce(folderOf, example.folder);
  if (isInside(root, project.folder)) return [[folder, relativePath(root, project.folder)]];
  const name = repositoryName(url.text);
  const isOneRepositoryEach = !segments.length && name === nameOf(root) && folderOf(root) === folderOf(project.folder);
  const start = url.text.lastIndexOf(name);
  const sibling = url.text.slice(0, start) + nameOf(project.folder) + url.text.slice(start + name.length);
  return [[url, isOneRepositoryEach ? sibling : undefined]];
}

function imitate(catalogue: Catalogue, { entry, project: example }: Example, project: Project): string | undefined {
  const { provider, reference } = entry;
  const newName = catalogue.eclipseNameOf(project) ?? project.id;
  const renamed = (text: string): string | undefined => {
    const replacements = new Map([[nameOf(example.folder), nameOf(project.folder)]]);
    replacements.set(catalogue.eclipseNameOf(example) ?? example.id, newName);
    const result = withPartsReplaced(text, replacements);
    return result === text ? undefined : result;
  };
  const { url, folder, name, path } = fieldsOf(provider, reference);
  const changes = url && folder ? gitChanges(url, folder, example, project) : [];
  if (name) changes.push([name, newName]);
  if (path) changes.push([path, rebased(path.text, example.folder, project.folder) ?? renamed(path.text)]);
  if (!changes.length) return renamed(reference);

  const edits: TextEdit[] = [];
  for (const [{ start, end }, newText] of changes) {
    if (newText === undefined || !fitsInField(provider, newText)) return undefined;
    edits.push({ source: { path: '', text: reference }, start, end, newText });
  }
  return editedText(reference, edits);
}

/** Makes references after those of the nearest listed projects. It never takes one from another git clone. */
export function patternOf(
  catalogue: Catalogue,
  listed: ReadonlyMap<Project, Entry>,
): (project: Project) => NewReference | undefined {
  const keyOf = (project: Project, folder: string): string =>
    `${catalogue.clones.holding(project.folder)?.root}\n${folder}`;
  const examplesBelow = new Map<string, Example[]>();
  for (const [project, entry] of listed) {
    if (isMalformed(entry.provider, entry.reference)) continue;
    for (const folder of foldersUpFrom(project.folder))
      appendTo(examplesBelow, keyOf(project, folder), { entry, project });
  }
  return (project) => {
    for (const folder of foldersUpFrom(project.folder)) {
      const examples = examplesBelow.get(keyOf(project, folder))?.slice(0, MOST_EXAMPLES) ?? [];
      const proposals = examples.flatMap((example) => {
        const reference = imitate(catalogue, example, project);
        return reference ? [{ provider: example.entry.provider, reference, model: example.entry }] : [];
      });
      const [commonest] = [...groupBy(proposals, ({ reference }) => reference).values()].sort(
        (a, b) => b.length - a.length,
      );
      if (commonest) return commonest[0];
    }
    return undefined;
  };
}

function foldersUpFrom(folder: string): string[] {
  return folder === folderOf(folder) ? [folder] : [folder, ...foldersUpFrom(folderOf(folder))];
}

import type { Facts } from '../model/facts';
import { unreadableFile, UserError, type Problem, type Reading } from '../model/problem';
import { lineEndOf, type Location, type Source } from '../model/source';
import { escapeXml } from '../xml/edit';
import { attribute, children, contentOf, locationOf, type XmlElement } from '../xml/element';
import { parseXml } from '../xml/parse';
import { withEntityEntries } from './entities';
import { assemble, indentedLike, takeApart, type Frame, type Piece, type Surroundings } from './layout';

/** A `<project>` element. */
export interface Entry extends Piece {
  readonly provider: string;
  readonly reference: string;
  /** Undefined for an entry that is being added. */
  readonly location?: Location;
}

/** A `<provider>` element. */
export interface Block extends Surroundings {
  readonly provider: string;
  readonly frame: Frame;
  readonly entries: readonly Entry[];
}

interface WorkingSet {
  readonly name: string;
  readonly projectNames: readonly string[];
}

/** A Team Project Set, taken apart so that its entries can move and no other character changes. */
export interface ProjectSet {
  /** The `<psf>` element. */
  readonly location: Location;
  readonly frame: Frame;
  readonly blocks: readonly Block[];
  /** One problem for each entity that may hide entries. */
  readonly unreadEntities: readonly Problem[];
  readonly workingSets: readonly WorkingSet[];
}

const EMPTY_PROJECT_SET = '<?xml version="1.0" encoding="UTF-8"?>\n<psf version="2.0">\n</psf>\n';

function readBlock([element, surroundings]: [XmlElement, Surroundings], problems: Problem[]): Block {
  const provider = attribute(element, 'id')?.trim() ?? '';
  const { frame, children } = takeApart(withEntityEntries(element, problems), ({ name }) => name === 'project');
  const entries = children.map(([entry, around]) => ({
    ...around,
    text: entry.source.text.slice(entry.start, entry.end),
    provider,
    reference: attribute(entry, 'reference') ?? '',
    location: locationOf(entry),
  }));
  return { ...surroundings, provider, frame, entries };
}

/** An item is a Java element, `=Name/src`, or a resource, `/Name/src`. */
function readWorkingSet(element: XmlElement): WorkingSet {
  const handles = children(element, 'item').map((item) => attribute(item, 'elementID') ?? attribute(item, 'path'));
  return {
    name: attribute(element, 'label') ?? attribute(element, 'name') ?? '',
    projectNames: handles.flatMap((handle) => /^[=/]([^/]+)/.exec(handle ?? '')?.[1]?.replace(/\\(.)/g, '$1') ?? []),
  };
}

function refusalOf(root: XmlElement): string | undefined {
  if (root.name !== 'psf') return `it is not a project set: it starts with <${root.name}>, not <psf>`;
  if (attribute(root, 'version') === '1.0') return 'version 1.0 is an obsolete format; export it from Eclipse again';
  return undefined;
}

export function readProjectSet(source: Source): Reading<ProjectSet> {
  const { value: root, problems } = parseXml(source);
  if (!root) return { value: undefined, problems };
  const refusal = refusalOf(root);
  if (refusal) return { value: undefined, problems: [unreadableFile(locationOf(root), refusal)] };
  const unreadEntities: Problem[] = [];
  const parts = takeApart(
    withEntityEntries(root, unreadEntities),
    (element) => element.name === 'provider' && contentOf(element) !== undefined,
  );
  const value: ProjectSet = {
    location: locationOf(root),
    frame: parts.frame,
    blocks: parts.children.map((block) => readBlock(block, unreadEntities)),
    unreadEntities,
    workingSets: children(root, 'workingSets').map(readWorkingSet),
  };
  return { value, problems };
}

function required({ value, problems: [problem] }: Reading<ProjectSet>, path: string): ProjectSet {
  if (!value) throw new UserError(problem?.message ?? `Cannot read ${path}: there is no such file.`, problem?.location);
  return value;
}

/** Throws a `UserError` for a file that cannot be read. */
export function projectSetAt(facts: Facts, path: string): ProjectSet {
  return required(facts.read(path, readProjectSet), path);
}

export function emptyProjectSet(path: string): ProjectSet {
  return required(readProjectSet({ path, text: EMPTY_PROJECT_SET }), path);
}

export function newEntry(provider: string, reference: string, model: Entry | undefined): Entry {
  return { ...indentedLike(model), text: `<project reference="${escapeXml(reference)}"/>`, provider, reference };
}

export function newBlock({ frame, blocks, location }: ProjectSet, provider: string): Block {
  const surroundings = indentedLike(blocks[0]);
  const lineEnd = frame.lineEnd && lineEndOf(location.source);
  const head = `<provider id="${escapeXml(provider)}">${lineEnd}`;
  const tail = `${surroundings.above}</provider>`;
  return { ...surroundings, provider, frame: { head, lineEnd, places: [], tail }, entries: [] };
}

/** The whole file, with these blocks in place of its own. */
export function textWith(projectSet: ProjectSet, blocks: readonly Block[]): string {
  const { source, start, end } = projectSet.location;
  if (!blocks.length && !projectSet.frame.places.length) return source.text;
  const pieces = blocks.map((block) => ({ ...block, text: assemble(block.frame, block.entries) }));
  return source.text.slice(0, start) + assemble(projectSet.frame, pieces) + source.text.slice(end);
}

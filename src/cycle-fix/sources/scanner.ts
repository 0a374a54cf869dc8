import { LIMITS } from '../../model/limits';
import { messageOf } from '../../model/problem';
import type { Steps } from '../../util/steps';
import { counted } from '../../util/wording';
import type { Project, Workspace } from '../../model/workspace';
import { decode } from '../../xml/encoding';
import { filesOf, type FoundFile } from './project-files';
import { ProjectSources } from './project-sources';
import { Details, SourceFile, type TextStore } from './source-file';
import { summaryOf } from './summary';

/** For the summaries of all files together. That is some 50,000 files of ordinary Java. */
export const MOST_SUMMARY_MEGABYTES = 200;
/** Estimates, which take in the indexes that are built on a summary. */
const BYTES_FOR = { file: 700, name: 100, newName: 150 };
/** Words and outlines take some ten times the room of their text. */
const MOST_CHARACTERS_IN_DETAIL = 12_000_000;

/** Reads a project's sources when they are first asked for. Make a new one after any file has changed. */
export class SourceScanner implements TextStore {
  private current = '';
  private filesRead = 0;
  private charactersInDetail = 0;
  private readonly scanned = new Map<Project, ProjectSources>();
  private readonly names = new Map<string, string>();
  private readonly details = new Map<SourceFile, Details>();

  constructor(
    readonly workspace: Workspace,
    private bytesLeft = MOST_SUMMARY_MEGABYTES * 2 ** 20,
  ) {}

  /** For progress. */
  get status(): string {
    return `${counted(this.filesRead, 'file')} read, now in ${this.current}`;
  }

  /** Some sources were left unread, to stay within the limit on memory. */
  get isFull(): boolean {
    return this.bytesLeft < 0;
  }

  *sourcesOf(project: Project): Steps<ProjectSources> {
    const known = this.scanned.get(project);
    if (known) return known;
    this.current = project.id;
    const { files: found, unreadable, generatesTypes } = yield* filesOf(this.workspace, project);
    const files: SourceFile[] = [];
    for (const file of found) {
      if (this.isFull) break;
      try {
        files.push(this.read(file));
      } catch (error) {
        unreadable.set(file.path, messageOf(error));
      }
      yield;
    }
    const isCutShort = this.isFull && files.length < found.length;
    // The editor may have asked for the same project meanwhile.
    const sources =
      this.scanned.get(project) ?? new ProjectSources(project, files, { unreadable, isCutShort, generatesTypes });
    this.scanned.set(project, sources);
    return sources;
  }

  *sourcesOfAll(projects: Iterable<Project>): Steps<ProjectSources[]> {
    const all: ProjectSources[] = [];
    for (const project of projects) all.push(this.scanned.get(project) ?? (yield* this.sourcesOf(project)));
    return all;
  }

  textOf(path: string): string {
    const { files } = this.workspace.facts;
    return files.unsavedText?.(path) ?? decode(files.read(path, LIMITS.descriptorBytes) ?? new Uint8Array()).text;
  }

  detailsOf(file: SourceFile): Details {
    let details = this.details.get(file);
    if (details) return details;
    if (this.charactersInDetail > MOST_CHARACTERS_IN_DETAIL) {
      this.details.clear();
      this.charactersInDetail = 0;
    }
    this.details.set(file, (details = new Details(this.textOf(file.path), file.syntax)));
    this.charactersInDetail += details.code.length;
    return details;
  }

  private read(file: FoundFile): SourceFile {
    const { packageName, imports, names, mentions, declared } = summaryOf(
      file.path,
      file.syntax,
      this.textOf(file.path),
    );
    this.filesRead++;
    this.bytesLeft -= BYTES_FOR.file;
    const summary = {
      packageName: packageName && this.kept(packageName),
      imports: this.allKept(imports),
      names: this.allKept(names),
      mentions: this.allKept(mentions),
      declared: this.allKept(declared),
    };
    return new SourceFile(file, summary, this);
  }

  private allKept(names: readonly string[]): string[] {
    const kept = new Set<string>();
    for (const name of names) kept.add(this.kept(name));
    this.bytesLeft -= kept.size * BYTES_FOR.name;
    return [...kept];
  }

  /** One copy of each name. A piece of a file's text would keep all of that text alive. */
  private kept(name: string): string {
    let copy = this.names.get(name);
    if (copy !== undefined) return copy;
    copy = Buffer.from(name).toString();
    this.names.set(copy, copy);
    this.bytesLeft -= BYTES_FOR.newName + name.length;
    return copy;
  }
}

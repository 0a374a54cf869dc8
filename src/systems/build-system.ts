import type { FolderEntry } from '../model/files';
import type { Problem } from '../model/problem';
import type { SystemName } from '../model/settings';
import type { Location, TextEdit } from '../model/source';
import type { Steps } from '../util/steps';
import type { Context, Coordinates, Declaration, Module, Request, SourceFolder, Workspace } from '../model/workspace';

/** A need that was met inside the workspace. Both ends are a `Module.descriptor`, of any system. */
export interface Link {
  readonly from: string;
  readonly to: string;
  readonly declaration: Declaration;
}

export interface SystemResult {
  readonly modules: readonly Module[];
  /** In the order declared. */
  readonly links: readonly Link[];
  /** The folders of projects in the order in which a build lists them. The build order keeps it where edges allow. */
  readonly listedFolders?: readonly string[] | undefined;
  readonly problems: readonly Problem[];
}

/** A file or folder that a build compiles, packs, filters or is configured by. It need not exist. */
export interface Input extends SourceFolder {
  /** Only a check or a report takes it, so it changes nothing that other projects get. */
  readonly checkOnly?: boolean;
  /** Ant's patterns, where only some of a folder's files are taken. */
  readonly includes?: readonly string[] | undefined;
  /** Where it is named. */
  readonly location?: Location;
}

export interface SystemInput extends Context {
  /** The files of this name that the walk met, by path, without test data. Any system's `fileNames` may be asked for. */
  found(fileName: string): readonly string[];
  /** For a folder that a descriptor leads to: whether the `exclude` setting covers it. */
  isExcluded(folder: string): boolean;
  /** The modules of the systems that come earlier in `SYSTEM_NAMES` and are switched on. */
  readonly earlierModules: readonly Module[];
  /** The links that those systems found among their own modules. */
  earlierLinks(): readonly Link[];
}

/** What the build in one folder says of other folders. The indexer tells projects from test data by it. */
export interface Layout {
  /** The folders that it names as modules or parents, active or not. They are never test data. */
  readonly named: readonly string[];
  /** It can have no modules. Where another build names it, all that lies in its subfolders is data. */
  readonly isLeaf?: boolean;
  /** Its subfolders that hold no projects but those that a build names. */
  readonly ownFolders?: readonly string[];
}

export interface BuildSystem {
  readonly name: SystemName;
  /**
   * The files that the walk looks for: a name, `*.extension`, or `name/` for a folder. It enters no folder whose name
   * starts with a dot.
   */
  readonly fileNames: readonly string[];
  /**
   * Folders below `folder` that hold only output or fixtures, and are not walked. Asked for each
   * folder that holds one of `fileNames`, even when this system is switched off.
   */
  foldersToSkip?(folder: string, entries: readonly FolderEntry[], context: Context): readonly string[];
  /** Asked for each folder that holds any system's descriptor, before `read`. */
  layoutOf?(folder: string, context: Context): Layout | undefined;
  /** Never throws on a user's file. */
  read(input: SystemInput): Steps<SystemResult>;
  /**
   * Tells what one module is made from. Every file that this takes from `workspace.facts`, also through a kept result,
   * is an input; it returns the files and folders that the build uses besides those and `Module.sourceFolders`.
   * Unless `withOwnFolder`, it may leave out what lies in the module's folder.
   * Without it, a file that `read` took is an input of every module, unless it lies in the folder of one: then it is
   * an input of that module and of those below it.
   */
  inputsOf?(module: Module, workspace: Workspace, withOwnFolder: boolean): readonly Input[];
  /** Whether another system's module meets one of this system's requests. Without it, versions must be equal. */
  accepts?(request: Request, offered: Coordinates): boolean;
  /** Deletes declarations that all lie in one file. Without it, each is removed as an XML element. */
  removalEdits?(declarations: readonly Declaration[]): TextEdit[];
}

import { childPath, folderOf, isInside, relativePath } from '../../util/paths';
import type { Steps } from '../../util/steps';
import { counted } from '../../util/wording';
import type { SystemInput } from '../build-system';
import { unreadSettingsPlugin } from './api/known-plugins';
import type { Build } from './api/model';
import { notWorkedOut } from './api/problems';
import { BUILD_FILES, GradleBuild, SETTINGS_FILES, type Builds } from './build';

/** Folders of a project that hold its sources, test data and output, and so no build of the workspace. */
const OWN_FOLDERS = ['src', 'build'];

function* foldersAbove(folder: string): Generator<string> {
  for (let inner = folder, above; (above = folderOf(inner)) !== inner; inner = above) yield above;
}

/** Finds the builds of a workspace, and evaluates each once. */
export class WorkspaceBuilds implements Builds {
  readonly byFolder = new Map<string, GradleBuild>();
  private readonly settingsFolders: ReadonlySet<string>;
  private readonly scriptFolders: readonly string[];
  private readonly projectFolders = new Set<string>();

  constructor(private readonly input: SystemInput) {
    const foldersWith = (names: readonly string[]): string[] =>
      [...new Set(names.flatMap((name) => input.found(name)).map(folderOf))].sort();
    this.settingsFolders = new Set(foldersWith(SETTINGS_FILES));
    this.scriptFolders = foldersWith(BUILD_FILES);
  }

  /** A build script with no settings above it is a build of one project. Below settings, only they decide. */
  *readAll(): Steps<void> {
    for (const folder of this.settingsFolders) if (!this.isOwnedByProject(folder)) yield* this.at(folder);
    for (const folder of this.scriptFolders) {
      if (this.projectFolders.has(folder) || this.settingsFolderOf(folder) || this.isOwnedByProject(folder)) continue;
      const outer = this.settingsOutsideWorkspace(folder);
      if (outer) yield* this.at(outer);
      if (!this.projectFolders.has(folder)) yield* this.at(folder);
    }
  }

  *at(written: string, parent?: Build): Steps<Build | undefined> {
    const folder = this.input.facts.canonicalPath(written);
    if (this.byFolder.has(folder) || this.input.isExcluded(folder)) return this.byFolder.get(folder);
    const build = new GradleBuild(this.input, folder, parent, this);
    this.byFolder.set(folder, build);
    yield* build.read();
    for (const project of build.projects) this.projectFolders.add(project.folder);
    return build;
  }

  private settingsFolderOf(folder: string): string | undefined {
    return [folder, ...foldersAbove(folder)].find((each) => this.settingsFolders.has(each));
  }

  private isOwnedByProject(folder: string): boolean {
    return [...foldersAbove(folder)].some(
      (above) => this.projectFolders.has(above) && OWN_FOLDERS.some((name) => isInside(childPath(above, name), folder)),
    );
  }

  /** As Gradle does, looks above the folder that was opened. */
  private settingsOutsideWorkspace(folder: string): string | undefined {
    const { roots, facts } = this.input;
    return [...foldersAbove(folder)]
      .filter((above) => !roots.some((root) => isInside(root, above)))
      .find((above) => SETTINGS_FILES.some((name) => facts.kindOf(childPath(above, name))));
  }

  adopt(build: GradleBuild): void {
    const { settings, root, folder: top } = build;
    const plugin = root.children.length ? undefined : unreadSettingsPlugin(build);
    const location = build.hiddenIncludes ?? (plugin && root.location);
    if (!location) return;
    const taken = new Set(root.allProjects.map(({ folder }) => folder));
    const paths = this.scriptFolders
      .filter((folder) => !taken.has(folder) && this.settingsFolderOf(folder) === top)
      .filter((folder) => !build.included.some((included) => isInside(included.folder, folder)))
      .map((folder) => relativePath(top, folder).split('/'))
      .filter((names) => !names.some((name) => name === 'buildSrc' || OWN_FOLDERS.includes(name)));
    for (const names of paths) settings.include(names.join(':'), location);
    const cause = plugin ? `The plugin ${plugin} may include projects` : 'Not all projects could be worked out';
    const message = `${cause}, so ${counted(paths.length, 'further folder')} with a build script ${paths.length > 1 ? 'are' : 'is'} taken to be included`;
    if (paths.length) build.report(notWorkedOut(location, message));
  }
}

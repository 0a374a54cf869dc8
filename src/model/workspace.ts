import type { Facts } from './facts';
import type { Environment } from './files';
import type { Problem } from './problem';
import type { Settings, SystemName } from './settings';
import type { Location } from './source';

/** `*` matches anything. */
export type ExcludedModule = Pick<Coordinates, 'group' | 'artifact'>;

/** One place where a descriptor says that its project needs something. */
export interface Declaration {
  readonly system: SystemName;
  /** In the system's own words, such as `dependency`, `parent` or `classpath`. */
  readonly kind: string;
  /** A Maven scope or Ivy configurations; `compile` where the system has no such notion. */
  readonly scope: string;
  /** Its own tool orders the build by it. Only binding edges form cycles. */
  readonly binding: boolean;
  readonly testOnly: boolean;
  /** It takes the target's test classes too, as a test-jar does. Undefined where the system cannot tell. */
  readonly usesTests?: boolean | undefined;
  /** The target's types are on the declaring project's class path. A parent or a plugin's are not. */
  readonly onClasspath: boolean;
  /** Projects that need the declaring one see the target's types too. */
  readonly exported: boolean;
  /** Which of the target's own dependencies do not come with it. Undefined where the system does not tell. */
  readonly exclusions?: readonly ExcludedModule[] | undefined;
  /** Deleting it is a sound way to drop the need. Not so for a parent or a fragment's host. */
  readonly removable: boolean;
  /** The whole element or clause. An inherited declaration lies in the parent's file. */
  readonly location: Location;
}

/** Maven's group, artifact and version, or Ivy's organisation, module and revision. */
export interface Coordinates {
  readonly group: string;
  readonly artifact: string;
  /** Undefined where none is given or can be worked out. */
  readonly version?: string | undefined;
  readonly branch?: string | undefined;
}

/** A need by coordinates that no module of the same system meets. */
export interface Request extends Coordinates {
  readonly declaration: Declaration;
}

export interface SourceFolder {
  readonly path: string;
  readonly testOnly: boolean;
}

/** What one build system knows of a project. */
export interface Module {
  readonly system: SystemName;
  readonly folder: string;
  /** The file that stands for this module in links: `.project`, `pom.xml`, `ivy.xml`. */
  readonly descriptor: string;
  /** Its other files that are present, such as `.classpath`. */
  readonly otherDescriptors: readonly string[];
  /** The short name: Eclipse name, artifactId, Ivy module. */
  readonly name: string;
  /** Longer names, shortest first, such as `group:artifact` and `group:artifact:version`. */
  readonly longNames: readonly string[];
  /** Where the name is written. */
  readonly location: Location;
  /** Further places that stand for it, such as its `include` in Gradle's settings. */
  readonly otherMentions?: readonly Location[];
  /** What it builds, under the coordinates by which other systems may ask for it. Its own come first. */
  readonly provides: readonly Coordinates[];
  readonly requests: readonly Request[];
  /** As declared or by the system's convention; they need not exist. Resource folders count. */
  readonly sourceFolders: readonly SourceFolder[];
  /** A POM that no active module list reaches. */
  readonly outsideReactor?: boolean;
  /** It lies in a build's folder, and that build opens it under no profile. It fails no check, and lengthens no id. */
  readonly isStray?: boolean;
  /** It names its project only where no other module does, and then never lengthens the id of another project. */
  readonly yieldsName?: boolean;
  /** What it imposes on a dependency that it gets through others, as Maven's `dependencyManagement` does. */
  managementOf?(
    dependency: Coordinates,
  ): readonly { scope: string | undefined; exclusions: readonly ExcludedModule[] }[];
}

export interface Project {
  readonly id: string;
  /** Its place in `Workspace.projects`. */
  readonly index: number;
  readonly folder: string;
  /** In the order of `SYSTEM_NAMES`. */
  readonly modules: readonly [Module, ...Module[]];
  /** In the order declared. */
  readonly needs: readonly Edge[];
  readonly neededBy: readonly Edge[];
}

/** `from` needs `to`. */
export interface Edge {
  readonly from: Project;
  readonly to: Project;
  readonly declarations: readonly [Declaration, ...Declaration[]];
}

/** What every reader is given. */
export interface Context {
  /** Output names files relative to the first. */
  readonly roots: readonly [string, ...string[]];
  readonly settings: Settings;
  readonly environment: Environment;
  readonly facts: Facts;
}

export interface Workspace extends Context {
  /** What the command line or the editor laid over `buildmap.json`. It also holds for the workspace at a commit. */
  readonly overrides: Partial<Settings>;
  /** By path. */
  readonly projects: readonly Project[];
  readonly edges: readonly Edge[];
  /** Every project, in build order. */
  readonly order: readonly Project[];
  /** Strongly connected groups of binding edges, in build order. */
  readonly cycles: readonly (readonly Project[])[];
  /** What reading and linking found. `checks/` adds cycles and broken rules. */
  readonly problems: readonly Problem[];
  /** The same as the readers gave them: one for each place, whatever the `severities` setting says. */
  readonly unmergedProblems: readonly Problem[];
  /** The `.psf` files met on the way. */
  readonly projectSets: readonly string[];
}

export function isBinding(edge: Edge): boolean {
  return edge.declarations.some((declaration) => declaration.binding);
}

export function isTestOnly(edge: Edge): boolean {
  return edge.declarations.every((declaration) => declaration.testOnly);
}

export function edgeBetween(from: Project, to: Project): Edge | undefined {
  return from.needs.find((edge) => edge.to === to);
}

export function moduleOf(project: Project, system: SystemName): Module | undefined {
  return project.modules.find((module) => module.system === system);
}

export function descriptorsOf(project: Project): string[] {
  return [...new Set(project.modules.flatMap((module) => [module.descriptor, ...module.otherDescriptors]))];
}

export function namesOf(project: Project): string[] {
  return [...new Set([project.id, ...project.modules.flatMap((module) => [module.name, ...module.longNames])])];
}

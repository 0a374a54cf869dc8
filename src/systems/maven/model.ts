import { isAbsolute, resolvePath } from '../../util/paths';
import { unreadableFile, type Problem } from '../../model/problem';
import { hasProperty } from '../../properties/property-reference';
import { activeProfiles } from './activation';
import { Interpolator, type PropertySource } from './interpolation';
import type { Identity, Lineage } from './lineage';
import { type Profile, type RawPom, type Section, type Written } from './raw-pom';
import type { Session } from './session';
import { fileUrlOf } from '../../util/file-url';
import { projectFolderOf } from './tycho/pomless-files';

/**
 * Why a POM is read. Only a project has a folder and profiles switched by id. `-D` beats the properties of a project
 * and of the BOMs that it imports, but not those of a library.
 */
export type Role = 'project' | 'import' | 'library';

/** One POM of a lineage, and the active profiles that are laid over it. */
export interface Layer {
  readonly pom: RawPom;
  readonly profiles: readonly Profile[];
}

const NOT_INHERITED = /^(artifactId|name|packaging|parent\.|prerequisites\.|distributionManagement\.relocation\.)/;
export const CI_FRIENDLY = new Set(['revision', 'sha1', 'changelist']);

/** What Maven's super POM sets. */
const DEFAULTS = new Map([
  ['packaging', 'jar'],
  ['build.directory', 'target'],
  ['build.outputDirectory', '${project.build.directory}/classes'],
  ['build.testOutputDirectory', '${project.build.directory}/test-classes'],
  ['build.sourceDirectory', 'src/main/java'],
  ['build.testSourceDirectory', 'src/test/java'],
  ['build.finalName', '${project.artifactId}-${project.version}'],
]);

/** A POM with its parents, its active profiles and its properties. Lists are merged only as far as they are asked for. */
export class Model implements Identity {
  readonly path: string;
  readonly group: string;
  readonly artifact: string;
  readonly version: string;
  readonly packaging: string;
  /** Its own first, then its parent's. */
  readonly layers: readonly [Layer, ...Layer[]];
  /** The layers' POMs and profiles, the dominant first. */
  readonly sections: readonly Section[];
  private readonly folder: string | undefined;
  private readonly interpolator: Interpolator;
  private readonly activationProblems: Problem[] = [];

  constructor(
    readonly session: Session,
    readonly lineage: Lineage,
    readonly role: Role,
  ) {
    const [pom] = lineage.poms;
    this.path = pom.path;
    const folder = (this.folder = role === 'project' ? projectFolderOf(pom.path) : undefined);
    const packaging = pom.values.get('packaging') ?? 'jar';
    const circumstances = { session, folder, packaging, problems: this.activationProblems };
    const own = activeProfiles(circumstances, pom);
    const fromSettings = role === 'project' ? activeProfiles(circumstances) : [];
    this.layers = [
      { pom, profiles: fromSettings.length ? [...own, ...fromSettings] : own },
      ...lineage.poms.slice(1).map((parent) => ({ pom: parent, profiles: activeProfiles(circumstances, parent) })),
    ];
    const sections: Section[] = (this.sections = []);
    for (const layer of this.layers) {
      for (const profile of layer.profiles.toReversed()) sections.push(profile);
      sections.push(layer.pom);
    }
    this.interpolator = new Interpolator(this.propertySources());
    this.group = this.value('groupId') ?? '';
    this.artifact = this.expand(pom.artifact);
    this.version = this.value('version') ?? '';
    this.packaging = this.expand(packaging);
  }

  expand(text: string): string {
    return this.interpolator.expand(text);
  }

  /** An effective value by its dotted path, such as `name` or `build.sourceDirectory`. */
  value(path: string): string | undefined {
    const written = this.writtenValue(path);
    return written && this.expand(written);
  }

  /** Maven refuses a property that refers to itself even when nothing uses it. */
  findProblems(): readonly Problem[] {
    const [{ pom, profiles }] = this.layers;
    for (const { properties } of [pom, ...profiles]) {
      for (const [name, { text }] of properties) if (hasProperty(text)) this.expand(`\${${name}}`);
    }
    const problems = this.lineage.problems.concat(this.activationProblems);
    const { fault } = this.interpolator;
    if (!fault) return problems;
    const location = this.property(fault.property) ?? pom.location;
    if (fault.kind === 'limit') return [...problems, unreadableFile(location, fault.message)];
    return [...problems, { severity: 'error', code: 'property-loop', message: fault.message, location }];
  }

  private property(name: string): Written | undefined {
    for (const { properties } of this.sections) {
      const property = properties.get(name);
      if (property) return property;
    }
    return undefined;
  }

  private writtenValue(path: string): string | undefined {
    const [own, parent] = this.lineage.poms;
    if (path === 'groupId' || path === 'version') return inheritedCoordinate(this.lineage.poms, path);
    if (NOT_INHERITED.test(path)) {
      const value = own.values.get(path) ?? DEFAULTS.get(path);
      if (value !== undefined || !parent || !path.startsWith('parent.')) return value;
      const name = path.slice('parent.'.length);
      return name === 'artifactId' ? parent.artifact : inheritedCoordinate(this.lineage.poms.slice(1), name);
    }
    const value = this.sections.find(({ values }) => values.has(path))?.values.get(path) ?? DEFAULTS.get(path);
    const isRelativeFolder =
      value && /^build\.\w*directory$/i.test(path) && !isAbsolute(value) && !value.startsWith('$');
    return isRelativeFolder && this.folder ? resolvePath(this.folder, value) : value;
  }

  private modelValue(path: string): string | undefined {
    if (path === 'basedir') return this.folder;
    if (path === 'baseUri') return this.folder && `${fileUrlOf(this.folder)}/`;
    return path === 'rootDirectory' ? this.session.systemProperty('session.rootDirectory') : this.writtenValue(path);
  }

  /** In Maven's order. */
  private propertySources(): PropertySource[] {
    const { userProperties, systemProperty } = this.session;
    return [
      (name) => {
        if (name.startsWith('project.')) return this.modelValue(name.slice('project.'.length));
        if (name.startsWith('pom.')) return this.modelValue(name.slice('pom.'.length));
        return name === 'basedir' ? this.folder : undefined;
      },
      (name) => {
        if (CI_FRIENDLY.has(name)) return systemProperty(name);
        return this.role === 'library' ? undefined : userProperties.get(name);
      },
      (name) => this.property(name)?.text,
      (name) => systemProperty(name) ?? systemProperty(`env.${name}`),
      (name) => this.writtenValue(name),
    ];
  }
}

/** Where the topmost parent is missing, its `<parent>` element still tells. */
function inheritedCoordinate(poms: readonly RawPom[], name: string): string | undefined {
  for (const { values } of poms) if (values.has(name)) return values.get(name);
  return poms.at(-1)?.values.get(`parent.${name}`);
}

import { resolvePath } from '../../util/paths';
import { hasProperty } from '../../properties/property-reference';
import type { Coordinates, Module, Request, SourceFolder } from '../../model/workspace';
import type { Catalogue } from './catalogue';
import type { Dependency } from './dependency';
import { dependenciesOf } from './effective-pom';
import { managedNamed } from './management';
import type { Model } from './model';
import { dependencyRequest } from './needs';
import { NONE } from './raw-pom';
import type { Member } from './reactor';
import { projectFolderOf } from './tycho/pomless-files';

function sourceFoldersOf(model: Model): SourceFolder[] {
  const declared = [
    { path: model.value('build.sourceDirectory') ?? '', testOnly: false },
    { path: model.value('build.testSourceDirectory') ?? '', testOnly: true },
    { path: 'src/main/resources', testOnly: false },
    { path: 'src/test/resources', testOnly: true },
    ...model.sections.flatMap(({ folders }) => folders),
  ].map(({ path, testOnly }) => ({ path: resolvePath(projectFolderOf(model.path), model.expand(path)), testOnly }));
  const known = declared.filter(({ path }) => !hasProperty(path));
  return known.filter(({ path }, index) => known.findIndex((other) => other.path === path) === index);
}

/** Most commands never ask for requests or source folders, so those are worked out on demand. */
export class MavenModule implements Module {
  readonly system = 'maven';
  readonly otherDescriptors = NONE;
  readonly folder: string;
  readonly descriptor: string;
  readonly name: string;
  readonly location: Module['location'];
  readonly outsideReactor: boolean;
  readonly isStray: boolean;
  readonly #member: Member;
  readonly #catalogue: Catalogue;
  #requests: readonly Request[] | undefined;

  constructor(member: Member, catalogue: Catalogue) {
    const { path, artifact, layers } = member.pom.model;
    this.folder = projectFolderOf(path);
    this.descriptor = path;
    this.name = artifact;
    this.location = layers[0].pom.location;
    this.outsideReactor = member.outsideReactor;
    this.isStray = member.isStray;
    this.#member = member;
    this.#catalogue = catalogue;
  }

  get packaging(): string {
    return this.#member.pom.model.packaging;
  }

  get longNames(): string[] {
    const { group, artifact, version } = this.#member.pom.model;
    return [`${group}:${artifact}`, `${group}:${artifact}:${version}`];
  }

  get provides(): Coordinates[] {
    const { group, artifact, version } = this.#member.pom.model;
    return [{ group, artifact, version: version || undefined }];
  }

  get requests(): readonly Request[] {
    return (this.#requests ??= dependenciesOf(this.#member.pom)
      .filter(({ group, artifact }) => !this.#catalogue.get(artifact)?.some((entry) => entry.group === group))
      .map(dependencyRequest));
  }

  managementOf({ group, artifact }: Coordinates): Dependency[] {
    return managedNamed(this.#member.pom, artifact).filter(
      (entry) => entry.group === group && entry.type === 'jar' && !entry.classifier,
    );
  }

  get sourceFolders(): SourceFolder[] {
    return sourceFoldersOf(this.#member.pom.model);
  }
}

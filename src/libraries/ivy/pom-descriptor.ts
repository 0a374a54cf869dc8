import { groupBy } from '../../util/collections';
import type { Exclusion } from '../../model/library';
import type { Location } from '../../model/source';
import { parseMapping } from '../../systems/ivy/conf-mapping';
import {
  ALL_CONFS,
  bareDescriptor,
  plainDependency,
  type ArtifactRule,
  type Configurations,
  type IvyArtifact,
  type IvyDependency,
  type IvyDescriptor,
} from '../../systems/ivy/descriptor';
import { formatId, moduleKey, type RevisionId } from '../../systems/ivy/ids';
import { ANY } from '../../systems/ivy/matchers';
import { ANY_REVISION, normalRevision } from '../../systems/ivy/revisions';
import type { Dependency } from '../../systems/maven/dependency';
import type { EffectivePom } from '../../systems/maven/effective-pom';
import { lastManagedDependenciesOf, lastManagedOf } from '../../systems/maven/last-managed';

const EXTENDS = { default: ['runtime', 'master'], runtime: ['compile'], test: ['runtime'] };
const STANDALONE = ['master', 'compile', 'provided', 'system', 'sources', 'javadoc', 'optional'];

const POM_CONFIGURATIONS: Configurations = new Map(
  [...Object.entries(EXTENDS), ...STANDALONE.map((name) => [name, []] as const)].map(([name, extended]) => [
    name,
    { name, isPublic: true, transitive: true, extends: extended },
  ]),
);

const COMPILE = ['compile->compile(*),master(*);runtime->runtime(*)', 'optional->compile(*),master(*)'];

/** For each scope, the mapping of a plain dependency and that of an optional one. */
const MAPPINGS = new Map([
  ['provided', ['provided', 'optional'].map((conf) => `${conf}->compile(*),provided(*),runtime(*),master(*)`)],
  ['runtime', ['runtime->compile(*),runtime(*),master(*)', 'optional->compile(*),provided(*),master(*)']],
  ['test', ['test->runtime(*),master(*)']],
  ['system', ['system->master(*)']],
]);

const PACKED_AS_JAR =
  /^(test-jar|ejb|bundle|maven-plugin|eclipse-plugin|jbi-component|jbi-shared-library|orbit|hk2-jar)$/;

function artifactOf(name: string, type: string, confs: readonly string[], classifier = ''): IvyArtifact {
  const extra = classifier ? new Map([['classifier', classifier]]) : undefined;
  return { name, type, ext: PACKED_AS_JAR.test(type) ? 'jar' : type, confs, extra };
}

export function excludeRule({ group, artifact }: Exclusion, location: Location): ArtifactRule {
  const anyArtifact = { name: ANY, type: ANY, ext: ANY, confs: ALL_CONFS };
  return { organisation: group, module: artifact, matcher: 'exact', ...anyArtifact, location };
}

function idOfDependency({ group, artifact, version }: Dependency): RevisionId {
  return { organisation: group, name: artifact, revision: normalRevision(version || ANY_REVISION) };
}

function mappingOf({ scope = '', optional }: Dependency): string {
  const [plain = '', ifOptional = plain] = MAPPINGS.get(scope) ?? COMPILE;
  return optional ? ifOptional : plain;
}

/** Entries that differ only in type, classifier or scope are one dependency to Ivy. */
function dependencyOf(first: Dependency, entries: readonly Dependency[]): IvyDependency {
  const exclusions = entries.flatMap((entry) => entry.exclusions);
  const isAll = ({ group, artifact }: Exclusion): boolean => group === ANY && artifact === ANY;
  const isUsualJar = ({ type, classifier }: Dependency): boolean => type === 'jar' && !classifier;
  return {
    ...plainDependency(idOfDependency(first), parseMapping(entries.map(mappingOf).join(';')), first.location),
    force: true,
    transitive: !first.exclusions.some(isAll),
    artifacts: entries.every(isUsualJar)
      ? []
      : entries.map(({ artifact, type, classifier }) =>
          artifactOf(artifact, type, ALL_CONFS, classifier || (type === 'test-jar' ? 'tests' : '')),
        ),
    excludes: exclusions.filter((each) => !isAll(each)).map((each) => excludeRule(each, first.location)),
  };
}

export function relocationOf({ model }: EffectivePom): RevisionId | undefined {
  const [organisation, name, revision] = ['groupId', 'artifactId', 'version'].map((part) =>
    model.value(`distributionManagement.relocation.${part}`),
  );
  if (!(organisation ?? name ?? revision)) return undefined;
  return {
    organisation: organisation ?? model.group,
    name: name ?? model.artifact,
    revision: revision ?? model.version,
  };
}

/** A POM as Ivy sees it: scopes are configurations, versions are forced, and management overrides what is further down. */
export function descriptorOfPom(pom: EffectivePom): IvyDescriptor {
  const { group, artifact, version, packaging, lineage } = pom.model;
  const id = { organisation: group, name: artifact, revision: version };
  const { location } = lineage.poms[0];
  const status = version.endsWith('SNAPSHOT') ? 'integration' : 'release';
  const common = { ...bareDescriptor(id, location), configurations: POM_CONFIGURATIONS, status };
  const relocation = relocationOf(pom);
  if (relocation && moduleKey(relocation) !== moduleKey(id)) {
    const dependency = plainDependency(relocation, parseMapping([...POM_CONFIGURATIONS.keys()].join()), location);
    return { ...common, publications: [], dependencies: [{ ...dependency, force: true }] };
  }
  const entries = lastManagedDependenciesOf(pom).filter((entry) => moduleKey(idOfDependency(entry)) !== moduleKey(id));
  return {
    ...common,
    publications: packaging === 'pom' ? [] : [artifactOf(artifact, packaging, ['master'])],
    dependencies: [...groupBy(entries, (entry) => formatId(idOfDependency(entry))).values()].flatMap((same) =>
      same[0] ? [dependencyOf(same[0], same)] : [],
    ),
    overrides: [...lastManagedOf(pom).values()].map(
      ({ group: organisation, artifact: module, version: revision, location: at }) => ({
        organisation,
        module,
        matcher: 'exact',
        revision,
        branch: undefined,
        location: at,
      }),
    ),
  };
}

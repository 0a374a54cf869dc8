import type { Exclusion } from '../../model/library';
import type { Location } from '../../model/source';
import type { Model } from './model';
import type { RawDependency } from './raw-pom';

/** A dependency or a managed entry, with its properties expanded. What it leaves unsaid is undefined. */
export interface Dependency {
  readonly group: string;
  readonly artifact: string;
  readonly version: string | undefined;
  readonly type: string;
  /** Empty where there is none. */
  readonly classifier: string;
  readonly scope: string | undefined;
  readonly optional: boolean | undefined;
  readonly systemPath: string | undefined;
  readonly exclusions: readonly Exclusion[];
  readonly location: Location;
  /** The managed entry that gave it its version. */
  readonly managedBy: Location | undefined;
}

export function expandDependency(model: Model, raw: RawDependency): Dependency {
  const { version, scope, optional, systemPath, exclusions } = raw;
  return {
    group: model.expand(raw.group),
    artifact: model.expand(raw.artifact),
    version: version && model.expand(version),
    type: model.expand(raw.type),
    classifier: model.expand(raw.classifier),
    scope: scope && model.expand(scope),
    optional: optional === undefined ? undefined : model.expand(optional).toLowerCase() === 'true',
    systemPath: systemPath && model.expand(systemPath),
    exclusions: exclusions.length
      ? exclusions.map((each) => ({ ...each, group: model.expand(each.group), artifact: model.expand(each.artifact) }))
      : exclusions,
    location: raw.location,
    managedBy: undefined,
  };
}

/** Management fills in what a dependency leaves unsaid, but never `optional`. */
export function withManagement(dependency: Dependency, managed: Dependency): Dependency {
  return {
    ...dependency,
    version: dependency.version ?? managed.version,
    scope: dependency.scope ?? managed.scope,
    systemPath: dependency.systemPath ?? managed.systemPath,
    exclusions: dependency.exclusions.length ? dependency.exclusions : managed.exclusions,
    managedBy: dependency.version === undefined && managed.version ? managed.location : dependency.managedBy,
  };
}

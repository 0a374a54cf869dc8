import type { Location } from '../../model/source';
import type { Context, Coordinates, Module } from '../../model/workspace';
import { childText } from '../../xml/element';
import type { NamedPath } from '../named-paths';
import { configurationOf } from './configuration';
import { loadPom } from './load-pom';
import type { Model } from './model';

/** An artifact that a plugin fetches by itself, such as an `artifactItem` or a `resourceBundle`. */
export interface NamedArtifact extends Coordinates {
  readonly testOnly: boolean;
  /** It has a classifier or a type that may be that of the test classes. */
  readonly usesTests: boolean;
  readonly location: Location;
}

type Named = Omit<NamedArtifact, 'testOnly' | 'location'>;

function namedBy(model: Model, { element, text }: NamedPath): Named | undefined {
  if (element.name === 'artifactId') {
    const part = (name: string): string => model.expand(childText(element.parent, name) ?? '');
    const usesTests = part('classifier') !== '' || part('type') === 'test-jar';
    return { group: part('groupId'), artifact: model.expand(text), version: part('version') || undefined, usesTests };
  }
  const [group = '', artifact, ...rest] = model.expand(text).split(':');
  if (!artifact) return undefined;
  // Plugins differ in the order of version, type and classifier. Surefire scans a dependency for tests.
  const usesTests =
    rest.length > 2 || rest.some((part) => part.includes('test')) || element.parent?.name === 'dependenciesToScan';
  return { group, artifact, version: rest.find((part) => /^\d/.test(part)), usesTests };
}

/** Maven does not order a build by these. What an enforcer's rule names is no need. */
export function namedArtifacts(context: Context, module: Module): NamedArtifact[] {
  const model = loadPom(context, module.descriptor)?.model;
  if (!model) return [];
  return configurationOf(model)
    .filter(({ owner, coordinates }) => coordinates.length && !owner.includes('enforcer'))
    .flatMap((setting) =>
      setting.coordinates.flatMap((path) => {
        const named = namedBy(model, path);
        return named ? { ...named, testOnly: setting.isForTests || setting.isCheck, location: path.element } : [];
      }),
    );
}

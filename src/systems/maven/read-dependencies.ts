import type { Exclusion } from '../../model/library';
import { attribute, child, childText, children, locationOf, type XmlElement } from '../../xml/element';
import { NONE, type RawDependency, type RawPlugin } from './raw-pom';

export const DEFAULT_PLUGIN_GROUP = 'org.apache.maven.plugins';

function readExclusion(element: XmlElement): Exclusion {
  return { group: childText(element, 'groupId') ?? '', artifact: childText(element, 'artifactId') ?? '' };
}

function readDependency(element: XmlElement): RawDependency {
  let group = '';
  let artifact = '';
  let type = 'jar';
  let classifier = '';
  let exclusions: readonly Exclusion[] = NONE;
  let version, scope, optional, systemPath;
  for (const part of element.children) {
    const { name, text } = part;
    if (name === 'groupId') group = text;
    else if (name === 'artifactId') artifact = text;
    else if (name === 'version') version = text;
    else if (name === 'scope') scope = text;
    else if (name === 'type') type = text;
    else if (name === 'classifier') classifier = text;
    else if (name === 'optional') optional = text;
    else if (name === 'systemPath') systemPath = text;
    else if (name === 'exclusions') exclusions = part.children.map(readExclusion);
  }
  const location = locationOf(element);
  return { group, artifact, version, type, classifier, scope, optional, systemPath, exclusions, location };
}

/** Reads `dependencies`, `extensions` or `annotationProcessorPaths`, whose entries all have one shape. */
export function readDependencies(list: XmlElement | undefined): readonly RawDependency[] {
  return list ? list.children.map(readDependency) : NONE;
}

function readPlugin(element: XmlElement): RawPlugin {
  const executions = children(child(element, 'executions'), 'execution');
  const processorLists = [element, ...executions].flatMap((holder) =>
    children(child(holder, 'configuration'), 'annotationProcessorPaths'),
  );
  const inherited = childText(element, 'inherited');
  const artifact = childText(element, 'artifactId') ?? '';
  return {
    group: childText(element, 'groupId') ?? DEFAULT_PLUGIN_GROUP,
    artifact,
    targetPlatform: artifact === 'target-platform-configuration' ? child(element, 'configuration') : undefined,
    version: childText(element, 'version'),
    inherited: inherited === undefined ? undefined : inherited.toLowerCase() === 'true',
    hasExecutions: executions.length > 0,
    dependencies: readDependencies(child(element, 'dependencies')),
    processors: processorLists.length ? processorLists.flatMap(readDependencies) : undefined,
    appendsProcessors: processorLists.every(
      (list) => attribute(list, 'combine.children') === 'append' || list.parent?.parent !== element,
    ),
    location: locationOf(element),
  };
}

export function readPlugins(list: XmlElement | undefined): readonly RawPlugin[] {
  return list ? list.children.map(readPlugin) : NONE;
}

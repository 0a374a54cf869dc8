import { hasProperty } from '../../../properties/property-reference';
import { folderOf, resolvePath } from '../../../util/paths';
import { child, childText, children, locationOf, type XmlElement } from '../../../xml/element';
import type { Request } from '../../../model/workspace';
import type { Catalogue } from '../catalogue';
import type { Model } from '../model';
import { buildRequest } from '../needs';
import { NONE } from '../raw-pom';
import { projectFolderOf } from './pomless-files';

const RESOLVED_BY_TYCHO = /^(eclipse-(?!target-definition$)|p2-installable-unit$)/;

/** The dominant configuration's element at this path. */
function configured(model: Model, ...path: string[]): XmlElement | undefined {
  const plugins = (['plugins', 'managedPlugins'] as const).flatMap((list) =>
    model.sections.flatMap((each) => each[list]),
  );
  return plugins.map(({ targetPlatform }) => path.reduce(child, targetPlatform)).find(Boolean);
}

/** The modules that `target-platform-configuration` names. Maven sees none of these needs, so none is binding. */
export function targetPlatformNeeds(model: Model, catalogue: Catalogue): readonly Request[] {
  if (!RESOLVED_BY_TYCHO.test(model.packaging)) return NONE;
  const textOf = (element: XmlElement, name: string): string => model.expand(childText(element, name) ?? '');
  const target = configured(model, 'target');
  const byCoordinates = children(target, 'artifact').map((element) => ({
    group: textOf(element, 'groupId'),
    artifact: textOf(element, 'artifactId'),
    version: textOf(element, 'version'),
    location: locationOf(element),
  }));
  const byFile = children(target, 'file').flatMap((element) => {
    const written = model.expand(element.text);
    if (hasProperty(written)) return [];
    const folder = folderOf(resolvePath(projectFolderOf(model.path), written));
    const holders = [...catalogue.values()].flat().filter(({ path }) => projectFolderOf(path) === folder);
    return holders.map((entry) => ({ ...entry, location: locationOf(element) }));
  });
  // Tycho demands that an artifactId be the bundle's or the feature's id.
  const required = children(configured(model, 'dependency-resolution', 'extraRequirements'), 'requirement').flatMap(
    (element) =>
      (catalogue.get(textOf(element, 'id').replace(/\.feature\.group$/, '')) ?? NONE)
        .slice(0, 1)
        .map((entry) => ({ ...entry, location: locationOf(element) })),
  );
  return [
    ...[...byCoordinates, ...byFile].map((need) => buildRequest('target-definition', need, false)),
    ...required.map((need) => buildRequest('extra-requirement', need, false)),
  ];
}

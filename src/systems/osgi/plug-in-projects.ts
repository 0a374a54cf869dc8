import type { Facts } from '../../model/facts';
import { childPath } from '../../util/paths';
import type { Problem, Reading } from '../../model/problem';
import type { Module } from '../../model/workspace';
import { DESCRIPTION_FILE } from '../eclipse/description';
import { BUILD_PROPERTIES_FILE, readBuildProperties } from './build-properties';
import { readBundle } from './bundle';
import { FEATURE_FILE, readFeature } from './feature';
import { MANIFEST_FILE } from './manifest';
import type { BundleRoot } from './plug-in-folders';
import { isSiteFile, readSite } from './site';
import type { Need, Unit } from './unit';
import { versionText } from './version';

export interface PlugInProject {
  readonly module: Module;
  /** Its bundle or its feature, rarely both; or else its site and its products. */
  readonly units: readonly [Unit, ...Unit[]];
  readonly needs: readonly Need[];
  readonly isResource: boolean;
}

/** A plain jar's manifest may be empty or a template, and that is no concern of OSGi's. One that gives no text may be anything. */
function isMeantAsBundle(facts: Facts, folder: string, manifest: string): boolean {
  const textOf = (path: string): string => facts.source(path).value?.text ?? '';
  return (
    !facts.source(manifest).value ||
    /^Bundle-SymbolicName/im.test(textOf(manifest)) ||
    textOf(childPath(folder, DESCRIPTION_FILE)).includes('org.eclipse.pde.PluginNature')
  );
}

function sitesIn(facts: Facts, folder: string): Reading<Unit>[] {
  const files = facts.list(folder).value?.filter(({ name, kind }) => kind === 'file' && isSiteFile(name)) ?? [];
  return files.map(({ name }) => facts.read(childPath(folder, name), readSite));
}

function nonBinding(need: Need): Need {
  return { ...need, declaration: { ...need.declaration, binding: false } };
}

export function readPlugInProject(
  facts: Facts,
  folder: string,
  { path: root, isResource }: BundleRoot,
): { project?: PlugInProject; problems: readonly Problem[] } {
  const manifest = childPath(root, MANIFEST_FILE);
  const bundle = facts.read(manifest, readBundle);
  const feature = facts.read(childPath(root, FEATURE_FILE), readFeature);
  const propertiesFile = childPath(root, BUILD_PROPERTIES_FILE);
  const properties = bundle.value && facts.read(propertiesFile, readBuildProperties);
  const bundleProblems = bundle.problems.length && isMeantAsBundle(facts, folder, manifest) ? bundle.problems : [];
  // A product beside a plug-in or a feature is for launching it, and the build does not pack it.
  const sites = bundle.value || feature.value ? [] : sitesIn(facts, root);
  const problems = [
    ...bundleProblems,
    ...[feature, properties, ...sites].flatMap((reading) => reading?.problems ?? []),
  ];
  const [first, ...others] = [bundle, feature, ...sites].map(({ value }) => value).filter((unit) => unit !== undefined);
  if (!first) return { problems };

  const module: Module = {
    system: 'osgi',
    folder,
    descriptor: first.location.source.path,
    otherDescriptors: [
      ...others.map(({ location }) => location.source.path),
      ...(properties?.value ? [propertiesFile] : []),
    ],
    name: first.name,
    // As Eclipse's installer names them.
    longNames: [
      first.namespace === 'feature' ? `${first.name}.feature.group` : `${first.name}_${versionText(first.version)}`,
    ],
    location: first.location,
    yieldsName: isResource || first.namespace === 'site',
    provides: [],
    requests: [],
    sourceFolders: properties?.value?.sourceFolders ?? [],
  };
  const declared = [first, properties?.value, ...others].flatMap((declarer) => declarer?.needs ?? []);
  const needs = isResource ? declared.map(nonBinding) : declared;
  return { project: { module, units: [first, ...others], needs, isResource }, problems };
}

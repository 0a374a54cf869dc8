import type { Problem } from '../../model/problem';
import type { BuildSystem } from '../build-system';
import { FEATURE_FILE } from './feature';
import { MANIFEST_NAME } from './manifest';
import { layoutOf, plugInFolders } from './plug-in-folders';
import { readPlugInProject, type PlugInProject } from './plug-in-projects';
import { removalEdits } from './removal';
import { Resolver } from './resolver';
import { CATEGORY_FILE, PRODUCT_FILES } from './site';

export const osgi: BuildSystem = {
  name: 'osgi',
  fileNames: [MANIFEST_NAME, FEATURE_FILE, CATEGORY_FILE, PRODUCT_FILES],
  layoutOf,
  removalEdits,
  *read(input) {
    const { facts, settings } = input;
    const projects: PlugInProject[] = [];
    const problems: Problem[] = [];
    for (const [folder, root] of plugInFolders(input)) {
      const reading = facts.remember(
        `osgi ${folder}`,
        () => readPlugInProject(facts, folder, root),
        JSON.stringify(root),
      );
      if (reading.project) projects.push(reading.project);
      problems.push(...reading.problems);
      yield;
    }
    const resolver = new Resolver(projects, settings.anyVersion);
    for (const project of projects) {
      resolver.resolve(project);
      yield;
    }
    // A manifest among the resources is often a template, whose versions the build fills in.
    const templates = new Set(projects.filter(({ isResource }) => isResource).map(({ module }) => module.descriptor));
    return {
      modules: projects.map(({ module }) => module),
      links: resolver.links,
      problems: problems.concat(resolver.problems.filter(({ location }) => !templates.has(location.source.path))),
    };
  },
};

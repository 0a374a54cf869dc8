import { appendTo } from '../../util/collections';
import type { Problem } from '../../model/problem';
import type { Module } from '../../model/workspace';
import type { BuildSystem, Link } from '../build-system';
import type { Description } from '../eclipse/description';
import { readProjectNames } from '../eclipse/project-names';
import { MANIFEST_FILE } from '../osgi/manifest';
import { contentFile, readAssembly, type Assembly } from './assembly';
import { readClassPath, removalEdits } from './class-path';
import { classPathNeeds, earOf, libraryNeeds, type Need, type Seat } from './ear';
import { packagingOf } from './packaging';

/** WTP names projects as Eclipse does, so `.project` stands for its modules too, also when only WTP is switched on. */
function moduleOf({ folder, descriptor, name, location }: Description, otherDescriptors: readonly string[]): Module {
  const nothing = { longNames: [], provides: [], requests: [], sourceFolders: [] };
  return { system: 'wtp', folder, descriptor, otherDescriptors, name, location, ...nothing };
}

export const wtp: BuildSystem = {
  name: 'wtp',
  fileNames: [],
  removalEdits,
  *read(input) {
    const { facts } = input;
    const names = yield* readProjectNames(input);
    const problems: Problem[] = [...names.problems];
    const links: Link[] = [];
    const assemblies = new Map<Description, Assembly>();
    const seats = new Map<Description, Seat[]>();
    const descriptors = new Map<Description, readonly string[]>();
    const link = (from: Description, needs: readonly Need[]): void => {
      for (const { project, declaration } of needs) {
        links.push({ from: from.descriptor, to: project.descriptor, declaration });
        if (!descriptors.has(project)) descriptors.set(project, []);
      }
    };

    for (const project of names.projects) {
      const { value: assembly, problems: unread } = facts.read(project.descriptor, readAssembly);
      yield;
      if (!assembly) continue;
      assemblies.set(project, assembly);
      descriptors.set(project, assembly.descriptors);
      const packaging = packagingOf(project, assembly, names);
      for (const problem of unread.concat(packaging.problems)) problems.push(problem);
      link(project, packaging.needs);
      if (!assembly.application) continue;
      const ear = earOf(packaging.members, assembly.application.libraryFolder);
      for (const { project: member, archive, isJar } of packaging.members)
        if (!isJar) appendTo(seats, member, { ear, archive });
    }

    for (const [project, inEars] of seats) {
      const manifest = contentFile(facts, project.folder, assemblies.get(project)?.component, MANIFEST_FILE);
      if (manifest) {
        const classPath = facts.read(manifest, readClassPath);
        descriptors.set(project, [...(descriptors.get(project) ?? []), manifest]);
        problems.push(...classPath.problems);
        link(project, classPathNeeds(classPath.value ?? [], inEars));
      }
      link(project, libraryNeeds(facts, project, inEars));
      yield;
    }
    return { modules: [...descriptors].map(([project, files]) => moduleOf(project, files)), links, problems };
  },
};

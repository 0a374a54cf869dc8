import { relativePath } from '../../util/paths';
import type { Problem } from '../../model/problem';
import type { Module } from '../../model/workspace';
import type { BuildSystem, Link } from '../build-system';
import { CLASSPATH_FILE, entryDeclaration } from './classpath';
import { DESCRIPTION_FILE, type Description } from './description';
import { outputFolders } from './folders';
import { inputsOf } from './inputs';
import { holderOf } from './jars';
import { readProject } from './project';
import { readProjectNames } from './project-names';

function duplicateName({ name, location }: Description, first: Description, root: string): Problem {
  const place = relativePath(root, first.descriptor);
  return {
    severity: 'warning',
    code: 'duplicate-name',
    message: `The name ${name} is taken by ${place}. Eclipse can hold only one of them, and references go to that one`,
    location,
    related: [{ message: `The other ${name}`, location: first.location }],
  };
}

export const eclipse: BuildSystem = {
  name: 'eclipse',
  fileNames: [DESCRIPTION_FILE, CLASSPATH_FILE],
  foldersToSkip: outputFolders,
  inputsOf,
  *read(input) {
    const { facts, roots } = input;
    const names = yield* readProjectNames(input);
    const modules: Module[] = [];
    const links: Link[] = [];
    const problems = [...names.problems];

    for (const description of names.projects) {
      const { name, descriptor: from } = description;
      const { value: project, problems: ofClasspath } = facts.read(from, readProject);
      if (!project) continue;
      modules.push(project.module);
      for (const problem of ofClasspath) problems.push(problem);
      const first = names.named(name);
      if (first && first !== description) problems.push(duplicateName(description, first, roots[0]));

      for (const reference of project.references) {
        if (reference.name === name) continue;
        const target = names.named(reference.name);
        if (target) links.push({ from, to: target.descriptor, declaration: reference.declaration });
        else problems.push(...names.missing(name, reference));
      }
      for (const jar of project.outsideJars) {
        const holder = holderOf(jar, description, names);
        if (!holder || holder.name === name) continue;
        links.push({ from, to: holder.descriptor, declaration: entryDeclaration('library', jar, false) });
      }
      yield;
    }
    return { modules, links, problems };
  },
};

import type { Module, Project } from '../model/workspace';
import { printNotes } from './output';

const WHERE: Partial<Record<Module['system'], string>> = {
  bnd: "bnd's repositories",
  ant: "Ant's paths",
  intellij: "IntelliJ's libraries",
};

/** For a project in which no libraries were found, although it may well have some. */
export function noteUnreadLibraries({ id, modules }: Project): void {
  const where = modules.map(({ system }) => WHERE[system]).find(Boolean);
  if (where) printNotes([`buildmap: warning: ${id} may take libraries from ${where}, which Buildmap does not list.`]);
}

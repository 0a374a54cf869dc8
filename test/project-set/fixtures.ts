import { finish } from '../../src/util/steps';
import type { Workspace } from '../../src/model/workspace';
import { readProjectSet } from '../../src/project-set/document';
import { sortProjectSet, type Revision } from '../../src/project-set/revise';

export const GIT = 'org.eclipse.egit.core.GitProvider';
export const CVS = 'org.eclipse.team.cvs.core.cvsnature';
export const SVN = 'org.tigris.subversion.subclipse.core.svnnature';

export const gitReference = (folder: string, url = 'https://example.org/shop.git') => `1.0,${url},main,${folder}`;
export const cvsReference = (name: string) => `1.0,:pserver:example.org:/cvs,shop/${name},${name}`;
export const svnReference = (name: string) => `0.9.3,https://example.org/svn/trunk/${name},${name}`;

export const entry = (reference: string) => `<project reference="${reference}"/>`;

export function block(provider: string, ...references: string[]) {
  return `\t<provider id="${provider}">\n${references.map((reference) => `\t\t${entry(reference)}\n`).join('')}\t</provider>\n`;
}

/** From names with spaces between. */
export const cvsBlock = (names: string) => block(CVS, ...names.split(' ').map(cvsReference));
export const svnBlock = (names: string) => block(SVN, ...names.split(' ').map(svnReference));

export function psf(...content: string[]) {
  return `<?xml version="1.0" encoding="UTF-8"?>\n<psf version="2.0">\n${content.join('')}</psf>\n`;
}

export function parsed(text: string) {
  return readProjectSet({ path: '/workspace/team.psf', text }).value!;
}

export function sorted(workspace: Workspace, text: string) {
  return finish(sortProjectSet(workspace, parsed(text)));
}

/** `?` for an entry with no project. */
export function idsIn({ entries }: Revision) {
  return entries.map(({ project }) => project?.id ?? '?').join(' ');
}

export function codesIn({ problems }: Revision) {
  return problems.map(({ code }) => code);
}

import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readWorkspace } from '../../src/cli/workspace-command';
import { runGit } from '../../src/host/git';
import { projectSetProblems } from '../../src/project-set/findings';
import { generateProjectSet, reviseProjectSet } from '../../src/project-set/revise';
import { decode, editedBytes } from '../../src/xml/encoding';
import { pom } from '../support/descriptors';
import { folderWith } from '../support/disk';
import { eclipseProjects, workspaceOf } from '../support/workspace';
import {
  block,
  codesIn,
  CVS,
  cvsBlock,
  cvsReference,
  entry,
  GIT,
  gitReference,
  idsIn,
  parsed,
  psf,
  sorted,
  SVN,
} from './fixtures';
import { cloneOf, git } from './git';

const PROJECTS = eclipseProjects({ a: ['b'], b: [] });
const synced = (text: string) => reviseProjectSet(workspaceOf(PROJECTS), parsed(text), { sync: true }, runGit);

test('check names the entries at which Eclipse stops', () => {
  const workspace = workspaceOf({
    ...PROJECTS,
    'copy/.project': PROJECTS['b/.project']!,
    'x/pom.xml': pom('x'),
    'y/pom.xml': pom('y'),
    'team.psf': psf(
      block(GIT, ...['b', 'copy', 'x', 'y'].map((name) => gitReference(name))),
      block(SVN, '0.9.3,svn://example.org/a'),
    ),
    'cvs.psf': psf(cvsBlock('x')),
  });
  expect(projectSetProblems(workspace).map(({ message }) => message)).toEqual([
    'Eclipse cannot import copy: b has the same name',
    'Eclipse cannot import x and y: the folder has no .project',
    "Eclipse cannot import 0.9.3,svn://example.org/a: the reference lacks a field of its provider's form, or has one too many",
  ]);
});

test('a malformed entry is not imitated', async () => {
  expect((await synced(psf(block(SVN, '0.9.3,svn://example.org/a')))).added).toEqual([]);
});

test("an ignored .project is left out, and the user's alias for a remote is spelled out", async () => {
  const folder = cloneOf(folderWith({ ...PROJECTS, '.gitignore': '.project' }), 'corp:shop.git');
  git(folder, 'config', 'url.https://git.example.org/.insteadOf', 'corp:');
  git(folder, 'add', '--force', 'b/.project');
  const { entries, problems } = await generateProjectSet(readWorkspace({ directory: [folder] }), undefined, runGit);
  expect(entries.map(({ reference }) => reference)).toEqual(['1.0,https://git.example.org/shop.git,main,b']);
  expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining('git ignores its .project')]);
});

const withEntity = (definition: string, ...lines: string[]) =>
  `<!DOCTYPE psf [<!ENTITY more ${definition}>]>\n<psf version="2.0">\n<provider id="${CVS}">\n${lines.join('\n')}\n</provider>\n</psf>\n`;
const [A, B] = [entry(cvsReference('a')), entry(cvsReference('b'))];

test('an entry that an entity supplies is sorted, and not added again', async () => {
  const revision = await synced(withEntity(`'${B}'`, A, '<!-- &more; -->', '&more;'));
  expect(revision.text).toBe(withEntity(`'${B}'`, '<!-- &more; -->', '&more;', A));
  expect([idsIn(revision), codesIn(revision)]).toEqual(['b a', []]);
});

test.each([`'${B}${B}'`, 'SYSTEM "more.xml"'])('an entity %s stays, with a warning', async (definition) => {
  const text = withEntity(definition, A, '&more;');
  const revision = sorted(workspaceOf(PROJECTS), text);
  expect([revision.text, codesIn(revision)]).toEqual([text, ['entity-not-read']]);
  await expect(synced(text)).rejects.toThrow('may list the projects already');
});

test('sorting keeps each of the two codes that Shift_JIS has for one character', () => {
  const [nec, ibm] = ['\xed\x40', '\xfa\x5c'];
  const file = (...lines: string[]) =>
    Buffer.from(
      `<?xml version="1.0" encoding="Shift_JIS"?>\n<psf version="2.0">\n<provider id="${CVS}">\n${lines.join('\n')}\n</provider>\n</psf>\n`,
      'latin1',
    );
  const [a, b] = [`${A}<!-- ${nec} -->`, `${B}<!-- ${ibm} -->`];
  expect(iconv.decode(file(nec), 'Shift_JIS')).toBe(iconv.decode(file(ibm), 'Shift_JIS'));
  const { edits } = sorted(workspaceOf(PROJECTS), decode(file(a, b)).text);
  expect(editedBytes(file(a, b), edits)).toEqual(file(b, a));
});

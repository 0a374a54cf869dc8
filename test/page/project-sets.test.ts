import { expect, test } from 'vitest';
import { folderWith } from '../support/disk';
import { pageOf, useBrowser } from './browser';

const { open } = useBrowser();

const project = (name: string, ...needs: string[]) => ({
  [`${name}/.project`]: `<projectDescription><name>${name}</name><projects>${needs.map((need) => `<project>${need}</project>`).join('')}</projects></projectDescription>`,
});
const entries = (...names: string[]) =>
  `<psf version="2.0"><provider id="org.eclipse.egit.core.GitProvider">${names.map((name) => `<project reference="1.0,https://git.example.org/a.git,main,${name}"/>`).join('')}</provider></psf>`;

test('each project set says whether it is in order, and a chosen one shows what it lacks', async () => {
  const workspace = folderWith({
    ...project('base'),
    ...project('core', 'base'),
    ...project('app', 'core'),
    ...project('other'),
    'all.psf': entries('base', 'core', 'app', 'other'),
    'wrong.psf': entries('app', 'core', 'base'),
    'sets/app & co.psf': entries('core', 'app'),
    'broken.psf': '<psf>',
  });
  const graph = await open(await pageOf(workspace));
  const bar = graph.page.getByRole('region', { name: 'Project sets' });
  const words = async () => (await bar.innerText()).replace(/\s+/g, ' ').trim();
  expect(await words()).toBe('all.psf in order wrong.psf out of order 2 more');

  await graph.press('2 more');
  expect(await graph.page.getByRole('menu').innerText()).toMatch(/broken\.psf\s+0 projects, unreadable/);
  await graph.menuItem('sets/app & co.psf');
  expect(await words()).toBe('all.psf in order app & co.psf in order 2 more');
  expect(await graph.page.getByRole('region', { name: 'Scope' }).innerText()).toContain(
    'sets/app & co.psf lists 2 projects, and lacks 1 that they need',
  );
  expect(await graph.boxes()).toEqual(['app', 'base', 'core']);
  expect(await graph.boxes('.lacking')).toEqual(['base']);

  await bar.getByRole('button', { pressed: true }).click();
  expect(await graph.boxes()).toContain('other');
});

import { relativePath } from '../util/paths';
import { UserError } from '../model/problem';
import { listed } from '../util/wording';
import { moduleOf, type Project } from '../model/workspace';

interface TemplateValues {
  readonly name: string;
  readonly id: string;
  readonly folder?: string | undefined;
  readonly group?: string | undefined;
  readonly artifact?: string | undefined;
  readonly version?: string | undefined;
  readonly branch?: string | undefined;
}

const PLACEHOLDERS = new Map<string, keyof TemplateValues>([
  ['name', 'name'],
  ['id', 'id'],
  ['folder', 'folder'],
  ['group', 'group'],
  ['artifact', 'artifact'],
  ['version', 'version'],
  ['branch', 'branch'],
  ['organisation', 'group'],
  ['module', 'artifact'],
  ['revision', 'version'],
]);

/** Fills in `{name}` and the like. An absent value is empty, and a value is never searched for placeholders. */
export function fillTemplate(template: string, values: TemplateValues): string {
  return template.replace(/\{(\w+)\}/g, (written, placeholder: string) => {
    const key = PLACEHOLDERS.get(placeholder);
    if (key) return values[key] ?? '';
    const known = [...PLACEHOLDERS.keys()].map((name) => `{${name}}`);
    throw new UserError(`A template has no ${written}. It may hold ${listed(known, known.length)}.`);
  });
}

export function templateValuesOf(root: string, project: Project): TemplateValues {
  const { id, modules } = project;
  const name = modules.some((module) => module.name === id) ? id : modules[0].name;
  const coordinates = modules.find(({ provides }) => provides.length)?.provides[0];
  const branch = moduleOf(project, 'ivy')?.provides[0]?.branch;
  return { artifact: name, ...coordinates, name, id, folder: relativePath(root, project.folder), branch };
}

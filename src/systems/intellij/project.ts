import type { Problem } from '../../model/problem';
import type { Context } from '../../model/workspace';
import { groupBy } from '../../util/collections';
import { folderOf, isInside, nameOf } from '../../util/paths';
import type { Steps } from '../../util/steps';
import type { Link } from '../build-system';
import { missingProjectProblem } from '../missing-project';
import { moduleNameOf, readModuleFile, type ModuleFile } from './module-file';
import type { ModuleList } from './module-lists';
import type { OtherBuilds } from './other-builds';

/** The modules of one list. */
interface IntellijProject {
  readonly files: readonly ModuleFile[];
  /** Those that mirror no other build. */
  readonly own: ReadonlySet<ModuleFile>;
  readonly byName: ReadonlyMap<string, readonly ModuleFile[]>;
  /** Of the files that are absent or cannot be read. Each has its one problem already. */
  readonly unreadNames: ReadonlySet<string>;
  readonly problems: readonly Problem[];
}

export function* readProject({ facts }: Context, list: ModuleList, others: OtherBuilds): Steps<IntellijProject> {
  const files: ModuleFile[] = [];
  const unreadNames = new Set<string>();
  const ofFiles = [...list.problems];
  const absent: Problem[] = [];
  for (const { path, listedAt } of list.members) {
    const { value: file, problems } = facts.read(path, readModuleFile);
    ofFiles.push(...problems);
    if (file) files.push(file);
    else unreadNames.add(moduleNameOf(path));
    if (!file && !problems.length && listedAt && !others.around(path).length) {
      const message = `The project lists ${nameOf(path)}, but there is no such file`;
      absent.push({ severity: 'warning', code: 'missing-project', message, location: listedAt });
    }
    yield;
  }
  const unmirrored = files.filter((file) => !others.haveMirror(file));
  // Without a Java module of its own, the project is a view of another build, or is none of Java's.
  const own = new Set(unmirrored.some(({ isJava }) => isJava) ? unmirrored : []);
  // Beside other builds, a broken file of the IDE matters only where the IDE is the one that builds.
  const matters = ({ location }: Problem): boolean =>
    others.isEmpty || (own.size > 0 && !others.around(location.source.path).length);
  return {
    files,
    own,
    byName: groupBy(files, ({ module }) => module.name),
    unreadNames,
    problems: [...ofFiles.filter(matters), ...(own.size ? absent : [])],
  };
}

/** Only modules that no project lists can share a name. The one that shares the most folders with the asker is meant. */
function nearest(asker: ModuleFile, namesakes: readonly ModuleFile[] = []): ModuleFile | undefined {
  for (let folder = asker.module.folder; ; folder = folderOf(folder)) {
    const near = namesakes.find(({ module }) => isInside(folder, module.folder));
    if (near || folder === folderOf(folder)) return near ?? namesakes[0];
  }
}

/** A mirror may be out of date. So it gives only the needs that the other systems cannot tell, and they do not bind. */
export function linksOf(file: ModuleFile, project: IntellijProject, others: OtherBuilds, problems: Problem[]): Link[] {
  const { name: asker, descriptor: from, folder } = file.module;
  const isOwn = project.own.has(file);
  return file.entries.flatMap(({ name, declaration }) => {
    const target = nearest(file, project.byName.get(name));
    if (!target) {
      if (isOwn && !project.unreadNames.has(name))
        problems.push(missingProjectProblem(asker, name, declaration.location));
      return [];
    }
    const isTargetOwn = project.own.has(target);
    const to = isTargetOwn ? target.module : others.around(target.module.folder)[0];
    if (!to || (!isOwn && !isTargetOwn && others.tellNeeds(folder))) return [];
    return { from, to: to.descriptor, declaration: isOwn ? declaration : { ...declaration, binding: false } };
  });
}

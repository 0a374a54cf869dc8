import type { Problem } from '../../model/problem';
import type { Context } from '../../model/workspace';
import { hasProperty } from '../../properties/property-reference';
import { folderOf, isInside, relativePath, resolvePath } from '../../util/paths';
import { locationOf } from '../../xml/element';
import type { Link } from '../build-system';
import { unscopedDeclarer } from '../declaration';
import { missingProjectProblem } from '../missing-project';
import { nearMissProblem, unknownNameProblem } from '../near-miss';
import { parseRange, versionText } from '../osgi/version';
import type { Clause } from './clauses';
import { select } from './globs';
import type { BndProject, Instruction } from './project';

const declare = unscopedDeclarer('bnd');

/** Links the projects of one bnd workspace. */
export class Linker {
  readonly links: Link[] = [];
  readonly problems: Problem[] = [];
  private readonly byName: ReadonlyMap<string, BndProject>;
  private readonly names: ReadonlySet<string>;

  constructor(
    private readonly context: Context,
    projects: readonly BndProject[],
  ) {
    this.byName = new Map(projects.map((project) => [project.module.name, project]));
    this.names = new Set(this.byName.keys());
  }

  link(asker: BndProject): void {
    this.linkDependson(asker);
    for (const instruction of ['buildpath', 'testpath'] as const) {
      for (const clause of asker.clauses[instruction]) {
        const target = clause.version === 'file' ? this.builderOfFile(asker, clause) : this.targetOf(asker, clause);
        if (target) this.add(asker, target, instruction, clause);
      }
    }
  }

  private linkDependson(asker: BndProject): void {
    const { selected, unmet } = select(asker.clauses.dependson, this.names, this.problems);
    for (const clause of unmet) this.noteMissing(asker, clause);
    for (const [name, clause] of selected) {
      const target = this.byName.get(name);
      if (target) this.add(asker, target, 'dependson', clause);
    }
  }

  private targetOf(asker: BndProject, clause: Clause): BndProject | undefined {
    const { name, version = '', item } = clause;
    const owner = version === 'project' ? this.byName.get(name) : this.ownerOf(name);
    const bundle = owner?.bundles.find((each) => each.name === name);
    if (version === 'project' ? !owner : !bundle) {
      if (hasProperty(name) || version === 'project' || (version === 'snapshot' && !this.byName.has(name)))
        this.noteMissing(asker, clause);
      return undefined;
    }
    // `latest`, `snapshot` and `project` are no ranges, and take the workspace's bundle at any version.
    const accepts = parseRange(version);
    if (!accepts || !bundle?.version || accepts(bundle.version) || this.context.settings.anyVersion) return owner;
    const versions = { asked: version, offered: versionText(bundle.version) };
    if (owner !== asker)
      this.problems.push(nearMissProblem({ asker: asker.module.name, name, ...versions, location: locationOf(item) }));
    return undefined;
  }

  /** bnd looks for a bundle only in the project whose name is the longest start of the bundle's. */
  private ownerOf(bundleName: string): BndProject | undefined {
    for (let end = bundleName.length; end > 0; end = bundleName.lastIndexOf('.', end - 1)) {
      const project = this.byName.get(bundleName.slice(0, end));
      if (project) return project;
    }
    return undefined;
  }

  private builderOfFile({ module }: BndProject, { name }: Clause): BndProject | undefined {
    const path = this.context.facts.canonicalPath(resolvePath(module.folder, name));
    const project = this.byName.get(relativePath(folderOf(module.folder), path).replace(/\/.*/, ''));
    return project?.outputFolders.some((output) => isInside(output, path)) ? project : undefined;
  }

  private noteMissing({ module }: BndProject, { name, item }: Clause): void {
    const at = locationOf(item);
    this.problems.push(hasProperty(name) ? unknownNameProblem(name, at) : missingProjectProblem(module.name, name, at));
  }

  private add({ module }: BndProject, target: BndProject, instruction: Instruction, clause: Clause): void {
    const testOnly = instruction === 'testpath';
    const declaration = declare(instruction, clause.item, {
      scope: testOnly ? 'test' : 'compile',
      testOnly,
      binding: clause.version !== 'file',
      onClasspath: instruction !== 'dependson',
      usesTests: clause.version === 'file' ? undefined : false,
      removable: clause.isSpelledOut && isInside(module.folder, clause.item.source.path),
    });
    this.links.push({ from: module.descriptor, to: target.module.descriptor, declaration });
  }
}

import { exclusionOf } from '../indexer/exclusion';
import { isInside } from '../util/paths';
import type { Steps } from '../util/steps';
import { moduleOf, type Project, type Workspace } from '../model/workspace';
import { mayHaveNeeded } from './deleted-descriptor';
import { descriptorEdit, type DescriptorEdit } from './descriptor-edit';
import { InputIndex, type Use } from './input-index';
import { pathAndFoldersAbove, type ProjectInputs } from './inputs';
import { effectOfManagement } from './managed-versions';
import { gradleProjectsBelow, holdersOf, isDocument } from './owners';
import { usesProperties } from './property-use';
import { addReason, changesOutput, type Extent, type Reason, type Reasons } from './reason';

const extentOf = ({ checkOnly, testOnly }: Use): Extent => (checkOnly ? 'itself' : testOnly ? 'tests' : 'output');

/** For a file in the project's own folder. `edit` is given where the project reads it. */
function extentIn(holder: Project, file: string, uses: readonly Use[], edit: DescriptorEdit | undefined): Extent {
  if (edit) return edit.kind === 'other' ? 'inherited' : 'itself';
  const own = uses.filter(({ project, checkOnly }) => project === holder && !checkOnly);
  if (own.length) return own.every(({ testOnly }) => testOnly) ? 'tests' : 'inherited';
  return isDocument(holder, file) ? 'itself' : 'inherited';
}

/** Finds the projects that each changed file is an input of. */
export class FileChanges {
  readonly reasons: Reasons = new Map();
  /** Those with a changed file in their folder. */
  readonly holders = new Set<Project>();
  private readonly index: InputIndex;
  private readonly isExcluded: (path: string) => boolean;
  private readonly managedBy = new Map<Project, Pick<Reason, 'kind' | 'subject'> | undefined>();

  constructor(
    private readonly workspace: Workspace,
    inputs: readonly ProjectInputs[],
  ) {
    this.index = new InputIndex(inputs);
    this.isExcluded = exclusionOf(workspace);
  }

  /** Without a base, the file may have changed in any way. Returns whether anything accounts for it. */
  *add(file: string, base?: Workspace): Steps<boolean> {
    const { workspace, index } = this;
    const kind = workspace.facts.files.kindOf(file);
    if (kind === 'folder') return this.addFolder(file);
    const readers = index.readers.get(file) ?? [];
    const uses = index.usesOf(file);
    const holders = this.isExcluded(file) ? [] : holdersOf(workspace, base, file);
    const earlierHolders = base ? holdersOf(base, undefined, file) : [];
    const isExplained =
      readers.length || uses.length || this.isExcluded(file) || earlierHolders.length > holders.length;
    const below = isExplained ? [] : gradleProjectsBelow(workspace, holders, file);
    const probers = this.probersOf(file, base);
    const askers = kind || base ? [] : mayHaveNeeded(workspace, file);
    const note = (project: Project, reason: Omit<Reason, 'file'>): boolean =>
      addReason(this.reasons, project, { ...reason, file });

    const edit = readers.length
      ? descriptorEdit(base?.facts.source(file).value, workspace.facts.source(file).value)
      : undefined;
    for (const holder of holders) {
      note(holder, {
        kind: 'holds',
        extent: extentIn(holder, file, uses, readers.includes(holder) ? edit : undefined),
      });
      this.holders.add(holder);
      // Another tool takes a BOM's versions by rules of its own.
      for (const { from, declarations } of edit?.kind === 'management' ? holder.neededBy : []) {
        const location = declarations.find(({ system }) => system !== 'maven' && system !== 'eclipse')?.location;
        if (location) note(from, { kind: 'needs', extent: 'output', subject: holder.id, location });
      }
    }
    for (const inner of below) note(inner, { kind: 'lies-above', extent: 'output' });
    for (const reader of readers) {
      const effect = this.effectOn(reader, edit, base);
      if (effect) note(reader, { ...effect, extent: 'output' });
      yield;
    }
    for (const use of uses) note(use.project, { kind: 'uses', extent: extentOf(use), location: use.location });
    for (const prober of probers) note(prober, { kind: 'reads', extent: 'output' });
    for (const asker of askers) note(asker, { kind: 'missing-need', extent: 'output' });
    return (
      [holders, readers, uses, probers, askers, below, earlierHolders].some(({ length }) => length) ||
      this.isExcluded(file)
    );
  }

  private addFolder(file: string): boolean {
    const { workspace, index } = this;
    const uses = index.usesOfFolder(file);
    const isForTests = (holder: Project): boolean =>
      uses.some(
        ({ project, path, testOnly, checkOnly }) =>
          project === holder && testOnly && !checkOnly && isInside(path, file),
      );
    const inside = workspace.projects.filter(({ folder }) => isInside(file, folder));
    const holders = this.isExcluded(file) ? [] : [...holdersOf(workspace, undefined, file), ...inside];
    const readers = [...index.readers].flatMap(([path, projects]) => (isInside(file, path) ? projects : []));
    for (const holder of holders) {
      addReason(this.reasons, holder, { kind: 'holds', extent: isForTests(holder) ? 'tests' : 'inherited', file });
      this.holders.add(holder);
    }
    for (const reader of readers) addReason(this.reasons, reader, { kind: 'reads', extent: 'output', file });
    for (const use of uses)
      addReason(this.reasons, use.project, { kind: 'uses', extent: extentOf(use), file, location: use.location });
    return holders.length + readers.length + uses.length > 0 || this.isExcluded(file);
  }

  /** Those that only ask whether a path exists, as a profile's activation does. */
  private probersOf(file: string, base: Workspace | undefined): Project[] {
    const { probers } = this.index;
    if (!base) return probers.get(file) ?? [];
    const cameOrWent = (path: string): boolean => base.facts.kindOf(path) !== this.workspace.facts.kindOf(path);
    return pathAndFoldersAbove(file).flatMap(
      (path) => (probers.has(path) && cameOrWent(path) && probers.get(path)) || [],
    );
  }

  private effectOn(
    reader: Project,
    edit: DescriptorEdit | undefined,
    base: Workspace | undefined,
  ): Pick<Reason, 'kind' | 'subject'> | undefined {
    if (edit?.kind === 'none') return undefined;
    const pom = moduleOf(reader, 'maven');
    // Ant's tasks read a POM by rules of their own.
    const isMavenAlone = pom && !moduleOf(reader, 'ant');
    if (edit?.kind !== 'management' || !base || !isMavenAlone) return { kind: 'reads' };
    if (changesOutput(this.reasons.get(reader))) return undefined;
    if (!this.managedBy.has(reader)) this.managedBy.set(reader, effectOfManagement(this.workspace, base, pom));
    return (
      this.managedBy.get(reader) ??
      (usesProperties(this.workspace, reader, edit.properties) ? { kind: 'reads' } : undefined)
    );
  }
}

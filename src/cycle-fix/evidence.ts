import { compareText, groupBy, unique } from '../util/collections';
import { nameOf } from '../util/paths';
import type { Steps } from '../util/steps';
import type { Declaration, Edge, Project } from '../model/workspace';
import { directUses, type Use } from './direct-uses';
import { declarationDoubt, hiddenNeedDoubt, isBareParent, sourceDoubt } from './doubts';
import { indirectUse } from './indirect-use';
import { lossesOf, type Loss } from './losses';
import { outsideTypeDoubt } from './outside-types';
import { removalOf, type Removal } from './removal';
import type { SourceScanner } from './sources/scanner';
import type { SourceFile } from './sources/source-file';

/** What the sources say about removing an edge. */
export interface Evidence {
  readonly edge: Edge;
  readonly removal: Removal;
  /** `fixed`: it is no mere dependency, but a parent or the like. */
  readonly verdict: 'unused' | 'unknown' | 'used' | 'fixed';
  /** One for each file. Where the edge's own project has none, those of projects that reach types through it. */
  readonly uses: readonly Use[];
  /** For `unknown` and `fixed`. */
  readonly reason?: string | undefined;
}

const TOO_FAR_REACHING = 'too many projects get too many others through it to check them all';

/** What one project would have to do without. */
interface Deprivation {
  readonly project: Project;
  readonly losses: readonly Loss[];
  /** Those that it would no longer declare. Naming their types is a use, even if another way leads to them. */
  readonly undeclared: readonly Project[];
}

function deprivationsOf(changed: readonly Edge[], losses: readonly Loss[]): Deprivation[] {
  const edgesByProject = groupBy(changed, ({ from }) => from);
  const lossesByProject = groupBy(losses, ({ loser }) => loser);
  return unique([...edgesByProject.keys(), ...lossesByProject.keys()]).map((project) => ({
    project,
    losses: lossesByProject.get(project) ?? [],
    undeclared: edgesByProject.get(project)?.map(({ to }) => to) ?? [],
  }));
}

/** The files that name what would go. Adds to `doubts`. */
function* namedUses(
  scanner: SourceScanner,
  { project, losses, undeclared }: Deprivation,
  doubts: string[],
): Steps<Use[]> {
  const user = yield* scanner.sourcesOf(project);
  const going = [...undeclared.map((lost) => ({ lost, mainOnly: false })), ...losses];
  const doubt = isBareParent(user) ? undefined : sourceDoubt(user);
  if (doubt) doubts.push(`${doubt}, and gets ${going[0]?.lost.id} through this dependency`);
  const uses = new Map<SourceFile, Use>();
  for (const { lost, mainOnly } of user.files.length ? going : []) {
    const found = yield* directUses(user, yield* scanner.sourcesOf(lost));
    for (const use of found.uses) if (!uses.has(use.file) && !(mainOnly && use.file.testOnly)) uses.set(use.file, use);
    const mention = found.packageMention;
    if (mention) doubts.push(`${nameOf(mention.file.path)} in ${project.id} names the package ${mention.name}`);
  }
  return [...uses.values()];
}

/** Looks for what no file names outright, and gives a use or a doubt. */
function* hiddenNeedOf(
  scanner: SourceScanner,
  { project, losses, undeclared }: Deprivation,
): Steps<Use | string | undefined> {
  const user = yield* scanner.sourcesOf(project);
  const lost = yield* scanner.sourcesOfAll(losses.map((loss) => loss.lost));
  return (
    (yield* indirectUse(scanner, user, losses)) ??
    hiddenNeedDoubt(user, lost) ??
    (yield* outsideTypeDoubt(scanner, user, lost, yield* scanner.sourcesOfAll(undeclared)))
  );
}

const byPath = (uses: readonly Use[]): Use[] => uses.toSorted((a, b) => compareText(a.file.path, b.file.path));

/** Looks only at the edge's two ends, so `unused` here is no promise. */
export function* firstEvidence(scanner: SourceScanner, edge: Edge): Steps<Evidence> {
  const removal = removalOf(scanner.workspace, edge);
  if (removal.obstacle) return { edge, removal, verdict: 'fixed', uses: [], reason: removal.obstacle };
  const from = yield* scanner.sourcesOf(edge.from);
  const to = yield* scanner.sourcesOf(edge.to);
  const { uses } = yield* directUses(from, to);
  if (uses.length) return { edge, removal, verdict: 'used', uses: byPath(uses) };
  const reason = declarationDoubt(scanner.workspace, removal) ?? sourceDoubt(from) ?? sourceDoubt(to);
  return { edge, removal, verdict: reason ? 'unknown' : 'unused', uses, reason };
}

/** Weighs all that removing an edge would take from any project, after the declarations in `gone` have gone. */
export function* fullEvidence(
  scanner: SourceScanner,
  first: Evidence,
  gone: ReadonlySet<Declaration> = new Set(),
): Steps<Evidence> {
  const { edge, removal } = first;
  if (first.verdict === 'fixed') return first;
  const isGone = (declaration: Declaration): boolean => gone.has(declaration) || removal.declarations.has(declaration);
  const changed = unique([edge, ...removal.declarations.values()]);
  const losses = yield* lossesOf(scanner.workspace, changed, isGone);
  if (!losses) return first.verdict === 'unused' ? { ...first, verdict: 'unknown', reason: TOO_FAR_REACHING } : first;
  const deprivations = deprivationsOf(changed, losses);

  const doubts = first.reason ? [first.reason] : [];
  const useLists: Use[][] = [];
  for (const deprivation of deprivations) {
    useLists.push(yield* namedUses(scanner, deprivation, doubts));
    // The edge's own project comes first. If it has a use, no other need be read.
    if (useLists[0]?.length) break;
  }
  const uses = byPath(useLists.flat());
  if (uses.length) return { edge, removal, verdict: 'used', uses };

  // Only a loss can turn a doubt into a use.
  for (const deprivation of doubts.length && !losses.length ? [] : deprivations) {
    const need = yield* hiddenNeedOf(scanner, deprivation);
    if (typeof need === 'object') return { edge, removal, verdict: 'used', uses: [need] };
    if (need) doubts.push(need);
    if (doubts.length) break;
  }
  return { edge, removal, verdict: doubts.length ? 'unknown' : 'unused', uses, reason: doubts[0] };
}

export function* evidenceFor(scanner: SourceScanner, edge: Edge): Steps<Evidence> {
  return yield* fullEvidence(scanner, yield* firstEvidence(scanner, edge));
}

/** An edge that a source uses is never removed. One whose use is unknown may be, by a person who knows better. */
export function mayBeRemoved({ verdict }: Evidence): boolean {
  return verdict === 'unused' || verdict === 'unknown';
}

import { compareText, groupBy } from '../util/collections';
import type { Steps } from '../util/steps';
import type { Declaration, Edge } from '../model/workspace';
import { doubtFilter, type Closing, type Doubt } from './doubt';
import { edgeDoubts, gapDoubts } from './doubts';
import { Exposures } from './exposures';
import type { Comparison } from './history';
import { LossInquiry } from './loss-inquiry';
import { lossesOf } from './losses';
import { isWildcard, namedUses, type Use } from './named-uses';
import { removalOf, type Removal } from './removal';
import type { SourceScanner } from './sources/scanner';

/** What the sources say about removing an edge. */
export interface Evidence {
  readonly edge: Edge;
  readonly removal: Removal;
  /** `fixed`: it is no mere dependency, but a parent or the like. */
  readonly verdict: 'unused' | 'unknown' | 'used' | 'fixed';
  /** Each file with each type that it needs. Where the edge's own project has none, those of other projects. */
  readonly uses: readonly Use[];
  /** For `unknown`: one of each kind, for the target and for what comes through it. */
  readonly doubts: readonly Doubt[];
  /** For `unknown` and `fixed`. */
  readonly reason?: string | undefined;
  /** The name of the latest state that lacked the edge. */
  readonly newSince?: string | undefined;
}

/** What is known beside the sources. */
export interface Circumstances {
  /** Declarations that are removed before this one. */
  readonly gone?: ReadonlySet<Declaration>;
  /** A state that lacked the edge. */
  readonly earlier?: Comparison | undefined;
}

const TOO_FAR_REACHING = 'too many projects get too many others through it to check them all';
const NOTHING_GONE: ReadonlySet<Declaration> = new Set();

/** A wildcard is left out where a type says better what the file needs. */
function inOrder(uses: readonly Use[]): Use[] {
  const byFile = [...groupBy(uses, ({ file }) => file)].sort(([a], [b]) => compareText(a.path, b.path));
  return byFile.flatMap(([, inFile]) => {
    const types = inFile.filter((use) => !isWildcard(use));
    return [...new Map((types.length ? types : inFile).map((use) => [use.exposed ?? use.name, use])).values()];
  });
}

function concluded(
  base: Pick<Evidence, 'edge' | 'removal' | 'newSince'>,
  uses: readonly Use[],
  found: Iterable<Doubt>,
): Evidence {
  if (uses.length) return { ...base, verdict: 'used', uses: inOrder(uses), doubts: [], reason: undefined };
  const kinds = groupBy(found, ({ kind, about }) => `${kind} ${about === base.edge.to}`);
  const doubts = [...kinds.values()].flatMap((ofKind) => ofKind.slice(0, 1));
  const telling = doubts.find(({ kind }) => kind !== 'guess') ?? doubts[0];
  return { ...base, verdict: telling ? 'unknown' : 'unused', uses, doubts, reason: telling?.text };
}

function* doubtsAtEnds(scanner: SourceScanner, edge: Edge, removal: Removal): Steps<Doubt[]> {
  const ends = [yield* scanner.sourcesOf(edge.from), yield* scanner.sourcesOf(edge.to)] as const;
  return [...edgeDoubts(scanner.workspace, edge, removal, ends)];
}

/** What did without the edge before, and has not changed, can do without it again. */
function isUseRefuted({ user, used, file, declaring, exposed }: Use, edge: Edge, { earlier }: Circumstances): boolean {
  // A dependency is often added for code that was saved, or even committed, before it.
  if (user === edge.from && used === edge.to && !exposed) return false;
  return !!earlier?.didWithout(user, [file.path, declaring.path]);
}

function isDoubtRefuted({ project, path, kind }: Doubt, { earlier }: Circumstances): boolean {
  if (kind === 'unread' && !path) return !!earlier?.isAllElseTheSame;
  return !!earlier?.didWithout(project, path ? [path] : []);
}

/** Looks only at the edge's two ends, so `unused` here is no promise. */
export function* firstEvidence(scanner: SourceScanner, edge: Edge, circumstances: Circumstances = {}): Steps<Evidence> {
  const removal = removalOf(scanner.workspace, edge);
  const base = { edge, removal, newSince: circumstances.earlier?.name };
  if (removal.obstacle) return { ...base, verdict: 'fixed', uses: [], doubts: [], reason: removal.obstacle };
  const uses = yield* namedUses(yield* scanner.sourcesOf(edge.from), yield* scanner.sourcesOf(edge.to), false);
  const doubts = uses.length ? [] : yield* doubtsAtEnds(scanner, edge, removal);
  return concluded(
    base,
    uses,
    doubts.filter((doubt) => !isDoubtRefuted(doubt, circumstances)),
  );
}

function* inquiriesFor(
  scanner: SourceScanner,
  { edge, removal }: Evidence,
  { gone = NOTHING_GONE, earlier }: Circumstances,
): Generator<LossInquiry | undefined> {
  for (const loss of lossesOf(edge, removal, gone)) {
    yield loss && new LossInquiry(scanner, loss);
    if (earlier?.isAllElseTheSame) return;
  }
}

function exposuresFor(scanner: SourceScanner, { removal }: Evidence, { gone }: Circumstances): Exposures {
  return new Exposures(scanner, (each) => removal.declarations.has(each) || !!gone?.has(each));
}

/**
 * Enough to rank an edge: the files of any project that name what would go, and all that the edge's own project may
 * need. What else its dependents may need would count against an edge only for lying deep in the graph.
 */
export function* weighedEvidence(
  scanner: SourceScanner,
  first: Evidence,
  circumstances: Circumstances = {},
): Steps<Evidence> {
  if (first.verdict === 'fixed') return first;
  const { edge, removal } = first;
  const stands = (use: Use): boolean => !isUseRefuted(use, edge, circumstances);
  const doubts = yield* doubtsAtEnds(scanner, edge, removal);
  let uses: Use[] = [];
  let own: LossInquiry | undefined;
  for (const inquiry of inquiriesFor(scanner, first, circumstances)) {
    if (!inquiry) {
      doubts.push({ kind: 'unread', project: edge.from, text: TOO_FAR_REACHING });
      break;
    }
    const { loss } = inquiry;
    for (const use of (yield* inquiry.namedUses()).filter(stands)) {
      const { user: project, used: about, file, declaring, name } = use;
      const text = `${project.id} uses ${name}, and its other way to ${about.id} may hold that back`;
      if (loss.undeclared.includes(about) || loss.surelyLoses(file, about, declaring)) uses.push(use);
      else doubts.push({ kind: 'library', project, about, path: file.path, text });
    }
    if (loss.project === edge.from) own = inquiry;
    else doubts.push(...[...gapDoubts(yield* scanner.sourcesOf(loss.project))].filter(({ kind }) => kind === 'unread'));
    // If the edge's own project has a use, no other need be read.
    if (uses.length && own === inquiry) break;
    yield;
  }
  if (own && !uses.length) uses = (yield* own.indirectUses(exposuresFor(scanner, first, circumstances))).filter(stands);
  const all = own && !uses.length ? [...doubts, ...(yield* own.doubts())] : doubts;
  return concluded(
    first,
    uses,
    all.filter((doubt) => !isDoubtRefuted(doubt, circumstances)),
  );
}

/** Enough to remove an edge: adds what its dependents may need without naming it. */
export function* confirmedEvidence(
  scanner: SourceScanner,
  weighed: Evidence,
  circumstances: Circumstances = {},
  closing: Closing = 'open',
): Steps<Evidence> {
  if (!mayBeRemoved(weighed)) return weighed;
  const stands = (use: Use): boolean => !isUseRefuted(use, weighed.edge, circumstances);
  const matters = doubtFilter(closing, weighed.edge);
  const doubts = weighed.doubts.filter(matters);
  const exposures = exposuresFor(scanner, weighed, circumstances);
  for (const inquiry of doubts.length || closing === 'certain' ? [] : inquiriesFor(scanner, weighed, circumstances)) {
    if (!inquiry || inquiry.loss.project === weighed.edge.from) continue;
    const uses = (yield* inquiry.indirectUses(exposures)).filter(stands);
    if (uses.length) return concluded(weighed, uses, []);
    for (const doubt of yield* inquiry.doubts()) {
      if (matters(doubt) && !isDoubtRefuted(doubt, circumstances)) return concluded(weighed, [], [doubt]);
    }
    yield;
  }
  return concluded(weighed, [], doubts);
}

/** For removing one edge, of which nothing says that it closed a cycle. */
export function* evidenceFor(scanner: SourceScanner, edge: Edge, circumstances: Circumstances = {}): Steps<Evidence> {
  const first = yield* firstEvidence(scanner, edge, circumstances);
  return yield* confirmedEvidence(scanner, yield* weighedEvidence(scanner, first, circumstances), circumstances);
}

/** No compiler is seen to need it. */
export function mayBeRemoved({ verdict }: Evidence): boolean {
  return verdict === 'unused' || verdict === 'unknown';
}

/** One use for each file. */
export function usingFiles({ uses }: Evidence): Use[] {
  return uses.filter(({ file }, position) => uses[position - 1]?.file !== file);
}

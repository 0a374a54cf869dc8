import { groupBy } from '../../util/collections';
import { isInside } from '../../util/paths';
import type { Problem } from '../../model/problem';
import { hasProperty } from '../../properties/property-reference';
import type { Location } from '../../model/source';
import type { Request } from '../../model/workspace';
import type { Link } from '../build-system';
import { nearMissProblem, unknownNameProblem, unknownVersionProblem } from '../near-miss';
import type { Catalogue, Entry } from './catalogue';
import { nearestTo } from './find-pom';
import type { Model } from './model';
import { buildNeeds, dependencyNeeds, parentNeed } from './needs';
import { isMaven4, NONE } from './raw-pom';
import type { Member } from './reactor';
import { targetPlatformNeeds } from './tycho/target-platform';
import { validationProblems } from './validation';
import { isRange, satisfies } from './version-range';

export interface Linked {
  /** In the order in which Maven's sorter takes them. */
  readonly links: readonly Link[];
  readonly problems: readonly Problem[];
}

export function nonBinding(link: Link): Link {
  return { ...link, declaration: { ...link.declaration, binding: false } };
}

/** What a released parent asks for is not the user's to change. */
function isInRepository({ session }: Model, { source }: Location): boolean {
  return session.localRepositories.some(({ path }) => isInside(path, source.path));
}

class Linker implements Linked {
  readonly links: Link[] = [];
  readonly problems: Problem[] = [];

  constructor(
    private readonly member: Member,
    private readonly catalogue: Catalogue,
    private readonly anyVersion: boolean,
  ) {}

  /** Maven compares versions as text, and takes a range or no version for every version in the reactor. */
  matches({ version }: Request, namesakes: readonly Entry[]): readonly Entry[] {
    const fitting = !version || isRange(version) ? namesakes : namesakes.filter((each) => each.version === version);
    if (fitting.length < 2) return fitting;
    const { reactor, pom } = this.member;
    const preferred = [
      fitting.filter((each) => each.reactor === reactor),
      fitting.filter((each) => !each.outsideReactor),
    ];
    const copies = groupBy(preferred.find(({ length }) => length) ?? fitting, (each) => each.version);
    return [...copies.values()].flatMap((each) => nearestTo(pom.model.path, each) ?? []);
  }

  /** Maven 4 infers a missing groupId. */
  namesakesOf({ group, artifact }: Request): readonly Entry[] {
    const named = this.catalogue.get(artifact) ?? NONE;
    return !group && isMaven4(this.member.pom.model.layers[0].pom)
      ? named
      : named.filter((each) => each.group === group);
  }

  link(request: Request): void {
    if (hasProperty(request.artifact) && !this.catalogue.has(request.artifact)) return this.noteUnknownName(request);
    const namesakes = this.namesakesOf(request);
    const matches = this.matches(request, namesakes);
    for (const { path } of matches) this.add(request, path, true);
    if (matches.length) this.noteExcludingRange(request, matches);
    else this.linkLoosely(request, namesakes);
  }

  add({ declaration }: Request, to: string, binding: boolean): void {
    const link = { from: this.member.pom.model.path, to, declaration };
    if (to !== link.from) this.links.push(binding ? link : nonBinding(link));
  }

  private noteExcludingRange(
    { version: range = '', declaration: { location } }: Request,
    matches: readonly Entry[],
  ): void {
    const { model } = this.member.pom;
    const [target] = matches;
    if (!target || target.path === model.path || !isRange(range) || isInRepository(model, location)) return;
    if (matches.some(({ version }) => hasProperty(range + version) || satisfies(range, version))) return;
    const ending = ` a range without ${target.artifact} ${target.version}. Maven builds that first, but takes another version, so your edits do not arrive`;
    const message = `${model.artifact} asks for${ending}`;
    const causes = [{ opening: '', item: model.artifact, ending: ` ask for${ending}` }];
    this.problems.push({ severity: 'warning', code: 'range-excludes-project', message, location, causes });
  }

  /** Only in one of the workspace's own groups: a library's name often holds a property that an extension sets. */
  private noteUnknownName({ group, artifact, declaration: { location } }: Request): void {
    const { model, problems } = this.member.pom;
    if (problems.some(({ severity }) => severity === 'error') || isInRepository(model, location)) return;
    if ([...this.catalogue.values()].some((entries) => entries.some((entry) => entry.group === group)))
      this.problems.push(unknownNameProblem(artifact, location));
  }

  private linkLoosely(request: Request, namesakes: readonly Entry[]): void {
    const { model, isComplete, problems } = this.member.pom;
    const candidates = hasProperty(request.group) ? (this.catalogue.get(request.artifact) ?? NONE) : namesakes;
    const target = nearestTo(model.path, candidates);
    if (!target || target.path === model.path) return;
    const { version: asked = '', declaration } = request;
    const unknown = [request.group, asked, target.version].find(hasProperty);
    if (unknown) {
      if (!problems.some(({ code }) => code === 'property-loop'))
        this.problems.push(unknownVersionProblem(target.artifact, unknown, declaration.location));
      // A parent that is missing may well set the property to some release, and then Maven would not order by it.
      this.add(request, target.path, isComplete);
    } else if (this.anyVersion) this.add(request, target.path, true);
    else if (!isInRepository(model, declaration.location)) {
      const { location } = declaration;
      const asker = model.lineage.poms.find(({ path }) => path === location.source.path)?.artifact ?? model.artifact;
      this.problems.push(nearMissProblem({ asker, name: target.artifact, asked, offered: target.version, location }));
    }
  }
}

/** The edges from one project to the others. */
export function linkMember(member: Member, catalogue: Catalogue, anyVersion: boolean): Linked {
  const { pom } = member;
  const linker = new Linker(member, catalogue, anyVersion);
  const isWanted = (artifact: string): boolean => catalogue.has(artifact);
  const { effective, overridden } = dependencyNeeds(pom, (artifact) => isWanted(artifact) || hasProperty(artifact));
  for (const request of effective) linker.link(request);
  for (const request of overridden) {
    for (const { path } of linker.matches(request, linker.namesakesOf(request))) {
      const standing = linker.links.find(({ to }) => to === path)?.declaration;
      if (standing)
        linker.add({ ...request, declaration: { ...standing, location: request.declaration.location } }, path, true);
    }
  }

  const parent = parentNeed(pom);
  const [, ...ancestors] = pom.model.lineage.poms;
  const parentEntry = parent && catalogue.get(parent.artifact)?.find(({ path }) => path === ancestors[0]?.path);
  // A child that sets its own ${revision} still inherits from the parent, though Maven no longer orders the two.
  if (parentEntry) linker.add(parent, parentEntry.path, linker.matches(parent, [parentEntry]).length > 0);
  else if (parent && ancestors[0]?.isGenerated) {
    const written = ancestors.find(({ isGenerated }) => !isGenerated);
    if (written) linker.add(parent, written.path, true);
  } else if (parent && !pom.problems.some(({ code }) => code === 'parent-loop')) linker.link(parent);

  for (const request of buildNeeds(pom, isWanted)) linker.link(request);
  for (const request of targetPlatformNeeds(pom.model, catalogue)) linker.link(request);
  return { links: linker.links, problems: [...linker.problems, ...validationProblems(member, catalogue)] };
}

import { groupBy } from '../../util/collections';
import type { Facts } from '../../model/facts';
import type { Problem } from '../../model/problem';
import type { Steps } from '../../util/steps';
import type { Module } from '../../model/workspace';
import type { BuildSystem, Link, SystemInput, SystemResult } from '../build-system';
import { catalogueOf, duplicateProblems, haveSameEntries, type Catalogue } from './catalogue';
import type { EffectivePom } from './effective-pom';
import { foldersToSkip, layoutOf } from './layout';
import { inputsOf } from './inputs';
import { linkMember, nonBinding, type Linked } from './links';
import { luckProblems } from './luck';
import { MavenModule } from './module';
import { readProjectPoms } from './project-poms';
import { POM_FILE } from './raw-pom';
import { collectReactors, type Member } from './reactor';
import { arcsOf, droppedLinks } from './sorter';
import { withUnopenedAsWarnings } from './unopened';
import { satisfies } from './version-range';
import { workspacePoms } from './workspace-poms';

/** Holds until a project comes, goes or changes its coordinates. Till then only a changed model is linked again. */
interface Linking {
  readonly members: readonly Member[];
  readonly catalogue: Catalogue;
  readonly placeOf: ReadonlyMap<string, number>;
  readonly results: WeakMap<EffectivePom, Linked & { readonly module: Module }>;
}

const linkings = new WeakMap<Facts, Linking>();

function linkingOf(facts: Facts, members: readonly Member[]): Linking {
  const last = linkings.get(facts);
  if (last && haveSameEntries(last.members, members)) return last;
  const placeOf = new Map(members.map(({ pom }, place) => [pom.model.path, place]));
  const linking = { members, catalogue: catalogueOf(members), placeOf, results: new WeakMap() };
  linkings.set(facts, linking);
  workspacePoms(facts).reactors = new Map(members.map(({ pom, reactor }) => [pom.model.path, reactor]));
  return linking;
}

function* read(input: SystemInput): Steps<SystemResult> {
  const found = yield* readProjectPoms(input);
  yield;
  workspacePoms(input.facts).replace(groupBy(found.poms.values(), ({ artifact }) => artifact));
  yield;
  const reactors = yield* collectReactors(input, found);
  const { members } = reactors;
  yield;
  const { catalogue, placeOf, results } = linkingOf(input.facts, members);
  yield;

  const modules: Module[] = [];
  const declared: (readonly Link[])[] = [];
  const problems = new Set<Problem>([
    ...found.problems,
    ...reactors.problems,
    ...duplicateProblems(members, catalogue),
  ]);
  for (const member of members) {
    let result = results.get(member.pom);
    if (!result) {
      const linked = linkMember(member, catalogue, input.settings.anyVersion);
      results.set(member.pom, (result = { ...linked, module: new MavenModule(member, catalogue) }));
    }
    yield;
    modules.push(result.module);
    declared.push(result.links);
    for (const problem of member.pom.problems) problems.add(problem);
    for (const problem of result.problems) problems.add(problem);
  }

  const arcs = arcsOf(declared, placeOf);
  yield;
  const dropped = droppedLinks(members, arcs);
  yield;
  const settled = dropped.size
    ? declared.map((own) => own.map((link) => (dropped.has(link) ? nonBinding(link) : link)))
    : declared;
  const links = settled.flat();
  yield;
  const byLuck = luckProblems(members, links, placeOf, () => arcsOf(settled, placeOf));
  return { modules, links, problems: withUnopenedAsWarnings([...problems, ...byLuck], reactors) };
}

export const maven: BuildSystem = {
  name: 'maven',
  fileNames: [POM_FILE],
  foldersToSkip,
  layoutOf,
  read,
  inputsOf,
  accepts: ({ version = '' }, offered) => satisfies(version, offered.version ?? ''),
};

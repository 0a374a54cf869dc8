import { appendTo, unique } from '../../util/collections';
import type { Problem } from '../../model/problem';
import { listed } from '../../util/wording';
import type { Declaration } from '../../model/workspace';
import type { Link } from '../build-system';
import { nearMissProblem } from '../near-miss';
import type { PlugInProject } from './plug-in-projects';
import { invalidVersion, type Namespace, type Need, type Offer, type Unit } from './unit';
import { compareVersions, LOWEST_VERSION, parseRange, versionText } from './version';

interface Candidate {
  readonly offer: Offer;
  readonly unit: Unit;
  readonly project: PlugInProject;
}

/** An import selects by every attribute that it gives, and must give those that the export calls mandatory. */
function attributesFit({ namespace, parameters }: Need, { offer, unit }: Candidate): boolean {
  if (namespace !== 'package') return true;
  for (const [key, value] of parameters ?? []) {
    if (key.endsWith(':') || key === 'version' || key === 'specification-version') continue;
    const offered = key === 'bundle-symbolic-name' ? (unit.host ?? unit.name) : offer.parameters?.get(key);
    if (key === 'bundle-version' ? parseRange(value)?.(unit.version) === false : offered !== value) return false;
  }
  const mandatory = offer.parameters?.get('mandatory:');
  return !mandatory || mandatory.split(',').every((key) => parameters?.has(key.trim()));
}

function highest(candidates: readonly Candidate[]): readonly Candidate[] {
  if (candidates.length < 2) return candidates;
  const compare = (a: Candidate, b: Candidate): number =>
    compareVersions(b.offer.version, a.offer.version) || compareVersions(b.unit.version, a.unit.version);
  const [best] = candidates.toSorted(compare);
  return candidates
    .filter((candidate) => best && !compareVersions(candidate.offer.version, best.offer.version))
    .sort(compare);
}

function usesApiOf({ needs }: PlugInProject, host: Unit): boolean {
  const offers = [host, ...host.exports];
  return needs.some(
    ({ namespace, name, declaration }) =>
      declaration.kind !== 'fragment-host' &&
      offers.some((offer) => offer.namespace === namespace && offer.name === name),
  );
}

/** A bundle may export the library that it packs, with no version. Who asks for a version means the library's own bundle. */
function isPackedLibrary({ offer, unit }: Candidate): boolean {
  const domainOf = (name: string): string => name.split('.', 2).join('.');
  return offer.version === LOWEST_VERSION && domainOf(offer.name) !== domainOf(unit.name) && offer.name.includes('.');
}

/** Wires needs to the workspace's bundles and features. What none of them offers is the target platform's. */
export class Resolver {
  readonly links: Link[] = [];
  readonly problems: Problem[] = [];
  private readonly offers: Record<Namespace, Map<string, Candidate[]>> = {
    bundle: new Map(),
    package: new Map(),
    feature: new Map(),
    site: new Map(),
  };
  private readonly fragments = new Map<string, PlugInProject[]>();

  constructor(
    projects: readonly PlugInProject[],
    private readonly anyVersion: boolean,
  ) {
    for (const project of projects) {
      for (const unit of project.units) {
        for (const offer of [unit, ...unit.exports])
          appendTo(this.offers[offer.namespace], offer.name, { offer, unit, project });
        if (unit.host) appendTo(this.fragments, unit.host, project);
      }
    }
  }

  resolve(project: PlugInProject): void {
    for (const need of project.needs) {
      const candidates = this.candidatesFor(project, need);
      const { name: ownName } = project.units[0];
      // A fragment's packages are its host's.
      if (candidates.some((candidate) => candidate.project === project)) continue;
      if (need.namespace === 'package' && candidates.some(({ unit }) => unit.host === ownName)) continue;
      const chosen = this.choose(project, need, candidates);
      if (chosen) this.link(project, chosen.candidate, chosen.declaration);
    }
  }

  private candidatesFor({ module }: PlugInProject, need: Need): readonly Candidate[] {
    const { accepts, declaration } = need;
    const named = this.offers[need.namespace].get(need.name)?.filter((candidate) => attributesFit(need, candidate));
    if (!named?.length) return [];
    if (!accepts) this.problems.push(invalidVersion(need));
    const fitting = accepts ? named.filter(({ offer }) => accepts(offer.version)) : named;
    if (fitting.length || this.anyVersion) return highest(fitting.length ? fitting : named);
    if (named.every(isPackedLibrary)) return [];
    const offered = listed(unique(named.map(({ offer }) => versionText(offer.version))));
    this.problems.push(nearMissProblem({ ...need, asker: module.name, offered, location: declaration.location }));
    return [];
  }

  /** Among equal exporters, one that the importer needs by name anyway. Any other choice is an estimate, and forms no cycle. */
  private choose(
    { needs }: PlugInProject,
    { namespace, name, declaration }: Need,
    candidates: readonly Candidate[],
  ): { candidate: Candidate; declaration: Declaration } | undefined {
    const [first] = candidates;
    if (!first) return undefined;
    if (namespace !== 'package' || candidates.every(({ project }) => project === first.project))
      return { candidate: first, declaration };
    const required = candidates.find(({ unit }) =>
      needs.some((need) => need.namespace === 'bundle' && need.name === unit.name),
    );
    if (required) return { candidate: required, declaration };
    const exporters = listed(unique(candidates.map(({ unit }) => unit.name)));
    const message = `${name} is exported at one version by ${exporters}; it is taken from ${first.unit.name}`;
    this.problems.push({ severity: 'info', code: 'ambiguous-package', message, location: declaration.location });
    return { candidate: first, declaration: { ...declaration, binding: false } };
  }

  private link(asker: PlugInProject, { unit, project }: Candidate, declaration: Declaration): void {
    const from = asker.module.descriptor;
    this.links.push({ from, to: project.module.descriptor, declaration });
    if (!unit.hasExtensibleApi || !declaration.onClasspath || declaration.kind === 'fragment-host') return;
    const isSibling = asker.units[0].host === unit.name;
    for (const fragment of this.fragments.get(unit.name) ?? []) {
      // Two fragments that both use their host's API would else form a cycle, which PDE does not see.
      if (isSibling && usesApiOf(fragment, unit)) continue;
      const throughHost = { ...declaration, kind: 'extensible-api', removable: false };
      this.links.push({ from, to: fragment.module.descriptor, declaration: throughHost });
    }
  }
}

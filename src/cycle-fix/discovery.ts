import { memoized } from '../util/collections';
import { nameOf } from '../util/paths';
import type { Doubt } from './doubt';
import type { ProjectSources } from './sources/project-sources';
import type { SourceFile } from './sources/source-file';

const PROCESSOR = /\/META-INF\/services\/(javax\.annotation\.processing\.Processor|.*\.SymbolProcessorProvider)$/;
/** Frameworks look for these in every jar: Java's service files and their like, and those of Spring, Sisu, Quarkus and Java EE. */
const REGISTRATION = new RegExp(
  String.raw`/META-INF/(services/.*|.*\.[A-Z][a-z]\w*|.*\.(factories|imports|handlers)|plexus/components\.xml|` +
    String.raw`quarkus-extension\.\w+|(beans|web-fragment|faces-config|ejb-jar|persistence)\.xml)$`,
);
const SCANS_COMPONENTS = /\.(SpringBootApplication|ComponentScan)$/;
const COMPONENT_PACKAGES = ['stereotype', 'context.annotation', 'web.bind.annotation'];

const registrationsByProject = new WeakMap<ProjectSources, SourceFile[]>();

function registrationsOf(sources: ProjectSources): SourceFile[] {
  const registers = ({ path, testOnly }: SourceFile): boolean => !testOnly && REGISTRATION.test(path);
  return memoized(registrationsByProject, sources, () => sources.files.filter(registers));
}

function scanningFileOf(user: ProjectSources): SourceFile | undefined {
  const index = user.indexOf('names');
  const name = index.namesUnder('org.springframework').find((each) => SCANS_COMPONENTS.test(each));
  return name === undefined ? undefined : index.filesWith(name)[0];
}

const hasComponents = (sources: ProjectSources): boolean =>
  COMPONENT_PACKAGES.some((name) => sources.indexOf('names').namesUnder(`org.springframework.${name}`).length);

/** Why `other`, one of `lost`, may work for `user` by just being on its class path. */
export function* discoveryDoubts(
  user: ProjectSources,
  other: ProjectSources,
  lost: readonly ProjectSources[],
): Generator<Doubt> {
  const [project, about] = [user.project, other.project];
  const doubt = (text: string, path?: string): Doubt => ({ kind: 'discovery', project, about, path, text });
  for (const { path } of registrationsOf(other)) {
    const name = nameOf(path);
    if (PROCESSOR.test(path)) yield doubt(`${about.id} is an annotation processor, which may run on ${project.id}`);
    // Nothing that stays can ask for a service whose own type goes too.
    else if (!lost.some((each) => each.fileOf(name)))
      yield doubt(`${about.id} works by being on the class path, through its ${name}`);
  }
  const scanning = hasComponents(other) ? scanningFileOf(user) : undefined;
  if (scanning) yield doubt(`${nameOf(scanning.path)} scans for components, and ${about.id} has some`, scanning.path);
}

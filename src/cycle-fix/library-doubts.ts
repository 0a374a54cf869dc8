import { memoized } from '../util/collections';
import type { Workspace } from '../model/workspace';
import { NOBODY } from './class-path';
import type { Doubt } from './doubt';
import { RELATED, UNRELATED } from './library-names';
import type { Loss } from './losses';
import { bestOf, distinct, generatedBy, librariesKept, librariesOf, packageOf } from './providers';
import { qualifiersOf } from './sources/names';
import type { ProjectSources } from './sources/project-sources';
import type { SourceFile } from './sources/source-file';

const JDK_PACKAGE = new RegExp(
  String.raw`^(java|jdk|sun|com\.sun\.(net|nio|management|jdi|source|tools|security)|kotlin|scala|groovy|` +
    String.raw`org\.(w3c\.dom|xml\.sax|ietf\.jgss)|javax\.(accessibility|annotation\.processing|crypto|` +
    String.raw`imageio|lang\.model|management|naming|net|print|script|security\.(auth|cert|sasl)|sound|sql|swing|tools|` +
    String.raw`xml\.(XMLConstants|crypto|datatype|namespace|parsers|stream|transform|validation|xpath)))\.`,
);
/** A name in code that is not imported counts only if it looks like a qualified type. */
const QUALIFIED_TYPE = /^(com|org|net|io|javax|jakarta)\.([a-z]\w*\.)+[A-Z]/;

/** The names that neither the JDK nor any of `holders` declares, each with its files. */
function strangersIn(user: ProjectSources, holders: readonly ProjectSources[]): [string, SourceFile[]][] {
  const imports = new Set(user.files.flatMap(({ summary }) => summary.imports));
  const holdersByPackage = new Map<string, ProjectSources[]>();
  for (const holder of holders)
    for (const name of holder.packages.keys()) memoized(holdersByPackage, name, () => []).push(holder);
  const isDeclared = (name: string): boolean =>
    qualifiersOf(name).some((outer) => holdersByPackage.get(outer)?.some((holder) => holder.fileOf(name)));
  return [...user.indexOf('names').filesByName].filter(
    ([name]) => (imports.has(name) || QUALIFIED_TYPE.test(name)) && !JDK_PACKAGE.test(name) && !isDeclared(name),
  );
}

/**
 * Libraries and generated code travel through an edge too, and no source declares their types. With no library at
 * hand, their names must tell whether an import comes from one that would go or from one that stays.
 */
export function* libraryDoubts(
  workspace: Workspace,
  user: ProjectSources,
  { lost, kept }: Record<'lost' | 'kept', readonly ProjectSources[]>,
  loss: Loss,
): Generator<Doubt> {
  const { project } = user;
  const strangers = strangersIn(user, [user, ...kept, ...lost]);
  if (!strangers.length) return;
  const staying = librariesKept(workspace, loss);
  const generating = [user, ...kept.filter((each) => !lost.includes(each))].map(generatedBy);
  const accessLeft = new Map(staying.map(({ id, access }) => [id, access]));
  const going = distinct([
    ...lost.map(generatedBy),
    ...loss.lost.flatMap((each) => librariesOf(workspace, each, loss.entryOf(each))),
  ]).filter(({ id, access }) => access > (accessLeft.get(id) ?? NOBODY));
  const verdicts = new Map<string, Pick<Doubt, 'kind' | 'about' | 'text'> | undefined>();
  for (const [name, files] of strangers) {
    for (const { path, testOnly } of files) {
      const verdict = memoized(verdicts, `${testOnly} ${packageOf(name)}`, () => {
        const [, libraryFit = -1] = bestOf(staying, name, testOnly) ?? [];
        const [suspect, suspectFit = UNRELATED] =
          (libraryFit > RELATED ? undefined : bestOf(going, name, testOnly)) ?? [];
        if (!suspect) return undefined;
        const [, generatedFit = -1] = bestOf(generating, name, testOnly) ?? [];
        const isLikely = suspectFit > Math.max(libraryFit, generatedFit);
        return { kind: isLikely ? 'library' : 'guess', about: suspect.project, text: suspect.description } as const;
      });
      if (verdict)
        yield { ...verdict, project, path, text: `${project.id} uses ${name}, perhaps from ${verdict.text}` };
    }
  }
}

import type { NamedPath } from '../named-paths';

/** The texts of one part of a POM, sorted once for all the modules that inherit it. */
export interface Texts {
  readonly all: readonly NamedPath[];
  /** Those that may lead out of a module's folder. */
  readonly outward: readonly NamedPath[];
  /** Relative names of files, which a plugin may also look for from the folder in which Maven was started. */
  readonly fileNames: readonly string[];
  /** Those that may name an artifact. */
  readonly coordinates: readonly NamedPath[];
  /** Assembly descriptors, which name files and modules as a plugin's configuration does. */
  readonly descriptors: readonly string[];
}

/** What these stand for lies in the module's folder, or is no path. */
const LOCAL_PROPERTY = /\$\{(basedir|project\.(basedir|artifactId|groupId|version|name|build\.\w+))\}/g;

/** A property that stands alone needs no look, since its own value is among the texts. */
function mayLeadOutward({ text, isFileSet }: NamedPath): boolean {
  const rest = text.replace(LOCAL_PROPERTY, 'local');
  if (rest.includes('..') || /(^|[\s=,;]|file:)([A-Za-z]:)?[/\\]/.test(rest)) return true;
  return rest.includes('${') && (isFileSet || (/[/\\]/.test(rest) && !/^https?:/.test(rest)));
}

export function textsOf(all: readonly NamedPath[]): Texts {
  return {
    all,
    outward: all.filter(mayLeadOutward),
    fileNames: all
      .map(({ text }) => text)
      .filter((text) => /^[\w.-][\w ./\\-]*\.[a-z]+$|^[A-Z]{6,}$/.test(text) && !text.endsWith('pom.xml')),
    coordinates: all.filter(({ element, text }) => element.name === 'artifactId' || /^[^\s/:]+:[^\s/]+$/.test(text)),
    descriptors: all.filter(({ element }) => element.name === 'descriptor').map(({ text }) => text),
  };
}

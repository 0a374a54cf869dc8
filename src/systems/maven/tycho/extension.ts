import type { Facts } from '../../../model/facts';
import { childPath, folderOf } from '../../../util/paths';
import { childText } from '../../../xml/element';
import { parseXml } from '../../../xml/parse';
import type { Reading } from '../../../model/problem';
import type { Source } from '../../../model/source';
import { configIn } from '../config-files';

const POMLESS_EXTENSIONS = ['tycho-build', 'tycho-pomless'];

function readLoadsTycho(source: Source): Reading<boolean> {
  const names = parseXml(source).value?.children.map((extension) => childText(extension, 'artifactId')) ?? [];
  return { value: POMLESS_EXTENSIONS.some((name) => names.includes(name)), problems: [] };
}

/** The folder, from this one up, whose `.mvn/extensions.xml` lets Tycho build modules that have no POM. */
export function pomlessTopOf(facts: Facts, start: string): string | undefined {
  for (let folder = start; ; folder = folderOf(folder)) {
    if (facts.read(childPath(folder, '.mvn/extensions.xml'), readLoadsTycho).value) return folder;
    if (folderOf(folder) === folder) return undefined;
  }
}

/** One of the system properties that steer a pomless build. */
export function pomlessOption(facts: Facts, folder: string, name: string): string | undefined {
  const top = pomlessTopOf(facts, folder);
  if (top === undefined) return undefined;
  return (
    configIn(facts, top, 'maven.config').properties.get(name) ?? configIn(facts, top, 'jvm.config').properties.get(name)
  );
}

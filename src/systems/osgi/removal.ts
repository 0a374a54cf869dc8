import { readJavaProperties } from '../../properties/java-properties';
import { nameOf } from '../../util/paths';
import type { Source, TextEdit } from '../../model/source';
import type { Declaration } from '../../model/workspace';
import { removeElement } from '../../xml/edit';
import { ADDITIONAL_BUNDLES, BUILD_PROPERTIES_FILE, commaItems } from './build-properties';
import { NEED_HEADERS } from './bundle';
import { removedBy, removeFromEntry, removeItems, type IsRemoved } from './list-edits';
import { clausesOf, headersNamed, MANIFEST_NAME, type Clause } from './manifest';

function manifestEdits(source: Source, isRemoved: IsRemoved): TextEdit[] {
  const goesWhole = ({ names }: Clause): boolean => names.length > 0 && names.every(isRemoved);
  return [...NEED_HEADERS.keys()].flatMap((name) => {
    const headers = headersNamed(source, name);
    const clauses = clausesOf(headers.at(-1));
    const kept = clauses.filter((clause) => !goesWhole(clause));
    return [
      ...removeFromEntry(headers, clauses, goesWhole),
      ...kept.flatMap(({ names }) => removeItems(names, isRemoved)),
    ];
  });
}

function propertiesEdits(source: Source, isRemoved: IsRemoved): TextEdit[] {
  const entries = readJavaProperties(source).value?.filter(({ key }) => key === ADDITIONAL_BUNDLES) ?? [];
  return removeFromEntry(entries, commaItems(entries.at(-1)), isRemoved);
}

export function removalEdits(declarations: readonly Declaration[]): TextEdit[] {
  const source = declarations[0]?.location.source;
  if (source && nameOf(source.path) === MANIFEST_NAME) return manifestEdits(source, removedBy(declarations));
  if (source && nameOf(source.path) === BUILD_PROPERTIES_FILE) return propertiesEdits(source, removedBy(declarations));
  return declarations.map(({ location }) => removeElement(location));
}

import type { FileReader } from '../../model/facts';
import { nameOf } from '../../util/paths';
import type { TextEdit } from '../../model/source';
import type { Declaration } from '../../model/workspace';
import { removeElement } from '../../xml/edit';
import { removedBy, removeFromEntry } from '../osgi/list-edits';
import { headerNamed, headersNamed, MANIFEST_NAME, readManifest, wordsOf, type Item } from '../osgi/manifest';

const CLASS_PATH = 'class-path';

/** An empty manifest is common in a module, and names nothing. */
export const readClassPath: FileReader<readonly Item[]> = (source) => {
  const { value: headers, problems } = readManifest(source);
  return { value: wordsOf(headerNamed(headers, CLASS_PATH)), problems: source.text.trim() ? problems : [] };
};

export function removalEdits(declarations: readonly Declaration[]): TextEdit[] {
  const source = declarations[0]?.location.source;
  if (!source || nameOf(source.path) !== MANIFEST_NAME)
    return declarations.map(({ location }) => removeElement(location));
  const headers = headersNamed(source, CLASS_PATH);
  return removeFromEntry(headers, wordsOf(headers.at(-1)), removedBy(declarations));
}

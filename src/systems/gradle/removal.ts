import type { TextEdit } from '../../model/source';
import type { Declaration } from '../../model/workspace';
import { removeElement } from '../../xml/edit';

/** A removable declaration is a whole statement. Its semicolon goes with it, and its line if nothing else is there. */
export function removalEdits(declarations: readonly Declaration[]): TextEdit[] {
  return declarations.map(({ location: { source, start, end } }) => {
    const semicolon = /[ \t]*;/y;
    semicolon.lastIndex = end;
    return removeElement({ source, start, end: semicolon.test(source.text) ? semicolon.lastIndex : end });
  });
}

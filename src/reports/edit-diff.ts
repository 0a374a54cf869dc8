import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { groupBy } from '../util/collections';
import { relativePath } from '../util/paths';
import { editedText, type TextEdit } from '../model/source';

/** A unified diff, as `git apply` and `patch -p1` take it in the workspace's root. */
export function diffOf(root: string, edits: readonly TextEdit[]): string {
  return [...groupBy(edits, ({ source }) => source.path)]
    .map(([path, inFile]) => {
      const name = relativePath(root, path);
      const text = inFile[0]?.source.text ?? '';
      const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
      return createTwoFilesPatch(
        `a/${name}`,
        `b/${name}`,
        text,
        editedText(text, inFile),
        undefined,
        undefined,
        options,
      );
    })
    .join('');
}

import { appendTo } from '../../util/collections';
import { qualifiersOf } from './names';
import type { SourceFile } from './source-file';

/** The dotted names of a project's files, by what they start with. */
export class NameIndex {
  readonly filesByName = new Map<string, SourceFile[]>();
  private readonly namesByQualifier = new Map<string, string[]>();

  constructor(files: readonly SourceFile[], list: 'names' | 'mentions') {
    for (const file of files) for (const name of file.summary[list]) appendTo(this.filesByName, name, file);
    for (const name of this.filesByName.keys()) {
      for (const qualifier of qualifiersOf(name)) appendTo(this.namesByQualifier, qualifier, name);
    }
  }

  namesUnder(qualifier: string): readonly string[] {
    return this.namesByQualifier.get(qualifier) ?? [];
  }

  filesWith(name: string): readonly SourceFile[] {
    return this.filesByName.get(name) ?? [];
  }
}

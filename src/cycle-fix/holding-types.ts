import { compareText, groupBy } from '../util/collections';
import type { Project } from '../model/workspace';
import { isWildcard, type Use } from './named-uses';
import type { SourceFile } from './sources/source-file';

/** A type that keeps an edge in use. Moving it, or the files that need it, is what frees the edge. */
export interface HoldingType {
  readonly name: string;
  readonly project: Project;
  /** Undefined for a package that is imported though nothing of it is used. */
  readonly declaring: SourceFile | undefined;
  readonly uses: readonly Use[];
}

/** Those that the most files need come first. */
export function holdingTypes(uses: readonly Use[]): HoldingType[] {
  const types = [...groupBy(uses, ({ name, exposed }) => exposed ?? name)].flatMap(([name, ofType]) =>
    ofType.slice(0, 1).map(({ used, declaring }) => ({
      name,
      project: used,
      declaring: isWildcard({ name }) ? undefined : declaring,
      uses: ofType,
    })),
  );
  return types.sort((a, b) => b.uses.length - a.uses.length || compareText(a.name, b.name));
}

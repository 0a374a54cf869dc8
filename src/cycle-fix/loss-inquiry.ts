import { unique } from '../util/collections';
import type { Steps } from '../util/steps';
import type { Doubt } from './doubt';
import { lossDoubts } from './doubts';
import type { Exposures } from './exposures';
import { indirectUses } from './indirect-uses';
import { libraryDoubts } from './library-doubts';
import type { Loss } from './losses';
import { namedUses, type Use } from './named-uses';
import { jarsKept } from './providers';
import type { ProjectSources } from './sources/project-sources';
import type { SourceScanner } from './sources/scanner';

/** Looks through the sources of one project for what it needs of a `Loss`. */
export class LossInquiry {
  constructor(
    private readonly scanner: SourceScanner,
    readonly loss: Loss,
  ) {}

  /** Also those for which another way may be left. */
  *namedUses(): Steps<Use[]> {
    const { loss } = this;
    const user = yield* this.scanner.sourcesOf(loss.project);
    const isGoing = ({ file, used, declaring }: Use): boolean =>
      loss.undeclared.includes(used) || loss.mayLose(file, used, declaring);
    let uses: Use[] = [];
    for (const used of user.files.length ? yield* this.going() : []) {
      const found = yield* namedUses(user, used);
      if (found.length) uses = uses.concat(found.filter(isGoing));
    }
    return yield* this.withoutCopies(uses);
  }

  *indirectUses(exposures: Exposures): Steps<Use[]> {
    const { loss, scanner } = this;
    const user = yield* scanner.sourcesOf(loss.project);
    if (!user.codeFiles.length || !(yield* exposures.concern(loss))) return [];
    const between = yield* scanner.sourcesOfAll([...loss.kept.keys()].filter((each) => each !== loss.project));
    const lost = yield* scanner.sourcesOfAll(loss.lost.filter((each) => !loss.kept.has(each)));
    return yield* this.withoutCopies(yield* indirectUses(user, between, lost, loss));
  }

  /** They are worked out one by one, as they are asked for. */
  *doubts(): Steps<Iterable<Doubt>> {
    const { loss, scanner } = this;
    const user = yield* scanner.sourcesOf(loss.project);
    const lost = yield* this.going();
    const kept = user.codeFiles.length ? yield* scanner.sourcesOfAll(loss.kept.keys()) : [];
    return (function* () {
      if (lost.length) yield* lossDoubts(user, lost, loss);
      yield* libraryDoubts(scanner.workspace, user, { lost, kept }, loss);
    })();
  }

  private going(): Steps<ProjectSources[]> {
    return this.scanner.sourcesOfAll(unique([...this.loss.undeclared, ...this.loss.lost]));
  }

  /** A type or a package that also stands in a project or a jar which stays is not lost. */
  private *withoutCopies(uses: Use[]): Steps<Use[]> {
    const { loss } = this;
    const kept = uses.length ? yield* this.scanner.sourcesOfAll(loss.kept.keys()) : [];
    const hasCopy = ({ file, used, name, exposed }: Use): boolean =>
      kept.some((other) => {
        const copy = other.project === used ? undefined : other.fileOf(exposed ?? name);
        return copy && loss.keeps(file, other.project, copy);
      });
    const jars = uses.length ? jarsKept(this.scanner.workspace, loss) : [];
    const isInJar = ({ name, exposed, file }: Use): boolean =>
      jars.some(({ names, testOnly }) => names.has(exposed ?? name) && (file.testOnly || !testOnly));
    return uses.filter((use) => !hasCopy(use) && !isInJar(use));
  }
}

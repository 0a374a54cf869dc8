import type { Problem } from '../model/problem';
import type { Location } from '../model/source';

/** For a need by name that no project meets. All that name one absent project become one problem. */
export function missingProjectProblem(asker: string, name: string, location: Location): Problem {
  const ending = ` ${name}, but no project in the workspace has that name`;
  return {
    severity: 'warning',
    code: 'missing-project',
    message: `${asker} needs${ending}`,
    location,
    causes: [{ opening: '', item: asker, ending: ` need${ending}` }],
  };
}

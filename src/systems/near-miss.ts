import type { Cause, Problem } from '../model/problem';
import type { Location } from '../model/source';

export interface NearMiss {
  readonly asker: string;
  readonly name: string;
  readonly asked: string;
  readonly offered: string;
  readonly location: Location;
}

/** A stale descriptor, a project that many ask for, one old release, or a team that builds on its own releases. */
function causesOf({ asker, name, asked, offered }: NearMiss): Cause[] {
  const cause = (opening: string, item: string): Cause => ({ opening, item, ending: '' });
  const isRelease = offered.endsWith('SNAPSHOT') && !asked.endsWith('SNAPSHOT');
  return [
    cause(
      `The workspace has other versions than ${asker} asks for, so your edits do not reach it: `,
      `${name} ${offered} (not ${asked})`,
    ),
    cause(
      `The workspace has ${name} ${offered}, so your edits do not reach those that ask for another version: `,
      `${asker} (${asked})`,
    ),
    cause(
      `These ask for ${asked} where the workspace has ${offered}, so your edits do not reach them: `,
      `${asker} (for ${name})`,
    ),
    ...(isRelease
      ? [
          cause(
            'These ask for a release where the workspace has a snapshot, so your edits do not reach them: ',
            `${asker} (for ${name} ${asked})`,
          ),
        ]
      : []),
  ];
}

/** The right name at another version. It gives no edge, unless the `anyVersion` setting is on. */
export function nearMissProblem(nearMiss: NearMiss): Problem {
  const { asker, name, asked, offered, location } = nearMiss;
  const message = `${asker} asks for ${name} ${asked}, the workspace has ${offered}, so your edits do not reach it`;
  return { severity: 'info', code: 'near-miss', message, location, causes: causesOf(nearMiss) };
}

function unsetProperty(text: string): string {
  const property = /\$\{([^${}]*)\}/.exec(text)?.[1] ?? text.slice(0, 80);
  return `the property ${property} is not set. Set it with -D ${property}=VALUE, or under "properties" in buildmap.json`;
}

/** For a need that cannot be linked at all, because its name holds a property that nothing sets. */
export function unknownNameProblem(name: string, location: Location): Problem {
  const message = `This may be a project of the workspace, but ${unsetProperty(name)}`;
  return { severity: 'warning', code: 'unknown-name', message, location };
}

/** For a version that names a property that nothing sets. All that name one property become one problem. */
export function unsetVersionProblem(name: string, version: string, location: Location): Problem {
  const cause = { opening: 'The version of ', item: name, ending: ` is not known, because ${unsetProperty(version)}` };
  const message = cause.opening + name + cause.ending;
  return { severity: 'warning', code: 'unknown-version', message, location, causes: [cause] };
}

/** For a need that was linked by name alone, because its version names a property that nothing sets. */
export function unknownVersionProblem(name: string, version: string, location: Location): Problem {
  const message = `Linked to ${name} by name, because ${unsetProperty(version)}`;
  return { ...unsetVersionProblem(name, version, location), message };
}

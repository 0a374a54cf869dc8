import { RegExpBudget } from '../../util/regexp';
import { systemProperties } from '../maven/machine';
import type { Build } from './api/model';
import { notWorkedOut } from './api/problems';
import { unknownCall } from './api/unknown-calls';
import type { Host, Value } from './evaluation/runtime';
import { builtIn, managedValue } from './library/built-ins';
import { plainMember, universalMember } from './library/universal';

const MAY_HIDE_SOMETHING = /\b(projects?|include|includeBuild|includeFlat|apply|plugins)\b/;

/** Gives the evaluator the languages' libraries, and the build's own plugins. */
export function hostOf(build: Build, given: Map<string, Value>): Host {
  const { context, folder } = build;
  const ofMachine = systemProperties(context);
  return {
    context,
    folder,
    regExpBudget: new RegExpBudget(),
    systemProperties: given,
    systemProperty: (name) => given.get(name) ?? (name === 'user.dir' ? folder : ofMachine(name)),
    plainMember,
    universalMember,
    builtIn,
    managedValue,
    functionsNamed: (name) => build.logic.functionsNamed(name),
    classNamed: (name) => build.logic.classNamed(name),
    noteInput: (path) => build.current.inputs.add(path),
    unknownCall: (target, call) => unknownCall(build, target, call),
    noteUnparsed(location) {
      if (MAY_HIDE_SOMETHING.test(location.source.text.slice(location.start, location.end)))
        build.report(
          notWorkedOut(location, 'This statement may hide a project or a dependency, but it cannot be parsed'),
        );
    },
  };
}

import { childPath, isAbsolute, isInside, resolvePath } from '../../util/paths';
import type { Context, Module } from '../../model/workspace';
import type { Input } from '../build-system';
import { inputsNamedBy, type PathScope } from '../named-inputs';
import { configurationOf, type Setting } from './configuration';
import { loadPom } from './load-pom';
import type { Session } from './session';

/** What the `mvn` and `mvnw` scripts take from the top folder. */
const OF_THE_LAUNCHER = ['.mvn', 'mvnw', 'mvnw.cmd'];

function topFolderOf({ systemProperty }: Session): string {
  return systemProperty('maven.multiModuleProjectDirectory') ?? '';
}

/** A path may also be given with `-D`. */
function inputsOfSession(session: Session, folder: string): Input[] {
  const given = [...session.userProperties.values()].filter((value) => value.includes('..') || isAbsolute(value));
  return [
    ...OF_THE_LAUNCHER.map((name) => childPath(topFolderOf(session), name)),
    ...given.map((value) => resolvePath(folder, value)).filter((path) => !isInside(path, folder)),
  ].map((path) => ({ path, testOnly: false }));
}

function filesFromTop(session: Session, setting: Setting): readonly string[] {
  const { facts } = session;
  const top = topFolderOf(session);
  return facts.remember(`maven files from ${top}\n${setting.fileNames.join('\n')}`, () =>
    setting.fileNames.map((name) => resolvePath(top, name)).filter((path) => facts.kindOf(path) === 'file'),
  );
}

export function inputsOf(module: Module, context: Context, withOwnFolder: boolean): Input[] {
  const model = loadPom(context, module.descriptor)?.model;
  if (!model) return [];
  const { folder } = module;
  const scope: PathScope = { context, folder, baseFolder: folder, expand: (text) => model.expand(text) };
  const inputs: Input[] = [
    ...inputsOfSession(model.session, folder),
    { path: childPath(folder, 'src/test'), testOnly: true },
  ];
  for (const setting of configurationOf(model)) {
    const { isForTests: testOnly, isCheck: checkOnly } = setting;
    for (const named of withOwnFolder ? setting.all : setting.outward) {
      for (const input of inputsNamedBy(scope, named, { testOnly, checkOnly })) inputs.push(input);
    }
    if (setting.fileNames.length)
      for (const path of filesFromTop(model.session, setting)) inputs.push({ path, testOnly, checkOnly });
  }
  return inputs;
}

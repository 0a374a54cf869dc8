import { actualConfs } from '../libraries/ivy/asked-confs';
import { moduleOf, type Declaration, type Edge } from '../model/workspace';
import { mappedConfs } from '../systems/ivy/conf-mapping';
import { isTestConf, ownConfsOf } from '../systems/ivy/declarations';
import { withExtended } from '../systems/ivy/descriptor';
import { IvyModule } from '../systems/ivy/workspace-module';

const textOf = ({ location: { source, start, end } }: Declaration): string => source.text.slice(start, end);

/** Whether it asks for a configuration that is, or extends, one for tests; or for an artifact by name. */
function ivyUsesTests({ from, to }: Edge, { location }: Declaration): boolean {
  const asker = IvyModule.contentsOf(moduleOf(from, 'ivy'));
  const dependency = asker?.dependencies.find(
    (each) => each.location.start === location.start && each.location.source.path === location.source.path,
  );
  if (!asker || !dependency || dependency.artifacts.length) return true;
  const asked = ownConfsOf(asker, dependency).flatMap((conf) => mappedConfs(dependency, conf));
  const target = IvyModule.contentsOf(moduleOf(to, 'ivy'));
  if (!target) return asked.some((conf) => conf.startsWith('*') || isTestConf(conf));
  const confs = withExtended(
    target.configurations,
    asked.flatMap((conf) => actualConfs(target.configurations, conf)),
  );
  const isPublished = (conf: string): boolean => conf === '*' || confs.has(conf);
  return (
    [...confs].some(isTestConf) ||
    target.publications.some(
      (each) => isTestConf(each.name.replace(target.id.name, '')) && each.confs.some(isPublished),
    )
  );
}

/** Eclipse shows a project's test classes to the test sources of those that need it. */
function eclipseUsesTests({ from }: Edge, declaration: Declaration): boolean {
  if (declaration.kind === 'library') return true;
  if (declaration.kind !== 'classpath' || /without_test_code"\s+value="true/.test(textOf(declaration))) return false;
  return declaration.exported || (moduleOf(from, 'eclipse')?.sourceFolders.some(({ testOnly }) => testOnly) ?? true);
}

/** Whether a project takes the test classes of another through this declaration. In doubt, it does. */
export function usesTests(edge: Edge, declaration: Declaration): boolean {
  switch (declaration.system) {
    case 'maven':
      // A test-jar may have any classifier.
      return declaration.usesTests === true || /<classifier>|<type>test-jar/.test(textOf(declaration));
    case 'ivy':
      return ivyUsesTests(edge, declaration);
    case 'eclipse':
      return eclipseUsesTests(edge, declaration);
    case 'bnd':
      // It compiles tests into a folder of their own, which no bundle holds.
      return false;
    default:
      return declaration.usesTests ?? true;
  }
}

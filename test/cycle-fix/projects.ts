import { evidenceFor } from '../../src/cycle-fix/evidence';
import { SourceScanner } from '../../src/cycle-fix/sources/scanner';
import { findProject } from '../../src/indexer/lookup';
import type { Overrides } from '../../src/indexer/settings';
import { finish } from '../../src/util/steps';
import { edgeBetween } from '../../src/model/workspace';
import type { FileTexts } from '../support/memory-files';
import { workspaceOf } from '../support/workspace';

/** A Java project with sources in src/ and test/. `+b` exports b, and an entry that starts with `<` stands as it is. */
export function eclipseProject(name: string, ...needs: string[]) {
  const entry = (need: string) =>
    need.startsWith('<')
      ? need
      : `<classpathentry kind="src" path="/${need.replace('+', '')}"${need.startsWith('+') ? ' exported="true"' : ''}/>`;
  return {
    [`${name}/.project`]:
      `<projectDescription><name>${name}</name><natures><nature>org.eclipse.jdt.core.javanature</nature></natures>` +
      '<buildSpec><buildCommand><name>org.eclipse.jdt.core.javabuilder</name></buildCommand></buildSpec></projectDescription>',
    [`${name}/.classpath`]: [
      '<classpath>',
      '<classpathentry kind="src" path="src"/>',
      '<classpathentry kind="src" path="test"><attributes><attribute name="test" value="true"/></attributes></classpathentry>',
      ...needs.map(entry),
      '</classpath>\n',
    ].join('\n'),
  };
}

export const dependency = (name: string, more = '', group = 'g') =>
  `<dependency><groupId>${group}</groupId><artifactId>${name}</artifactId><version>1</version>${more}</dependency>`;

export const PARENT =
  '<parent><groupId>g</groupId><artifactId>parent</artifactId><version>1</version><relativePath>../parent</relativePath></parent>';

/** A need is a name, or a whole `<dependency>`. */
export function mavenProject(name: string, needs: string[] = [], more = '') {
  const lines = needs.map((need) => `${need.startsWith('<') ? need : dependency(need)}\n`).join('');
  return {
    [`${name}/pom.xml`]:
      `<project><modelVersion>4.0.0</modelVersion><groupId>g</groupId><artifactId>${name}</artifactId><version>1</version>` +
      `${more}\n<dependencies>\n${lines}</dependencies></project>\n`,
  };
}

/** The class `b.B` for the project b, with fields of these types. */
export function mainClass(project: string, uses: string[] = [], folder = 'src') {
  const name = project.toUpperCase();
  const fields = uses.map((type, i) => `private ${type} field${i};`).join(' ');
  return { [`${project}/${folder}/${project}/${name}.java`]: `package ${project}; public class ${name} { ${fields} }` };
}

export const mavenClass = (project: string, uses: string[] = []) => mainClass(project, uses, 'src/main/java');

export function evidenceOf(texts: FileTexts, from = 'a', to = 'b', overrides: Overrides = {}) {
  const workspace = workspaceOf(texts, overrides);
  const edge = edgeBetween(findProject(workspace, from), findProject(workspace, to))!;
  return finish(evidenceFor(new SourceScanner(workspace), edge));
}

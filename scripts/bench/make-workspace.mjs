// Writes a seeded workspace of any size, for the benchmark and for scale tests.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const AREA_SIZE = 25;

function seededRandom() {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/**
 * `ordinary` and `bom` projects have three dependencies in their own area and three on widely used base projects.
 * In a `chain` each also needs the one before it, and a `cycle` closes that chain.
 */
export function plan(count, shape) {
  const random = seededRandom();
  const below = (n) => Math.floor(random() * n);
  // Names are shuffled so that neither folder order nor listing order is a build order.
  const labels = Array.from({ length: count }, (_, i) => i);
  for (let i = count - 1; i > 0; i--) {
    const j = below(i + 1);
    [labels[i], labels[j]] = [labels[j], labels[i]];
  }
  const projects = labels.map((label, i) => {
    const area = `area${Math.floor(i / AREA_SIZE)}`;
    return { label, name: `${area}-m${label}`, folder: `${area}/${area}-m${label}`, needs: new Set() };
  });
  projects.forEach(({ needs }, i) => {
    if (shape === 'cycle' || (shape === 'chain' && i)) needs.add(projects.at(i - 1));
    for (let k = 0; k < 3; k++) {
      if (i % AREA_SIZE) needs.add(projects[i - 1 - below(i % AREA_SIZE)]);
      if (i) needs.add(projects[Math.floor(i * random() ** 3)]);
    }
  });
  return projects.map((project) => ({
    ...project,
    libraries: new Set(Array.from({ length: 8 }, () => `lib${below(60)}`)),
  }));
}

const each = (items, line) => [...items].map(line).join('\n');

const dependency = (group, artifact, version, more = '') => `    <dependency>
      <groupId>${group}</groupId>
      <artifactId>${artifact}</artifactId>${version ? `\n      <version>${version}</version>` : ''}${more}
    </dependency>`;

const managed = (dependencies) =>
  `  <dependencyManagement><dependencies>\n${dependencies}\n  </dependencies></dependencyManagement>\n`;

const pom = (body) => `<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
${body}
</project>`;

const packagingPom = (name, body) =>
  pom(`  <groupId>com.example</groupId>
  <artifactId>${name}</artifactId>
  <version>1.0</version>
  <packaging>pom</packaging>
${body}`);

const DESCRIPTORS = {
  eclipse: ({ name, needs, libraries }) => ({
    '.project': `<projectDescription>
\t<name>${name}</name>
\t<comment></comment>
\t<projects>
${each([...needs].slice(0, 2), (need) => `\t\t<project>${need.name}</project>`)}
\t</projects>
\t<buildSpec><buildCommand><name>org.eclipse.jdt.core.javabuilder</name></buildCommand></buildSpec>
\t<natures><nature>org.eclipse.jdt.core.javanature</nature></natures>
</projectDescription>`,
    '.classpath': `<classpath>
\t<classpathentry kind="src" path="src"/>
\t<classpathentry kind="con" path="org.eclipse.jdt.launching.JRE_CONTAINER"/>
${each(needs, (need) => `\t<classpathentry combineaccessrules="false" kind="src" path="/${need.name}"/>`)}
${each(libraries, (library) => `\t<classpathentry kind="lib" path="lib/${library}-1.0.jar"/>`)}
\t<classpathentry kind="output" path="bin"/>
</classpath>`,
  }),
  maven: ({ name, needs, libraries }, withBom) => ({
    'pom.xml': pom(`  <parent>
    <groupId>com.example</groupId>
    <artifactId>root</artifactId>
    <version>1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>${name}</artifactId>
${withBom ? managed(dependency('com.example', 'bom', '1.0', '<type>pom</type><scope>import</scope>')) : ''}  <dependencies>
${each(needs, (need) => dependency('${project.groupId}', need.name, withBom ? '' : '${project.version}'))}
${each(libraries, (library) => dependency('org.example', library, '1.0'))}
  </dependencies>`),
  }),
  ivy: ({ name, needs, libraries }) => ({
    'ivy.xml': `<ivy-module version="2.0">
  <info organisation="com.example" module="${name}"/>
  <dependencies>
${each(needs, (need) => `    <dependency name="${need.name}" rev="latest.integration"/>`)}
${each(libraries, (library) => `    <dependency org="org.example" name="${library}" rev="1.0"/>`)}
  </dependencies>
</ivy-module>`,
    'build.xml': `<project name="${name}" default="jar"><target name="jar"/></project>`,
  }),
};

/** `system` is eclipse, maven or ivy; `shape` is ordinary, chain, cycle or, for Maven, bom. */
export function makeWorkspace({ system, count, shape = 'ordinary', folder }) {
  function write(path, body) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), `<?xml version="1.0" encoding="UTF-8"?>\n${body}\n`);
  }
  const projects = plan(count, shape);
  for (const project of projects) {
    const descriptors = DESCRIPTORS[system](project, shape === 'bom');
    for (const [name, body] of Object.entries(descriptors)) write(`${project.folder}/${name}`, body);
  }
  if (system !== 'maven') return;
  const modules = projects.toSorted((a, b) => a.label - b.label).map((project) => project.folder);
  if (shape === 'bom') {
    modules.push('bom');
    write(
      'bom/pom.xml',
      packagingPom('bom', managed(each(projects, ({ name }) => dependency('com.example', name, '1.0')))),
    );
  }
  write(
    'pom.xml',
    packagingPom('root', `  <modules>\n${each(modules, (path) => `    <module>${path}</module>`)}\n  </modules>`),
  );
}

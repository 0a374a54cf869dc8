export const project = (name: string, body: string, goal = 'jar') =>
  `<project name="${name}" default="${goal}">${body}</project>`;

export const javac = (inner = '', more = 'srcdir="src" destdir="build/classes"') =>
  `<mkdir dir="build/classes"/><javac ${more} includeantruntime="false">${inner}</javac>`;

export const classpath = (...locations: string[]) =>
  `<classpath>${locations.map((location) => `<pathelement location="${location}"/>`).join('')}</classpath>`;

/** A build that compiles `src`, with `inner` in its `javac`, and packs `dist/NAME.jar`. */
export const library = (name: string, inner = '', { before = '', after = '', more = '' } = {}) =>
  project(
    name,
    `${more}<target name="jar">${before}${javac(inner)}<jar destfile="dist/${name}.jar" basedir="build/classes"/>${after}</target>`,
  );

export const jarOf = (name: string) => `../${name}/dist/${name}.jar`;

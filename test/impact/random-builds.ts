import { diceOf } from '../systems/maven/dice';

// Each ⟦a|b⟧ in a generated file is a place that a change may turn from a to b.

type Texts = Record<string, string>;
const PLACE = /⟦(.*?)\|(.*?)⟧/gs;

const coordinates = (name: string, version?: string) =>
  `<groupId>g</groupId><artifactId>${name}</artifactId>${version ? `<version>${version}</version>` : ''}`;
const dependency = (name: string, version?: string, more = '') =>
  `<dependency>${coordinates(name, version)}${more}</dependency>`;
const pom = (name: string, version: string, body: string) =>
  `<project><modelVersion>4.0.0</modelVersion>${coordinates(name, version)}⟦|<!-- note -->⟧\n${body}</project>`;
const managing = (entries: string) =>
  `<dependencyManagement><dependencies>${entries}</dependencies></dependencyManagement>`;

/** Version 1 of each library needs the next one. The last of them needs a release of the workspace's m0. */
function repository(): Texts {
  const next = { a: 'b', b: 'c', c: '', d: '', client: 'm0', m0: '' };
  const entries = Object.entries(next).flatMap(([name, needed]) =>
    ['1', '2'].map((version) => [
      `.repository/g/${name}/${version}/${name}-${version}.pom`,
      pom(
        name,
        version,
        needed && version === '1' ? `<dependencies>${dependency(needed, '1')}</dependencies>` : '',
      ).replace(PLACE, '$1'),
    ]),
  );
  return Object.fromEntries(entries);
}

export function randomMavenWorkspace(seed: number): Texts {
  const { chance, maybe, pick } = diceOf(seed);
  const names = ['m0', 'm1', 'm2', 'm3', 'm4', 'm5'];
  const texts: Texts = {
    ...repository(),
    'buildmap.json': '{ "localRepositories": [".repository"] }',
    '.mvn/maven.config': '-Dgiven=⟦1|2⟧',
    'README.md': '⟦1|2⟧',
    'shared/resources/notice.txt': '⟦1|2⟧',
    'pom.xml': pom(
      'root',
      '9',
      `<packaging>pom</packaging><modules>${['parent', 'bom', ...names].map((name) => `<module>${name}</module>`).join('')}⟦|<module>late</module>⟧</modules>`,
    ),
    'late/pom.xml': pom('late', '9', '').replace(PLACE, '$1'),
    'bom/pom.xml': pom(
      'bom',
      '9',
      `<packaging>pom</packaging>${managing(dependency('d', '⟦1|2⟧') + dependency('b', '⟦1|2⟧'))}`,
    ),
    'parent/pom.xml': pom(
      'parent',
      '9',
      `<packaging>pom</packaging><properties><c.managed>⟦1|2⟧</c.managed><level>⟦11|17⟧</level></properties>
      ${managing(dependency('a', '⟦1|2⟧') + dependency('c', '${c.managed}', '⟦|<scope>runtime</scope>⟧') + maybe(60, () => dependency('m0', '⟦9|2⟧')))}
      <profiles><profile><id>marked</id><activation><file><exists>\${basedir}/../shared/marker</exists></file></activation>
      <properties><marked>yes</marked></properties></profile></profiles>`,
    ),
    'shared/marker': '⟦|deleted⟧',
  };
  names.forEach((name, number) => {
    const [hasParent, importsBom] = [chance(70), chance(40)];
    const kinds = [
      '',
      '',
      '<scope>test</scope>',
      '<type>test-jar</type><scope>test</scope>',
      '<optional>true</optional>',
    ];
    const siblings = names
      .slice(0, number)
      .map((other) => maybe(30, () => `⟦${dependency(other, '9', pick(kinds))}|⟧`));
    const libraries = [
      maybe(30, () => dependency('a', hasParent ? undefined : '⟦1|2⟧')),
      maybe(30, () => dependency('d', importsBom ? undefined : '${given}')),
      maybe(number ? 25 : 0, () => dependency('client', '1')),
    ];
    const resources = [
      `<resource><directory>src/main/resources</directory><filtering>${chance(50)}</filtering></resource>`,
      maybe(25, () => '<resource><directory>../shared/resources</directory></resource>'),
      maybe(
        15,
        () =>
          `<resource><directory>\${maven.multiModuleProjectDirectory}/${pick(names)}/src/test/java</directory></resource>`,
      ),
    ];
    texts[`${name}/pom.xml`] = pom(
      name,
      '9',
      `${hasParent ? `<parent>${coordinates('parent', '9')}<relativePath>../parent</relativePath></parent>` : ''}
      ${importsBom ? managing(dependency('bom', '9', '<type>pom</type><scope>import</scope>')) : ''}
      <dependencies>${[...siblings, ...libraries].join('')}</dependencies><build><resources>${resources.join('')}</resources></build>`,
    );
    texts[`${name}/src/main/java/Main.java`] = texts[`${name}/src/test/java/Test.java`] = '⟦1|2⟧';
    texts[`${name}/src/main/resources/about.txt`] = maybe(30, () => '${c.managed}') + '⟦1|2⟧';
  });
  return texts;
}

const COMMON_BUILD = (
  resolve: string,
  publish: string,
) => `<project name="common" xmlns:ivy="antlib:org.apache.ivy.ant">
  <dirname property="common.dir" file="\${ant.file.common}"/>
  <property file="build.properties"/>
  <property file="\${common.dir}/common.properties"/>
  <macrodef name="pack"><attribute name="from"/>
    <sequential><copy todir="build/classes"><fileset dir="@{from}" includes="*.txt"/></copy></sequential>
  </macrodef>
  <target name="extras"/>
  <target name="all" depends="extras">
    <mkdir dir="build/classes"/><mkdir dir="build/lib"/><mkdir dir="dist"/>
    ${resolve}
    <javac srcdir="\${sources}" destdir="build/classes" classpathref="libraries" includeantruntime="false" debug="⟦false|true⟧"/>
    <copy todir="build/classes"><fileset dir="resources"/><filterset><filter token="NAME" value="\${name}"/></filterset></copy>
    <copy todir="build/test-classes"><fileset dir="test"/></copy>
    <zip destfile="dist/\${ant.project.name}.jar" basedir="build/classes" modificationtime="1000000000000"/>
    ${publish}
  </target>
</project>`;

const IVY_RESOLVE = `<ivy:settings file="\${common.dir}/ivysettings.xml"/><ivy:retrieve pattern="build/lib/[module].[ext]"/>
  <path id="libraries"><fileset dir="build/lib"/></path>`;
const IVY_PUBLISH = '<ivy:publish resolver="local" artifactspattern="dist/[artifact].[ext]"/>';
const IVY_SETTINGS = `<ivysettings><settings defaultResolver="local"/><caches defaultCacheDir="\${ivy.settings.dir}/../.cache"/>
  <resolvers><filesystem name="local" checksums=""><ivy pattern="\${ivy.settings.dir}/../.repository/[module]-[revision].xml"/>
    <artifact pattern="\${ivy.settings.dir}/../.repository/[module]-[revision].[ext]"/></filesystem></resolvers>
  <property name="notes.revision" value="⟦1|2⟧"/></ivysettings>`;

/** Half of them get their siblings' jars through Ivy, and the others by path. Constants carry a change into a user's classes. */
export function randomAntWorkspace(seed: number): Texts {
  const { chance, maybe } = diceOf(seed);
  const usesIvy = seed % 2 === 0;
  const names = ['m0', 'm1', 'm2', 'm3'];
  const texts: Texts = {
    'common/common.xml': usesIvy ? COMMON_BUILD(IVY_RESOLVE, IVY_PUBLISH) : COMMON_BUILD('', ''),
    'common/common.properties': 'name=⟦one|two⟧\nsources=src\n',
    'shared/java/Shared.java': 'class Shared { static final String TEXT = "⟦1|2⟧"; }',
    'shared/legal/licence.txt': '⟦1|2⟧',
    'shared/banner.txt': '⟦1|2⟧',
  };
  const emptyZip = (comment: string) => `PK\x05\x06${'\0'.repeat(16)}\x01\0${comment}`;
  if (usesIvy) {
    texts['common/ivysettings.xml'] = IVY_SETTINGS;
    for (const revision of ['1', '2']) texts[`.repository/notes-${revision}.jar`] = emptyZip(revision);
  }
  names.forEach((name, number) => {
    const needs = names.slice(0, number).filter(() => chance(50));
    const extras = [
      maybe(40, () => '<pack from="${common.dir}/../shared/legal"/>'),
      maybe(
        40,
        () => '<concat destfile="build/classes/banner"><filelist dir="../shared" files="banner.txt"/></concat>',
      ),
      maybe(
        number ? 30 : 0,
        () => `<unzip src="../m${number - 1}/dist/m${number - 1}.jar" dest="build/classes/inner"/>`,
      ),
    ];
    const jars = needs.map((other) => `<pathelement location="../${other}/dist/${other}.jar"/>`);
    texts[`${name}/build.xml`] = `<project name="${name}" default="all"><import file="../common/common.xml"/>
      ${usesIvy ? '' : `<path id="libraries">${jars.join('')}</path>`}<target name="extras">${extras.join('')}</target></project>`;
    texts[`${name}/build.properties`] =
      `${maybe(40, () => 'name=⟦own|other⟧\n')}${maybe(40, () => 'sources=src:../shared/java\n')}`;
    const constants = needs.map((other) => ` + ${other.toUpperCase()}.TEXT`).join('');
    texts[`${name}/src/${name.toUpperCase()}.java`] =
      `public class ${name.toUpperCase()} { public static final String TEXT = "⟦1|2⟧"${constants}; }`;
    texts[`${name}/resources/about.txt`] = '@NAME@ ⟦1|2⟧';
    texts[`${name}/test/data.txt`] = '⟦1|2⟧';
    if (!usesIvy) return;
    const libraries = [...needs.map((other) => [other, '1']), ...(chance(50) ? [['notes', '${notes.revision}']] : [])];
    texts[`${name}/ivy.xml`] =
      `<ivy-module version="2.0"><info organisation="g" module="${name}" revision="1"/>⟦|<!-- note -->⟧
      <dependencies>${libraries.map(([other, revision]) => `<dependency name="${other}" rev="${revision}"/>`).join('')}</dependencies></ivy-module>`;
  });
  return texts;
}

/** The workspace with none of its places changed. */
export function unchanged(texts: Texts): Texts {
  return Object.fromEntries(Object.entries(texts).map(([path, text]) => [path, text.replace(PLACE, '$1')]));
}

/** The workspace with one place of one file changed. Half of the changes go to files that several projects share. */
export function withRandomChange(texts: Texts, seed: number) {
  const { below, chance, pick } = diceOf(seed);
  const isShared = chance(50);
  const file = pick(Object.keys(texts).filter((path) => texts[path]!.includes('⟦') && /^m\d/.test(path) !== isShared));
  let placesToSkip = below(texts[file]!.match(PLACE)!.length);
  const text = texts[file]!.replace(PLACE, (_, old, changed) => (placesToSkip-- ? old : changed));
  const after = Object.entries({ ...unchanged(texts), [file]: text }).filter(([, each]) => each !== 'deleted');
  return { file, after: Object.fromEntries(after) };
}

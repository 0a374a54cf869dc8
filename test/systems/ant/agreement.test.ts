import { expect, test } from 'vitest';
import { declaredToAnt, declaredToBuildmap } from '../../oracles/ant';
import { folderWith } from '../../support/disk';
import { buildFile, gav } from './builds';

const tool = (name: string, revision: string) =>
  `<ivy:cachepath inline="true" organisation="o" module="${name}" revision="${revision}" pathid="${name}"/>`;

const COMMON = buildFile(
  `<dirname property="top" file="\${ant.file.common}"/>
  <condition property="jar" value="\${ant.project.name}"><matches string="\${ant.project.name}" pattern="^shop-"/></condition>
  <property name="jar" value="shop-\${ant.project.name}"/>
  <pathconvert property="generated"><path location="\${basedir}"/><globmapper from="\${top}/*" to="\${top}/poms/*.xml"/></pathconvert>
  <presetdef name="mkdir"><mkdir dir="made"/></presetdef>
  <target name="ship" depends="declare"><mkdir/><fail/>
    <artifact:pom id="made" file="\${generated}"/>
    <artifact:deploy file="\${jar}.jar" pomRefId="made"><remoteRepository refid="house"/><attach file="src.zip" classifier="sources"/></artifact:deploy>
  </target>
  <target name="declare">
    <artifact:remoteRepository id="house" url="file:/srv/jars"/>
    <artifact:pom id="base" ${gav('g:base:1')}>
      <dependencyManagement><dependency ${gav('g:a:2')}><exclusion ${gav('g:b')}/></dependency></dependencyManagement>
    </artifact:pom>
    <artifact:pom id="own" artifactId="\${jar}"><parent ${gav('g:base:1')}/><dependency ${gav('g:a')} optional="true"/></artifact:pom>
    <artifact:dependencies pathId="run" useScope="runtime" pomRefId="own"/>
  </target>`,
  'common',
);

const RIVALS = `
  <target name="old"><property name="v" value="1"/><property file="old.properties"/>${tool('old', '${v}-${w}')}</target>
  <target name="new"><property name="v" value="2"/><property file="new.properties"/>${tool('new', '${v}-${w}')}</target>
  <target name="skipped" if="never"><property name="v" value="3"/></target>
  <target name="local"><local name="v"/><property name="v" value="4"/>${tool('local', '${v}')}</target>
  <target name="after-old" depends="old"><property name="v" value="5"/>${tool('after-old', '${v}')}</target>
  <target name="after-new" depends="skipped, local, new">${tool('after-new', '${v}-${w}')}</target>
  <target name="alone"><property name="v" value="6"/><property name="v" value="7"/>${tool('alone', '${v}')}</target>`;

test('agrees with real Ant on what each target of a build declares', async () => {
  const folder = folderWith({
    'common.xml': COMMON,
    'web/build.xml': buildFile(`<import file="../common.xml"/>${RIVALS}`, 'shop-web'),
    'web/old.properties': 'w=${x}\nx=a',
    'web/new.properties': 'w=${x}\nx=b',
  });
  const { lines, failures } = await declaredToAnt(`${folder}/web/build.xml`);
  expect(failures).toEqual([]);
  expect(lines).toEqual(
    expect.arrayContaining([
      'deploy takes ../poms/web.xml',
      'deploy sends shop-web.jar',
      'set after-new needs o:after-new:2-b:::default->*',
    ]),
  );
  expect(declaredToBuildmap(`${folder}/web/build.xml`)).toEqual(lines);
}, 60_000);

const CALLS = `
  <import file="base.xml"/>
  <property name="v" value="top"/><property name="long" value="\${v}-long"/>
  <target name="init"><property name="w" value="init"/></target>
  <target name="get" depends="init">${tool('get', '${long}-${v}-${w}')}</target>
  <target name="also" depends="init">${tool('also', '${v}')}</target>
  <target name="plain"><property name="w" value="caller"/><antcall target="get"><param name="v" value="1"/></antcall></target>
  <target name="apart"><property name="w" value="caller"/>
    <antcall target="get" inheritAll="false"><param name="v" value="x"/><param name="v" value="2"/></antcall>
  </target>
  <target name="several"><antcall><target name="get"/><target name="also"/><param file="call.properties" /></antcall></target>
  <target name="from-file"><antcall target="also" inheritAll="false"><param file="call.properties"/></antcall></target>
  <target name="middle"><antcall target="get" inheritAll="no"><param name="w" value="middle"/></antcall></target>
  <target name="outer"><antcall target="middle"><param name="v" value="3"/><param name="w" value="outer"/></antcall></target>
  <target name="hidden"><local name="w"/><property name="w" value="local"/>
    <antcall target="get"><param name="v" value="4-\${w}"/></antcall>
  </target>
  <target name="after"><antcall target="init"/><property name="w" value="own"/>${tool('after', '${w}')}</target>
  <target name="kept"><antcall target="base.kept"><param name="v" value="5"/></antcall></target>
  <target name="dropped"/>`;

test('agrees with real Ant on what calls pass on, and on overridden targets', async () => {
  const folder = folderWith({
    'build.xml': buildFile(CALLS),
    'base.xml': buildFile(
      `<target name="kept">${tool('kept', '${v}')}</target><target name="dropped">${tool('dropped', '1')}</target>`,
      'base',
    ),
    'call.properties': 'v=file\nw=file',
  });
  const { lines, overridden, failures } = await declaredToAnt(`${folder}/build.xml`);
  const revisions = (some: string[]) => some.map((line) => /o:(.*):::/.exec(line)![1]);
  expect(failures).toEqual([]);
  expect(revisions(lines)).toEqual(
    expect.arrayContaining([
      'get:top-long-1-caller',
      'get:2-long-2-init',
      'get:3-long-3-middle',
      'after:own',
      'kept:5',
    ]),
  );
  expect(revisions(overridden)).toEqual(['dropped:1', 'kept:top']);
  expect(declaredToBuildmap(`${folder}/build.xml`)).toEqual(lines);
}, 60_000);

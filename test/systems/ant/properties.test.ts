import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readWorkspace } from '../../../src/cli/workspace-command';
import { readJavaProperties } from '../../../src/properties/java-properties';
import { antProperties } from '../../../src/systems/ant/properties';
import { folderWith, runProgram } from '../../support/disk';
import { ROOT, type FileTexts } from '../../support/memory-files';
import { problemsOf, workspaceOf } from '../../support/workspace';

function propertiesOf(body: string, more: FileTexts = {}, given: Record<string, string> = {}) {
  const texts = { 'build.xml': `<project name="app" default="jar">${body}</project>`, ...more };
  const found = antProperties(workspaceOf(texts, { properties: new Map(Object.entries(given)) }), ROOT);
  return { ...found, values: Object.fromEntries(found.values), problems: problemsOf(found) };
}

test('agrees with real Ant on imports, files, locations, conditions, macros and targets', async () => {
  const folder = folderWith({
    'app/build.xml': `<!DOCTYPE project [<!ENTITY shared SYSTEM "file:../parts/entity.xml">]>
      <project name="app" default="show" basedir="base">
        <property NAME="t.first" Value="one"/><property name="t.first" value="two"/>
        <property name="t.given" value="file"/>
        <property name="t.escaped" value="$\${t.first} \${nothing} $x"/>
        <property name="t.text">words</property>
        <property file="../own.properties"/><property file="../own.properties" prefix="t.prefixed"/>
        <property file="absent.properties"/>
        <property environment="env"/><property name="t.home" value="\${env.HOME}"/>
        <import file="../parts/common.xml"/><import file="../parts/common.xml"/><import file="no.xml" optional="true"/>
        <include file="../parts/part.xml" as="p"/>
        &shared;
        <basename property="t.base" file="a/b/lib.tar.gz" suffix="gz"/>
        <condition property="t.and" value="yes" else="no"><and><isset property="t.first"/><not><istrue value="off"/></not></and></condition>
        <condition property="t.or" else="no"><or><equals arg1="A" arg2="a"/><contains string="ab" substring="c"/></or></condition>
        <condition property="t.case"><equals arg1=" A" arg2="a" trim="true" casesensitive="no"/></condition>
        <condition property="t.os"><os family="unix"/></condition>
        <condition property="t.matches"><matches string="Core-api" pattern="^(web|core)\\b" casesensitive="no"/></condition>
        <condition property="t.flags"><matches string="CORE"><regexp pattern="(?i)or"/></matches></condition>
        <condition property="t.unmatched" else="no"><matches string="cores" pattern="^core\\b"/></condition>
        <pathconvert property="t.place"><path location="\${ant.file}"/>
          <mapper><chainedmapper><globmapper from="*/build.xml" to="*/"/><regexpmapper from="([^/]+)/$$" to="m-\\1"/></chainedmapper></mapper>
        </pathconvert>
        <pathconvert property="t.list"><path path="a:b;a"><pathelement location="c"/></path><file file="b"/></pathconvert>
        <pathconvert property="t.dos" targetos="windows"><map from="\${basedir}" to="X:"/><filelist dir="d" files="a, b/c"/></pathconvert>
        <pathconvert property="t.both" pathsep=" " dirsep="|"><path location="x/Y.java"/>
          <compositemapper><flattenmapper/><mapper type="glob" from="*.c" to="*.o"/><packagemapper from="\${basedir}/*.JAVA" to="*" casesensitive="no"/>
            <chainedmapper><mergemapper to="p.q.Z"/><unpackagemapper from="*" to="*.class"/></chainedmapper></compositemapper>
        </pathconvert>
        <pathconvert property="t.firstmatch"><path location="x"/><firstmatchmapper><globmapper from="y" to="z"/><identitymapper/><flattenmapper/></firstmatchmapper></pathconvert>
        <pathconvert property="t.empty"><path location="x"/><globmapper from="*.c" to="*"/></pathconvert>
        <pathconvert property="t.unset" setonempty="false"><path/></pathconvert>
        <available property="t.there" file="../own.properties"/><available property="t.folder" file="../own.properties" type="dir"/>
        <macrodef name="set"><attribute name="Key"/><attribute name="value" default="@{key}!"/><element name="more" optional="true"/>
          <sequential><local name="tmp"/><property name="tmp" value="@{value}"/><property name="t.@{key}" value="\${tmp} @@{key}"/><more/></sequential>
        </macrodef>
        <set key="m1"/><set KEY="m2" value="\${t.first}"><more><property name="t.nested" value="in"/></more></set>
        <presetdef name="preset"><property value="preset"/></presetdef><preset name="t.preset"/>
        <target name="other"><property name="t.order" value="other"/></target>
        <target name="show" depends="skipped, init, common.init, p.step"><echoproperties prefix="t." destfile="../out.properties"/></target>
        <target name="skipped" unless="t.first"><property name="t.order" value="skipped"/></target>
        <target name="init"><property name="t.order" value="own init"/></target>
      </project>`,
    'app/base/keep': '',
    'app/own.properties': 't.early=${t.late}/x\nt.late=${t.first}\nt.first=lost\n',
    'parts/entity.xml': '<property name="t.entity" value="read"/>',
    'parts/more.properties': 't.loaded=${t.late}',
    'parts/part.xml':
      '<project name="part"><target name="step"><property name="t.part" value="run"/></target></project>',
    'parts/common.xml': `<project name="common">
        <dirname property="t.shared" file="\${ant.file.common}"/><property name="t.lib" location="lib/../jars"/>
        <property name="t.name" value="\${ant.project.name}"/><loadproperties srcFile="\${t.shared}/more.properties"/>
        <target name="init"><property name="t.order" value="common init"/><property name="t.overridden" value="run"/></target>
      </project>`,
  });
  const ant = await runProgram('ant', ['-q', '-Dt.given=user'], { cwd: `${folder}/app` });
  expect(ant.status, ant.stderr).toBe(0);
  const text = readFileSync(`${folder}/app/out.properties`, 'utf8');
  const real = readJavaProperties({ path: '', text }).value!.map(({ key, value }) => [key, value]);
  const { values } = antProperties(
    readWorkspace({ directory: [folder], define: [['t.given', 'user']] }),
    `${folder}/app`,
  );
  expect(real.length).toBeGreaterThan(34);
  expect(Object.fromEntries([...values].filter(([name]) => name.startsWith('t.')))).toEqual(Object.fromEntries(real));
}, 60_000);

test('a target that only the user can ask for has the last word, and hides it from other targets', () => {
  const { values } = propertiesOf(`
    <target name="jar"/>
    <target name="offline"><property name="mode" value="offline"/></target>
    <target name="report"><condition property="saw" else="no"><isset property="mode"/></condition></target>`);
  expect(values).toMatchObject({ mode: 'offline', saw: 'no' });
});

test('what only a running build could tell stays unset', () => {
  const { values, problems } = propertiesOf(`
    <pathconvert property="t.files"><path location="a"><fileset dir="lib"/></path></pathconvert>
    <pathconvert property="t.reference" refid="jars"/>
    <pathconvert property="t.script"><path location="a"/><scriptmapper language="groovy"/></pathconvert>
    <pathconvert property="t.broken"><path location="a"/><regexpmapper from="(" to="b"/></pathconvert>
    <condition property="t.java"><matches string="Aa" pattern="\\Aa"/></condition>
    <condition property="t.backslash"><matches string="\\A" pattern="\\\\A"/></condition>`);
  expect([Object.keys(values).filter((name) => name.startsWith('t.')), problems]).toEqual([['t.backslash'], []]);
});

test("follows ant-contrib's if and var", () => {
  const { values } = propertiesOf(
    `<property name="a" value="1"/><var name="a" value="2"/><var name="given" value="2"/>
    <if><isset property="no"/><then><property name="b" value="then"/></then>
      <elseif><isset property="a"/><then><property name="b" value="elseif"/></then></elseif>
      <else><property name="b" value="else"/></else></if>`,
    {},
    { given: '1' },
  );
  expect(values).toMatchObject({ a: '2', b: 'elseif', given: '1' });
});

test('a property that refers to itself gets one problem', () => {
  expect(propertiesOf('<property name="a" value="${a}"/>').problems).toEqual([
    'build.xml:1:35: warning: The property a refers to itself [property-loop]',
  ]);
  const { problems, values } = propertiesOf('<property file="p"/>', { p: 'a=${b}\nb=${a}\nc=3' });
  expect(problems).toEqual(['p:1:1: warning: The property a refers to itself, through b [property-loop]']);
  expect(values.c).toBe('3');
});

test('finds the Ivy settings and the source folders', () => {
  const found = propertiesOf(`<target name="jar" xmlns:i="antlib:fr.jayasoft.ivy.ant">
    <i:configure file="conf/\${ant.project.name}.xml"/><javac srcdir="a:b"><src path="c"/><src path="\${unset}"/></javac></target>`);
  expect(found.ivySettingsFile).toBe(`${ROOT}/conf/app.xml`);
  expect(found.sourceFolders).toEqual(['a', 'b', 'c'].map((name) => `${ROOT}/${name}`));
});

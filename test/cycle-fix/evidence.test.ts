import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { costText, fullCostText } from '../../src/cycle-fix/wording';
import { folderWith, runProgram } from '../support/disk';
import { fuzz } from '../support/fuzz';
import type { FileTexts } from '../support/memory-files';
import { dependency, eclipseProject, evidenceOf, mainClass, mavenClass, mavenProject, PARENT } from './projects';

const PAIR = { ...eclipseProject('a', 'b'), ...eclipseProject('b'), ...mainClass('a'), ...mainClass('b') };
const cost = (texts: FileTexts) => costText(evidenceOf(texts));
const UNUSED = 'no source uses it';

describe('files that name a type', () => {
  test.each([
    ['a/src/beans.xml', '<bean class="b.B"/>'],
    ['a/WebContent/WEB-INF/web.xml', '<servlet-class>b.B$Inner</servlet-class>'],
    ['a/src/app.properties', 'first=x,\\\n  b.\\\n  B'],
    ['a/src/META-INF/services/b.B', 'a.A'],
    ['a/src/META-INF/services/java.sql.Driver', 'b.B # the driver'],
    ['a/WebContent/index.jsp', '<%@ page import="b.*" %>'],
    ['a/src/a/Loader.java', 'package a; class Loader { Object o = Class.forName("b.B"); }'],
    ['a/src/handlers.json', '{ "class": "b.B" }'],
    ['a/src/wide.xml', Buffer.from('\uFEFF<bean class="b.B"/>', 'utf16le')],
  ])('%s is a doubt, and no use', (path, text) =>
    expect(cost({ ...PAIR, [path]: text })).toMatch(/^use unknown: \S+ in a names b\.[B*]$/),
  );

  test.each([
    ['a/src/beans.xml', '<beans><!-- <bean class="b.B"/> --></beans>'],
    ['a/src/app.properties', '# b.B\n  ! b.B\nother=b.Bee'],
    ['a/WebContent/index.jsp', '<%-- b.B --%>'],
    ['a/bin/beans.xml', '<bean class="b.B"/>'],
    ['a/attic/Old.java', 'class Old { b.B b; }'],
    ['a/README.md', 'b.B'],
  ])('%s is neither', (path, text) => expect(cost({ ...PAIR, [path]: text })).toBe(UNUSED));

  test('tests are told from main code, and each use has its line', () => {
    const tested = { ...PAIR, 'a/test/a/T.java': 'package a;\n/* b.B\n*/\nimport b.B; class T {}' };
    expect(cost(tested)).toBe('1 test file uses it');
    expect(evidenceOf(tested).uses.map(({ file, name }) => file.lineOf(name))).toEqual([4]);
    expect(cost({ ...tested, ...mainClass('a', ['b.B']) })).toBe('2 files use it, 1 of them in tests');
  });

  test('a test class of the same name does not hide a type from main code', () => {
    expect(cost({ ...PAIR, ...mainClass('a', ['b.B']), 'a/test/b/B.java': 'package b; class B {}' })).toBe(
      '1 file uses it',
    );
  });

  test('a required Java module is used', () => {
    const modules = {
      'a/src/module-info.java': 'module m.a { requires transitive m.b; }',
      'b/src/module-info.java': 'module m.b {}',
    };
    expect(cost({ ...PAIR, ...modules })).toBe('1 file uses it');
  });

  test('a damaged source never throws', () => {
    const exposed = {
      ...PAIR,
      ...eclipseProject('a', 'b', 'c'),
      ...eclipseProject('c', 'b'),
      ...mainClass('a', ['c.C']),
    };
    fuzz(
      'package c; import b.*; /* x */ public class C<T> { @A({"}"}) B f(int a) { char c = \'{\'; } enum E { X; } }',
      (bytes) => {
        expect(['used', 'unused', 'unknown']).toContain(evidenceOf({ ...exposed, 'c/src/c/C.java': bytes }).verdict);
      },
    );
  });
});

describe('unknown, never unused', () => {
  test.each<[string, FileTexts]>([
    ['a has no Java sources', { ...eclipseProject('a', 'b'), ...eclipseProject('b'), ...mainClass('b') }],
    ['b has no Java sources', { ...eclipseProject('a', 'b'), ...eclipseProject('b'), ...mainClass('a') }],
    ['a has sources in another language', { ...PAIR, 'a/src/Main.groovy': 'println 1' }],
    ['b has sources in another language', { ...PAIR, 'b/src/Main.scala': 'object Main' }],
    [
      'names the package b.web',
      { ...PAIR, 'b/src/W.java': 'package b.web; class W {}', 'a/src/c.xml': '<scan package="b.web"/>' },
    ],
    ['annotation processor', { ...PAIR, 'b/src/META-INF/services/javax.annotation.processing.Processor': 'b.B' }],
    ['through its java.sql.Driver', { ...PAIR, 'b/src/META-INF/services/java.sql.Driver': 'b.B' }],
    ['through its spring.factories', { ...PAIR, 'b/src/META-INF/spring.factories': 'org.s.Auto=\\\n  b.B' }],
    ['AutoConfiguration.imports', { ...PAIR, 'b/src/META-INF/spring/org.s.AutoConfiguration.imports': 'b.B' }],
    ['through its a.Filter', { ...PAIR, 'b/src/META-INF/rpc/internal/a.Filter': 'fast=b.B' }],
    ['through its beans.xml', { ...PAIR, 'b/src/META-INF/beans.xml': '' }],
    [
      'scans for components',
      {
        ...PAIR,
        ...mainClass('a', ['org.springframework.boot.autoconfigure.SpringBootApplication']),
        ...mainClass('b', ['org.springframework.stereotype.Service']),
      },
    ],
    ['a may generate sources', { ...PAIR, 'a/proto/x.proto': '' }],
    ['an automatic one', { ...PAIR, 'a/src/module-info.java': 'module a { requires b; }' }],
    ['b generates', { ...PAIR, 'a/src/U.java': 'import b.gen.Made; class U {}' }],
    ['b generates', { ...PAIR, 'a/src/U.java': 'import wire.Made; class U {}', 'b/proto/x.proto': '' }],
  ])('%s', (reason, texts) =>
    expect(evidenceOf(texts)).toMatchObject({ verdict: 'unknown', reason: expect.stringContaining(reason) }),
  );

  const MAVEN = { ...mavenProject('a', ['b']), ...mavenProject('b'), ...mavenClass('a'), ...mavenClass('b') };
  test.each<[string, FileTexts]>([
    ['another language', { 'a/src/main/scala/Main.scala': '' }],
    ['run time', mavenProject('a', [dependency('b', '<scope>runtime</scope>')])],
    ['other than its classes', mavenProject('a', [dependency('b', '<type>zip</type>')])],
  ])('Maven: %s', (reason, texts) =>
    expect(cost({ ...MAVEN, ...texts })).toMatch(new RegExp(`^use unknown: .*${reason}`)),
  );

  test('with the edges of tests left out', () => {
    expect(cost(MAVEN)).toBe(UNUSED);
    expect(evidenceOf(MAVEN, 'a', 'b', { withoutTests: true }).verdict).toBe('unknown');
  });
});

describe('what travels through the edge', () => {
  const classes = { ...mavenClass('a', ['c.C']), ...mavenClass('b'), ...mavenClass('c'), ...mavenClass('x') };
  const chain = { ...classes, ...mavenProject('b', ['c']), ...mavenProject('c'), ...mavenProject('x', ['c']) };
  const exclusion = '<exclusions><exclusion><groupId>g</groupId><artifactId>c</artifactId></exclusion></exclusions>';
  const managed = `<dependencyManagement><dependencies>${dependency('x', exclusion)}</dependencies></dependencyManagement>`;

  test.each([
    ['used', 'a transitive dependency', ['b'], ''],
    ['unused', 'one that is also declared', ['b', 'c'], ''],
    ['unused', 'one that also comes another way', ['b', 'x'], ''],
    ['used', 'where only tests have the other way', ['b', dependency('x', '<scope>test</scope>')], ''],
    ['used', 'where the other way is for run time', ['b', dependency('x', '<scope>runtime</scope>')], ''],
    ['used', 'where the other way excludes it', ['b', dependency('x', exclusion)], ''],
    ['used', 'where a managed exclusion does', ['b', 'x'], managed],
    ['used', 'where the other way excludes everything', ['b', dependency('x', exclusion.replace('>c<', '>*<'))], ''],
    [
      'unused',
      'where the other way excludes something else',
      ['b', dependency('x', exclusion.replace('>c<', '>d<'))],
      '',
    ],
    ['unused', 'where the other way is a POM', ['b', dependency('x', '<type>pom</type>')], ''],
    ['used', 'where the other way is a war', ['b', dependency('x', '<type>war</type>')], ''],
    ['used', 'where only its test-jar is declared', ['b', dependency('c', '<type>test-jar</type>')], ''],
  ])('%s: %s', (verdict, _, needs, more) => {
    expect(evidenceOf({ ...chain, ...mavenProject('a', needs, more) }).verdict).toBe(verdict);
  });

  test("the project's own management reaches a way through others", () => {
    const far = { ...chain, ...mavenProject('y', ['x']), ...mavenClass('y') };
    expect(evidenceOf({ ...far, ...mavenProject('a', ['b', 'y']) }).verdict).toBe('unused');
    expect(evidenceOf({ ...far, ...mavenProject('a', ['b', 'y'], managed) }).verdict).toBe('used');
  });

  test('a type of which a project that stays has a copy is not lost', () => {
    const copy = { 'x/src/main/java/c/C.java': 'package c; public class C {}', ...mavenProject('x') };
    expect(cost({ ...chain, ...copy, ...mavenProject('a', ['b', 'x']) })).toBe(UNUSED);
  });

  test('another way with an access rule is a doubt', () => {
    const ruled =
      '<classpathentry kind="src" path="/x"><accessrules><accessrule kind="nonaccessible" pattern="c/**"/></accessrules></classpathentry>';
    const texts = {
      ...PAIR,
      ...eclipseProject('b', '+c'),
      ...eclipseProject('x', '+c'),
      ...eclipseProject('c'),
      ...mainClass('c'),
      ...mainClass('a', ['c.C']),
    };
    expect(cost({ ...texts, ...eclipseProject('a', 'b', ruled) })).toBe(
      'use unknown: a uses c.C, and its other way to c may hold that back',
    );
  });

  test('a generated type of the target is not overlooked where another way leads to it', () => {
    const texts = {
      ...chain,
      ...mavenProject('a', ['c', 'x']),
      ...mavenClass('a', ['com.c.Made']),
      'c/src/main/java/Own.java': 'package com.c; class Own {}',
    };
    expect(costText(evidenceOf(texts, 'a', 'c'))).toBe(
      'use unknown: a uses com.c.Made, perhaps from code that c generates',
    );
  });

  test('Eclipse passes on only exported entries', () => {
    const texts = { ...PAIR, ...eclipseProject('c'), ...mainClass('c'), ...mainClass('a', ['c.C']) };
    expect(cost({ ...texts, ...eclipseProject('b', '+c') })).toBe('1 file uses what it brings');
    expect(cost({ ...texts, ...eclipseProject('b', 'c') })).toBe(UNUSED);
  });

  test('another way must hold for each tool', () => {
    const both = {
      ...chain,
      ...mavenProject('a', ['b', 'x']),
      ...eclipseProject('a', 'b', 'x'),
      ...eclipseProject('b', '+c'),
      ...eclipseProject('c'),
    };
    expect(evidenceOf({ ...both, ...eclipseProject('x', 'c') }).verdict).toBe('used');
    expect(evidenceOf({ ...both, ...eclipseProject('x', '+c') }).verdict).toBe('unused');
  });

  test('a dependent that reaches the target through the edge keeps it in use', () => {
    const texts = { ...chain, ...mavenClass('a'), ...mavenProject('a', ['b']), ...mavenClass('app', ['b.B']) };
    expect(cost({ ...texts, ...mavenProject('app', ['a']) })).toBe('1 file in app uses it');
    const tested = { ...texts, ...mavenClass('app'), 'app/src/test/java/T.java': 'class T { b.B b; }' };
    expect(cost({ ...tested, ...mavenProject('app', [dependency('a', '<scope>test</scope>')]) })).toBe(
      '1 test file in app uses it',
    );
    expect(cost({ ...texts, ...mavenProject('app', ['a', 'b']) })).toBe(UNUSED);
    expect(cost({ ...texts, ...mavenProject('app', ['a', 'b']), ...mavenProject('dist', ['a']) })).toMatch(
      /unknown: dist has no Java sources/,
    );
  });

  test('an outside library may be what is used', () => {
    const guava = dependency('guava', '', 'com.google.guava');
    const texts = {
      ...mavenClass('b'),
      ...mavenProject('b', [guava]),
      ...mavenClass('a', ['com.google.common.base.Joiner']),
    };
    expect(cost({ ...texts, ...mavenProject('a', ['b']) })).toMatch(
      /Joiner, perhaps from guava, which it gets through b$/,
    );
    expect(cost({ ...texts, ...mavenProject('a', ['b', guava]) })).toBe(UNUSED);
    const logging = mavenProject('a', ['b', dependency('slf4j-api', '', 'org.slf4j')]);
    expect(cost({ ...texts, ...logging, ...mavenClass('a', ['org.slf4j.Logger', 'javax.swing.JButton']) })).toBe(
      UNUSED,
    );
  });

  test('an exported jar is looked into', async () => {
    const folder = folderWith({ 'org/log/Logger.class': '' });
    await runProgram('jar', ['cf', 'log.jar', 'org'], { cwd: folder });
    const entry = (path: string) => `<classpathentry kind="lib" path="${path}" exported="true"/>`;
    const texts = { ...PAIR, ...eclipseProject('b', entry('log.jar')), 'b/log.jar': readFileSync(`${folder}/log.jar`) };
    const logging = { ...texts, ...mainClass('a', ['org.log.Logger']) };
    const other = { ...texts, ...mainClass('a', ['org.other.Thing']) };
    expect(cost(logging)).toMatch(/perhaps from log.jar/);
    expect(cost({ ...logging, ...eclipseProject('a', 'b', entry('/b/log.jar')) })).toBe(UNUSED);
    expect(cost(other)).toBe(UNUSED);
    const twice = { ...logging, 'b/src/Logger.java': 'package org.log; public class Logger {}' };
    expect(cost(twice)).toBe('1 file uses it');
    expect(cost({ ...twice, ...eclipseProject('a', 'b', entry('/b/log.jar')) })).toBe(UNUSED);
    expect(cost({ ...other, 'b/log.jar': 'no jar' })).toMatch(/perhaps from log.jar/);
  });
});

describe('inheritance', () => {
  const family = {
    ...mavenProject('parent', ['b'], '<packaging>pom</packaging>'),
    ...mavenProject('a', [], PARENT),
    ...mavenProject('sibling', [], PARENT),
    ...mavenProject('b'),
    ...mavenClass('a'),
    ...mavenClass('b'),
    ...mavenClass('sibling'),
  };

  test('the cost names the other projects that the edit changes', () => {
    expect(fullCostText(evidenceOf(family))).toBe('no source uses it; also changes parent and sibling');
  });

  test('a use in another heir counts', () => {
    expect(cost({ ...family, ...mavenClass('sibling', ['b.B']) })).toBe('1 file in sibling uses it');
  });

  test('a parent cannot be removed', () => expect(evidenceOf(family, 'a', 'parent').verdict).toBe('fixed'));
});

test("a source folder that a parent's plugin adds is read", () => {
  const helper =
    '<build><plugins><plugin><executions><execution><goals><goal>add-test-source</goal></goals></execution></executions></plugin></plugins></build>';
  const texts = {
    ...mavenProject('a', ['b'], PARENT),
    ...mavenProject('b'),
    ...mavenClass('a'),
    ...mavenClass('b'),
    'a/src/it/java/a/Check.java': 'package a; class Check extends b.B {}',
  };
  expect(evidenceOf({ ...texts, ...mavenProject('parent', [], helper) }).verdict).toBe('used');
  expect(evidenceOf({ ...texts, ...mavenProject('parent') }).verdict).toBe('unused');
});

test('a descriptor inside a source folder hides none of its files', () => {
  const texts = {
    'a/src/sample/ivy.xml': '<ivy-module version="2.0"><info organisation="g" module="sample"/></ivy-module>',
    'a/src/sample/S.java': 'package sample; class S extends b.B {}',
  };
  expect(evidenceOf({ ...PAIR, ...texts }).verdict).toBe('used');
});

test('a resource folder above a project does not make it hold the whole workspace', () => {
  const licence = '<build><resources><resource><directory>..</directory></resource></resources></build>';
  const texts = { ...mavenProject('a', ['b'], licence), ...mavenProject('b'), ...mavenClass('a'), ...mavenClass('b') };
  expect(cost({ ...texts, ...mavenProject('c', ['b']), ...mavenClass('c', ['b.B']) })).toBe(UNUSED);
});

test('Java among the resources is not compiled', () => {
  const texts = { ...mavenProject('a', ['b']), ...mavenProject('b'), ...mavenClass('a'), ...mavenClass('b') };
  expect(evidenceOf({ ...texts, 'a/src/main/resources/Template.java': 'import b.B;' }).verdict).toBe('unknown');
});

describe('Kotlin and Scala', () => {
  const KOTLIN = {
    ...PAIR,
    'b/src/util.kt': `@file:JvmName("Tools")
      package org.b
      /* /* nested */ class Commented */
      data class Point(val x: Int) { fun inner() = 1 }
      enum class Side { LEFT }
      fun <T> List<T>.second(): T = this[1]
      val String.initial: Char get() = this[0]
      typealias Points = List<Point>`,
  };

  test.each([
    ['A.kt', 'package a\nimport org.b.Point\nclass A', 'org.b.Point'],
    ['A.kt', 'package a\nimport org.b.Side as S', 'org.b.Side'],
    ['A.kt', 'package a\nimport org.b.second', 'org.b.second'],
    ['A.kt', 'package a\nimport org.`b`.Points', 'org.b.Points'],
    ['A.kt', 'package a\nimport org.b.*\nval c = "x".initial', 'org.b.initial'],
    ['A.kt', 'package org.b\nval text = "${Point(1)}"', 'org.b.Point'],
    ['A.kt', 'val made = b.B()', 'b.B'],
    ['J.java', 'class J { Object o = org.b.Tools.second(null); }', 'org.b.Tools'],
    ['A.scala', 'package a\nimport org.b.{Point => P}', 'org.b.Point'],
  ])('%s with %j', (name, text, type) => {
    expect(evidenceOf({ ...KOTLIN, [`a/src/${name}`]: text }).uses.map((use) => use.name)).toEqual([type]);
  });

  test('Kotlin that names nothing of the target leaves it unused', () => {
    const text = 'package org.b\n// import b.B\nfun main() { val x = inner(); Commented() }';
    expect(cost({ ...KOTLIN, 'a/src/A.kt': text })).toBe(UNUSED);
  });
});

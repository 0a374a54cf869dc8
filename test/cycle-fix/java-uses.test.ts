import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, runProgram } from '../support/disk';
import { eclipseProject, evidenceOf } from './projects';

const ECJ = '/usr/share/java/eclipse-jdt-core.jar';
const B = {
  'b/src/org/b/B.java':
    'package org.b; public class B { public static int N; public void run() {} public static class In {} }',
  'b/src/org/b/Mark.java': 'package org.b; public @interface Mark {}',
  'b/src/org/b/Fault.java': 'package org.b; public class Fault extends Exception {}',
  'b/src/org/b/lower.java': 'package org.b; public class lower {}',
  'b/src/org/b/Größe.java': 'package org.b; public class Größe {}',
  'b/src/shared/Theirs.java': 'package shared; public class Theirs {} class Second {}',
  'b/src/shared/List.java': 'package shared; public class List {}',
  'b/src/Bare.java': 'public class Bare {}',
  'b/src/misplaced/Away.java': '/* package misplaced; */ package org.b.away; public class Away {}',
};
const OWN = { 'a/src/shared/Ours.java': 'package shared; public class Ours {}' };
const c = (body: string) => ({ 'c/src/org/c/C.java': `package org.c; import org.b.*; ${body}` });

// The verdict, the text of a file in a, and further files.
const CASES: Record<string, [string, string, Record<string, string>?]> = {
  'an import, though nothing uses it': ['used', 'package a; import org.b.B; class A {}'],
  'a wildcard import': ['used', 'package a; import org.b.*; class A {}'],
  'a static import': ['used', 'package a; import static org.b.B.N; class A {}'],
  'a static wildcard': ['used', 'package a; import static org.b.B.*; class A {}'],
  'a nested type': ['used', 'package a; import org.b.B.In; class A {}'],
  'a qualified name': ['used', 'package a; class A { java.util.List<org.b.B> all; }'],
  'a name across lines and comments': ['used', 'package a; class A { org /* x */ .\n b. // y\n B b; }'],
  'an annotation': ['used', 'package a; @org.b.Mark class A {}'],
  'a type in lower case': ['used', 'package a; class A { Object o = new org.b.lower(); }'],
  'a name outside ASCII': ['used', 'package a; class A { org.b.Größe g; }'],
  'Unicode escapes': ['used', 'package a; class A { // \\u000a \\u006frg.b.B b;\n }'],
  'a package that is not its folder': ['used', 'package a; class A { org.b.away.Away away; }'],
  'a shared package': ['used', 'package shared; class A { Theirs theirs; }'],
  'a second type of a file': ['used', 'package shared; class A { Second second; }'],
  'the default package': ['used', 'class A { Bare bare; }'],
  'a wildcard of a shared package': ['used', 'package a; import shared.*; class A { Theirs theirs; }'],
  'code after what looks like a comment': [
    'used',
    'package a; class A { String s = "/*//"; char q = \'"\'; org.b.B b; String t = "*/"; }',
  ],
  'code after a text block': ['used', 'package a; class A { String s = """\n " /* \\""" \n"""; org.b.B b; /* */ }'],
  'code after a comment that a lone CR ends': ['used', 'package a;\nclass A { // x\r org.b.B b; }'],
  comments: ['unused', 'package a; // import org.b.B;\n/** {@link org.b.B} */ class A { /* org.b.B b; */ }'],
  'a comment after an escaped backslash': [
    'unused',
    'package a; class A { String s = "\\\\"; // \\\\u000a org.b.B\n }',
  ],
  'a namesake in another package': ['unused', 'package a; class A { B b; class B {} }'],
  'a longer package': [
    'unused',
    'package a; class A { my.org.b.B b; }',
    { 'a/src/my/org/b/B.java': 'package my.org.b; public class B {}' },
  ],
  'only its own part of a shared package': ['unused', 'package shared; class A { Ours ours; String s = "Theirs"; }'],
  'a wildcard for its own part': ['unused', 'package a; import shared.*; class A { Ours ours; }'],
  'an import that hides a shared type': ['unused', 'package shared; import java.util.List; class A { List<A> all; }'],
  'its own copy of a type': [
    'unused',
    'package a; class A { org.b.B b; }',
    { 'a/src/org/b/B.java': 'package org.b; public class B {}' },
  ],
  'a supertype of a used type': ['used', 'package a; class A extends org.c.C {}', c('public class C extends B {}')],
  'a supertype two steps away': [
    'used',
    'package a; import org.c.*; class A extends C {}',
    {
      ...c('public class C extends Middle {}'),
      'c/src/org/c/Middle.java': 'package org.c; import org.b.B; public class Middle extends B {}',
    },
  ],
  'what a called method gives': [
    'used',
    'package a; import org.c.C; class A { void f(C c) { c.get().run(); } }',
    c('public class C { @SuppressWarnings({"x"}) public B get() { return null; } }'),
  ],
  'what a field holds': [
    'used',
    'package a; import org.c.C; class A { void f(C c) { c.one.run(); } }',
    c('public class C { public B one, two = null; }'),
  ],
  'what a method throws': [
    'used',
    'package a; import org.c.C; class A { void f(C c) throws Exception { c.go(); } }',
    c('public class C { public void go() throws Fault {} }'),
  ],
  'what a lambda is given': [
    'used',
    'package a; class A { org.c.C c = x -> x.run(); }',
    c('public interface C { void take(B b); }'),
  ],
  'what a statically imported method gives': [
    'used',
    'package a; import static org.c.C.*; class A { void f() { get().run(); } }',
    c('public class C { public static B get() { return null; } }'),
  ],
  'an inherited method that implements an interface': [
    'used',
    'package a; class A extends org.c.C implements org.c.Loader {}',
    {
      ...c('public class C { public B load() { return null; } }'),
      'c/src/org/c/Loader.java': 'package org.c; public interface Loader { Object load(); }',
    },
  ],
  'a method that a supertype overrides': [
    'used',
    'package a; class A extends org.c.C {}',
    {
      ...c('public class C extends Shape { @Override public void accept(B b) {} }'),
      'c/src/org/c/Shape.java': 'package org.c; public abstract class Shape { public void accept(org.b.B b) {} }',
    },
  ],
  'the same for an anonymous class': [
    'used',
    'package a; class A { Object o = new org.c.C(String.valueOf(1)) {}; }',
    {
      ...c('public class C extends Shape { public C(String s) {} @Override public void accept(B b) {} }'),
      'c/src/org/c/Shape.java': 'package org.c; public abstract class Shape { public void accept(org.b.B b) {} }',
    },
  ],
  'a private overload': [
    'used',
    'package a; class A { void f(org.c.C c) { c.put("x"); } }',
    c('public class C { public void put(String s) {} private void put(B b) {} }'),
  ],
  'a field of an enum that is switched on': [
    'used',
    'package a; class A { void f(org.c.C c) { switch (c) { case ONE: } } }',
    c('public enum C { ONE; private B b; }'),
  ],
  'an annotation on a used type': [
    'unused',
    'package a; class A { int n = new org.c.C().count(); }',
    c('@Mark public class C { @Mark public int count() { return 1; } }'),
  ],
  'what a used type keeps to itself': [
    'unused',
    'package a; class A { int n = new org.c.C().count(); }',
    c('public class C { private B b; public int count() { return B.N; } public B other() { return b; } }'),
  ],
};

function filesOf([, text, more = {}]: (typeof CASES)[string]) {
  const hasC = Object.keys(more).some((path) => path.startsWith('c/'));
  return {
    ...(hasC ? { ...eclipseProject('a', 'b', 'c'), ...eclipseProject('c', 'b') } : eclipseProject('a', 'b')),
    ...eclipseProject('b'),
    ...B,
    ...OWN,
    ...more,
    'a/src/a/A.java': text,
  };
}

test.each(Object.entries(CASES))('%s', (_, each) => {
  const { verdict, uses } = evidenceOf(filesOf(each));
  expect(verdict).toBe(each[0]);
  expect([...new Set(uses.map(({ file }) => file.path))]).toEqual(
    verdict === 'used' ? ['/workspace/a/src/a/A.java'] : [],
  );
});

test('javac or ecj needs b in just the cases that are called used', async () => {
  const folders = Object.values(CASES).map((each) => folderWith(filesOf(each)));
  const args = ['-XX:TieredStopAtLevel=1', '-cp', ECJ, resolve('test/oracles/CompileCases.java'), ...folders];
  const { stdout, stderr } = await runProgram('java', args, { env: { LC_ALL: 'C.UTF-8' } });
  const answers = stdout.trim().split('\n');
  expect(
    Object.keys(CASES).map((name, i) => `${name}: ${answers[i]}`),
    stderr,
  ).toEqual(Object.entries(CASES).map(([name, [verdict]]) => `${name}: ${verdict}`));
});

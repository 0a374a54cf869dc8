import Ajv from 'ajv';
import { expect, it } from 'vitest';
import schema from '../../schemas/buildmap.schema.json';
import { fuzz } from '../support/fuzz';
import { eclipseProjects, problemsOf, workspaceOf } from '../support/workspace';

// Version 1 of the format, with every setting. Later releases must go on reading this text.
const VERSION_1 = `{
  "version": 1,
  "systems": ["eclipse", "maven"],
  "exclude": ["old"],
  "profiles": ["ci", "!slow"],
  "properties": { "revision": 1.10, "flavour": "blue", "quick": true },
  "withoutTests": true,
  "anyVersion": true,
  "acceptedCycles": [["a", "b"]],
  "rules": [{ "from": "core/**", "mayNotNeed": "web/**", "reason": "Layers" }],
  "jars": { "core.jar": "core" },
  "repositories": ["../published"],
  "localRepositories": ["/var/m2"]
}`;

const withFile = (text: string | Buffer, overrides = {}) =>
  workspaceOf({ 'buildmap.json': text, ...eclipseProjects({ a: [] }) }, overrides);

it('reads every setting of version 1', () => {
  const workspace = withFile(VERSION_1);
  expect(problemsOf(workspace)).toEqual([]);
  expect(workspace.settings).toEqual({
    systems: ['eclipse', 'maven'],
    exclude: ['old'],
    ignoreChanges: [],
    include: [],
    severities: new Map(),
    profiles: ['ci', '!slow'],
    properties: new Map(Object.entries({ revision: '1.10', flavour: 'blue', quick: 'true' })),
    withoutTests: true,
    anyVersion: true,
    acceptedCycles: [{ projects: ['a', 'b'], location: expect.anything() }],
    rules: [{ from: 'core/**', mayNotNeed: 'web/**', reason: 'Layers', location: expect.anything() }],
    jars: new Map([['core.jar', 'core']]),
    repositories: ['/published'],
    localRepositories: ['/var/m2'],
  });
});

it('has a schema that knows the same settings', () => {
  const isValid = new Ajv({ strict: false }).compile(schema);
  expect([JSON.parse(VERSION_1), { systems: ['bazel'] }, { excludes: [] }].map((value) => isValid(value))).toEqual([
    true,
    false,
    false,
  ]);
  expect(Object.keys(schema.properties)).toEqual(['$schema', 'version', ...Object.keys(withFile('{}').settings)]);
});

it('lays options over the file', () => {
  const overrides = {
    systems: ['ivy'],
    exclude: ['tmp'],
    profiles: ['slow'],
    properties: new Map([['flavour', 'red']]),
    anyVersion: undefined,
  };
  const { settings } = withFile(VERSION_1, overrides);
  expect(settings).toMatchObject({
    systems: ['ivy'],
    exclude: ['old', 'tmp'],
    profiles: ['ci', 'slow'],
    anyVersion: true,
  });
  expect(Object.fromEntries(settings.properties)).toMatchObject({ revision: '1.10', flavour: 'red' });
});

it('reports a wrong setting at its place, and applies the others', () => {
  const workspace = withFile('\uFEFF{ // why\n"systems": ["bazel"],\n"excludes": [],\n"anyVersion": true, }');
  expect(workspace.settings.anyVersion).toBe(true);
  expect(problemsOf(workspace)).toEqual([
    expect.stringMatching(/^buildmap.json:2:13: error: "systems" is left out: expected one of eclipse, /),
    expect.stringMatching(/^buildmap.json:3:1: warning: "excludes" is no setting/),
  ]);
});

it.each([
  ['', '1:1: error: Cannot read this file: it is empty'],
  ['[]', '1:1: error: Cannot read this file: expected an object in { }'],
  ['{\n"a": 1\n"b": 2}', '3:1: error: Cannot read this file: comma expected'],
  ['['.repeat(100_000), '1:1: error: Cannot read this file: it nests too deeply'],
])('refuses malformed file %#', (text, problem) => {
  expect(problemsOf(withFile(text))).toEqual([`buildmap.json:${problem} [unreadable-file]`]);
});

it('still answers when the file is damaged', () => {
  fuzz(VERSION_1, (bytes) => expect(withFile(bytes).projects).toHaveLength(1));
});

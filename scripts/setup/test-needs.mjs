// What a test file needs of its machine, read from its text, so that no list of files has to be kept up to date.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { chromiumPath, findProgram } from './programs.mjs';
import { ROOT } from './run.mjs';

const STARTED_PROGRAM = /\b(?:runProgram|spawn|spawnSync|execFileSync)\(\s*'([\w-]+)'/g;

/** Each need with the text that gives it away, and whether Windows or macOS can meet it. */
const NEEDS = [
  { name: "Debian's Java libraries", sign: /['`]\/usr\/share\//, isMet: () => false },
  { name: 'Linux', sign: /\/dev\/full|\/proc\//, isMet: () => false },
  { name: 'Wine', sign: /\buseWindows\(/, isMet: () => false },
  { name: 'Chromium (set CHROMIUM)', sign: /\bchromiumPath\(/, isMet: () => chromiumPath() },
  { name: 'desktop VS Code (set BUILDMAP_DESKTOP)', sign: /\buseEditor\(/, isMet: () => process.env.BUILDMAP_DESKTOP },
  {
    name: "Unix's links, owners, signals or shell",
    sign: /\b(symlinkSync|chownSync)\(|'(SIGINT|sh|bash)'/,
    isMet: (platform) => platform !== 'win32',
  },
];

function canStart(program, platform) {
  const path = findProgram(program);
  // The tests use no shell, and only that starts a batch file.
  if (!path || path.endsWith('.cmd')) return false;
  // macOS has these programs also without a JDK, and they only say so.
  return platform !== 'darwin' || !/^(java|javac|jar)$/.test(program) || spawnSync('javac', ['-version']).status === 0;
}

/** A test file's text, with that of the helpers in test/ that it imports. */
function textWithHelpers(file) {
  const texts = new Map([[file, '']]);
  for (const path of texts.keys()) {
    const text = readFileSync(path, 'utf8');
    texts.set(path, text);
    for (const [, imported] of text.matchAll(/ from '(\.[^']*)'/g)) {
      const helper = join(dirname(path), `${imported}.ts`);
      if (!imported.includes('/src/') && !texts.has(helper) && existsSync(helper)) texts.set(helper, '');
    }
  }
  return [...texts.values()].join('\n');
}

/** From each test file that cannot run on this Windows or macOS machine to what it lacks. */
export function testsThatCannotRun(platform = process.platform) {
  const files = readdirSync(join(ROOT, 'test'), { recursive: true }).filter((file) => file.endsWith('.test.ts'));
  const lacks = files.sort().map((file) => {
    const text = textWithHelpers(join(ROOT, 'test', file));
    const unmet = NEEDS.filter(({ sign, isMet }) => sign.test(text) && !isMet(platform)).map(({ name }) => name);
    const programs = new Set([...text.matchAll(STARTED_PROGRAM)].map(([, program]) => program));
    const missing = [...programs].filter((program) => !canStart(program, platform));
    return [`test/${file.replaceAll('\\', '/')}`, unmet.length ? unmet : missing];
  });
  return new Map(lacks.filter(([, lacking]) => lacking.length));
}

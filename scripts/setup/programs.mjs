import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { run } from './run.mjs';
import { WINE } from './wine.mjs';

/** Debian keeps nginx in a folder that only root has on PATH. */
const FOLDERS = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
const ENDINGS = process.platform === 'win32' ? ['.cmd', '.exe'] : [''];

export function findProgram(name) {
  return FOLDERS.flatMap((folder) => ENDINGS.map((ending) => join(folder, name + ending))).find(existsSync);
}

export function chromiumPath() {
  return process.env.CHROMIUM ?? findProgram('chromium');
}

/** Each Debian package that the tests need, with a check for what they use of it. */
const TEST_PACKAGES = {
  chromium: chromiumPath,
  'fonts-dejavu-core': () => existsSync('/usr/share/fonts/truetype/dejavu'),
  'default-jdk-headless': () => findProgram('javac'),
  maven: () => existsSync('/usr/share/maven/lib'),
  ecj: () => existsSync('/usr/share/java/eclipse-jdt-core.jar'),
  ant: () => findProgram('ant'),
  gradle: () => findProgram('gradle'),
  ivy: () => existsSync('/usr/share/java/ivy.jar'),
  bnd: () => existsSync('/usr/share/java/bndlib.jar'),
  'libeclipse-osgi-compatibility-state-java': () => existsSync('/usr/share/java/eclipse-osgi-compatibility-state.jar'),
  graphviz: () => findProgram('dot'),
  'nginx-light': () => findProgram('nginx'),
  gnupg: () => findProgram('gpg') && findProgram('gpg-agent'),
  openssl: () => findProgram('openssl'),
  make: () => findProgram('make'),
  // These two compile an addon of the oldest VS Code.
  'g++': () => findProgram('g++'),
  python3: () => findProgram('python3'),
  git: () => findProgram('git'),
  wine: () => findProgram('wine'),
  wine64: () => existsSync(WINE),
};

/** As root, installs what is missing. For anyone else, fails with the command to run. */
export function installTestPrograms() {
  const missing = Object.keys(TEST_PACKAGES).filter((name) => !TEST_PACKAGES[name]());
  if (!missing.length) return;
  const install = ['install', '-y', '--no-install-recommends', ...missing];
  if (process.getuid?.() !== 0 || !findProgram('apt-get')) {
    throw new Error(`The tests need more programs. On Debian, run:\n\n  sudo apt-get ${install.join(' ')}\n`);
  }
  console.log(`The tests need ${missing.join(', ')}. Installing with apt-get, since this is root.`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update', '-qq'], { env });
  run('apt-get', ['-qq', ...install], { env });
}

import { UserError } from '../model/problem';
import { folderOf, isAbsolute, resolvePath } from '../util/paths';
import { withoutCredentials } from './remote-url';

/** Runs git in a folder and gives its output. */
export type Git = (folder: string, args: readonly string[]) => Promise<string>;

/** Where others can clone a working tree from. */
export interface Origin {
  readonly url: string;
  readonly branch: string;
}

const WHOLE_URL = /^((https?|ssh|git|file):\/\/|[^/:]*[@.][^/:]*:)/;

async function readRemoteSettings(git: Git, root: string): Promise<Map<string, string>> {
  const output = await git(root, ['config', '--null', '--get-regexp', String.raw`^(remote\..*\.url|branch\..*)$`]);
  const settings = output.split('\0').map((setting) => setting.split('\n', 2));
  // Of a remote's several URLs, git fetches from the first.
  return new Map(settings.reverse().map(([key = '', value = '']) => [key, value]));
}

function remoteOf(settings: ReadonlyMap<string, string>, branch: string): string | undefined {
  const remotes = [...settings.keys()].flatMap((key) => /^remote\.(.*)\.url$/.exec(key)?.[1] ?? []);
  return [settings.get(`branch.${branch}.remote`), 'origin', remotes.at(-1)].find(
    (name) => name !== undefined && remotes.includes(name),
  );
}

/** Build servers check out a commit, not a branch: take a branch that is at it, else the remote's default. */
async function branchOfDetachedHead(git: Git, root: string, remote: string): Promise<string> {
  const remoteBranches = `refs/remotes/${remote}/`;
  const atHead = await git(root, [
    'for-each-ref',
    '--points-at=HEAD',
    '--format=%(refname)',
    remoteBranches,
    'refs/heads/',
  ]);
  const byDefault = (await git(root, ['symbolic-ref', '--quiet', `${remoteBranches}HEAD`])).trim();
  const references = atHead.split('\n').filter((reference) => reference && !reference.endsWith('/HEAD'));
  const reference = references.includes(byDefault) ? byDefault : (references.at(-1) ?? byDefault);
  if (!reference) return (await git(root, ['rev-parse', 'HEAD'])).trim();
  return reference.slice(reference.startsWith(remoteBranches) ? remoteBranches.length : 'refs/heads/'.length);
}

/** The folders whose `.project` is ignored and not committed. None where git cannot be asked, since that stops no import. */
export async function ignoredProjectFolders(git: Git, root: string): Promise<Set<string>> {
  try {
    const output = await git(root, [
      'ls-files',
      '-z',
      '--others',
      '--ignored',
      '--exclude-standard',
      '--',
      ':(glob)**/.project',
    ]);
    return new Set(output.split('\0').flatMap((path) => (path ? folderOf(resolvePath(root, path)) : [])));
  } catch (error) {
    if (error instanceof UserError) return new Set();
    throw error;
  }
}

/** Undefined for a clone without a remote. */
export async function originOf(git: Git, root: string): Promise<Origin | undefined> {
  const head = await git(root, ['symbolic-ref', '--quiet', 'HEAD']);
  const local = head.trim().replace(/^refs\/heads\//, '');
  const settings = await readRemoteSettings(git, root);
  const remote = remoteOf(settings, local);
  const stored = settings.get(`remote.${remote}.url`);
  if (remote === undefined || !stored) return undefined;
  // `insteadOf` spells out an alias that only this user has. For a whole URL it names a mirror, which others may lack.
  const written = WHOLE_URL.test(stored) ? stored : (await git(root, ['remote', 'get-url', '--', remote])).trim();
  const url = written.includes(':') || isAbsolute(written) ? withoutCredentials(written) : resolvePath(root, written);
  const tracked = settings.get(`branch.${local}.remote`) === remote && settings.get(`branch.${local}.merge`);
  const branch = tracked ? tracked.replace(/^refs\/heads\//, '') : local;
  return { url, branch: branch || (await branchOfDetachedHead(git, root, remote)) };
}

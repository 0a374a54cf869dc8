import { runGit } from './git';

export interface Ref {
  /** As a user writes it: `main`, `origin/main`, `v1.0`. */
  readonly name: string;
  readonly kind: 'branch' | 'remote branch' | 'tag';
  /** Of its commit or tag. */
  readonly subject: string;
}

const KINDS = { heads: 'branch', remotes: 'remote branch', tags: 'tag' } as const;
const USUAL_TARGETS = ['origin/main', 'origin/master', 'main', 'master'];

/** The branch that pull requests usually go to, then the others with the newest first. The current one is left out. */
export async function listRefs(top: string): Promise<Ref[]> {
  const format = '--format=%(HEAD)%00%(refname)%00%(refname:short)%00%(symref:short)%00%(subject)';
  const folders = Object.keys(KINDS).map((folder) => `refs/${folder}`);
  const output = await runGit(top, ['for-each-ref', '--sort=-creatordate', format, ...folders]);
  const rows = output
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split('\0'));
  const targets = [...rows.flatMap(([, , , target]) => target || []), ...USUAL_TARGETS];
  const refs = rows
    .filter(([mark, , , target]) => mark !== '*' && !target)
    .map(([, full = '', name = '', , subject = '']): Ref => ({
      name,
      subject,
      kind: KINDS[full.split('/')[1] as keyof typeof KINDS],
    }));
  const first = targets.map((target) => refs.find(({ name }) => name === target)).find(Boolean);
  return first ? [first, ...refs.filter((ref) => ref !== first)] : refs;
}

import type { ChecksumKind, Policy, Verifier } from '../../model/repository';
import { decode } from '../../xml/encoding';
import { TransferFault } from '../fault';
import type { Content } from '../machine';
import { CHECKSUM_KINDS, CHECKSUM_NAMES, digestsOf, statedDigest } from './checksums';
import type { SignatureCheck } from './signatures';

/** A file that has arrived, and is not yet trusted. */
export interface UnverifiedFile {
  readonly content: Content;
  /** Worked out on the way, to spare a second reading. */
  readonly sha1?: string;
  /** The file beside it in the repository, whose name is longer by `suffix`. */
  sidecar(suffix: string): Promise<Uint8Array | undefined>;
}

export interface VerificationRules {
  readonly checksums: Policy['checksums'];
  readonly verifiers: readonly Verifier[];
  signatureCheck(keyring: string | undefined): Promise<SignatureCheck>;
}

/** A file may be caught between its own upload and its checksum's, so a mismatch gets a second try. */
const MISMATCH = { retries: 1 };

async function mismatchOf(file: UnverifiedFile, kind: ChecksumKind, stated: Uint8Array): Promise<string | undefined> {
  const expected = statedDigest(decode(stated).text);
  if (!expected) return `its ${CHECKSUM_NAMES[kind]} checksum file holds no checksum`;
  const actual = (kind === 'sha1' && file.sha1) || (await digestsOf(file.content, [kind])).get(kind);
  if (actual === expected) return undefined;
  return `its ${CHECKSUM_NAMES[kind]} checksum is ${actual}, but the repository says ${expected}`;
}

async function checkByPolicy(file: UnverifiedFile, policy: Policy['checksums']): Promise<string[]> {
  if (policy === 'ignore') return [];
  for (const kind of CHECKSUM_KINDS) {
    const stated = await file.sidecar(`.${kind}`);
    if (!stated) continue;
    const mismatch = await mismatchOf(file, kind, stated);
    if (mismatch && policy !== 'warn') throw new TransferFault(mismatch, MISMATCH);
    return mismatch ? [mismatch] : [];
  }
  const lack = 'the repository has no checksum for it';
  if (policy === 'fail') throw new TransferFault(lack);
  return policy === 'warn' ? [lack] : [];
}

async function verifierFailure(
  file: UnverifiedFile,
  verifier: Verifier,
  rules: VerificationRules,
): Promise<string | undefined> {
  const { kind, suffix = kind === 'pgp' ? '.asc' : `.${kind}`, keyring } = verifier;
  const stated = await file.sidecar(suffix);
  if (!stated) return `it has no ${kind === 'pgp' ? 'PGP signature' : `${CHECKSUM_NAMES[kind]} checksum`}`;
  if (kind !== 'pgp') return mismatchOf(file, kind, stated);
  return (await rules.signatureCheck(keyring))(file.content, stated);
}

/** Returns what deserves a warning, and throws a `TransferFault` for a file that must not be kept. */
export async function verify(file: UnverifiedFile, rules: VerificationRules): Promise<string[]> {
  const warnings: string[] = [];
  for (const verifier of rules.verifiers) {
    const failure = await verifierFailure(file, verifier, rules);
    if (failure && !verifier.lenient) throw new TransferFault(failure);
    if (failure) warnings.push(failure);
    else if (verifier.sufficient) return warnings;
  }
  const hasOwnChecksums = rules.verifiers.some(({ kind }) => kind !== 'pgp');
  if (hasOwnChecksums && rules.checksums === undefined) return warnings;
  return [...warnings, ...(await checkByPolicy(file, rules.checksums))];
}

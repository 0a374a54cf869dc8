import { createHash } from 'node:crypto';
import { decode } from '../xml/encoding';
import { contentOf } from './content';
import { TransferFault } from './fault';
import type { Draft } from './machine';
import { readMetadata, type Metadata } from './metadata';
import type { Remote } from './remote';
import type { Session } from './session';
import { headOf, isErrorPage } from './transport/error-page';
import { bytesOf, type Found, type Transport } from './transport/transport';
import { verify, type UnverifiedFile, type VerificationRules } from './verify/verification';

const ERROR_PAGE = 'the server sent an HTML page instead of the file';

export interface Download extends Omit<VerificationRules, 'signatureCheck'> {
  readonly path: string;
  readonly target: string;
  /** The time of the copy at hand, where only a newer file is wanted. */
  readonly since?: number | undefined;
  onBytes?(count: number): void;
}

/** A page in a checksum's or signature's place means that there is none, and so does a 403 from a storage bucket. */
async function sidecarAt(transport: Transport, path: string): Promise<Buffer | undefined> {
  try {
    const answer = await transport.get(path);
    if (typeof answer === 'string') return undefined;
    const bytes = await bytesOf(answer);
    return isErrorPage(path, headOf(bytes), answer.mediaType) ? undefined : bytes;
  } catch (error) {
    if (error instanceof TransferFault && error.details.status === 403) return undefined;
    throw error;
  }
}

async function verifyAt(
  session: Session,
  remote: Remote,
  transport: Transport,
  { path, checksums, verifiers }: Pick<Download, 'path' | 'checksums' | 'verifiers'>,
  arrived: Omit<UnverifiedFile, 'sidecar'>,
): Promise<void> {
  const warnings = await verify(
    { ...arrived, sidecar: (suffix) => sidecarAt(transport, path + suffix) },
    { checksums, verifiers, signatureCheck: (keyring) => session.signatureCheck(keyring) },
  );
  for (const warning of warnings) session.warnings.add(`${remote.addressOf(path)} was kept, though ${warning}.`);
}

/** Returns the SHA-1. */
async function receive(found: Found, draft: Draft, { path, onBytes }: Download, signal: AbortSignal): Promise<string> {
  const hash = createHash('sha1');
  let head = '';
  for await (const chunk of found.body) {
    signal.throwIfAborted();
    head = headOf(chunk, head);
    hash.update(chunk);
    draft.append(chunk);
    onBytes?.(chunk.length);
  }
  if (isErrorPage(path, head, found.mediaType)) throw new TransferFault(ERROR_PAGE);
  return hash.digest('hex');
}

/** Streams a file to disk, where it gets its name only whole and verified. */
export function download(session: Session, remote: Remote, file: Download): Promise<'stored' | 'absent' | 'unchanged'> {
  return remote.attempt(async (transport) => {
    const found = await transport.get(file.path, file.since);
    if (typeof found === 'string') return found;
    const draft = session.disk.draft(file.target);
    try {
      const sha1 = await receive(found, draft, file, session.signal);
      await verifyAt(session, remote, transport, file, { content: draft, sha1 });
      draft.commit(found.modified);
      return 'stored';
    } finally {
      draft.discard();
    }
  });
}

/** Undefined when the repository has none. Metadata is never signed, so only its checksum is verified. */
export function downloadMetadata(
  session: Session,
  remote: Remote,
  path: string,
  checksums: VerificationRules['checksums'],
): Promise<Metadata | undefined> {
  return remote.attempt(async (transport) => {
    const found = await transport.get(path);
    if (typeof found === 'string') return undefined;
    const bytes = await bytesOf(found);
    if (isErrorPage(path, headOf(bytes), found.mediaType)) throw new TransferFault(ERROR_PAGE);
    await verifyAt(session, remote, transport, { path, checksums, verifiers: [] }, { content: contentOf(bytes) });
    const { value, problems } = readMetadata({ path, text: decode(bytes).text });
    if (!value) throw new TransferFault(`it is damaged (${problems[0]?.message})`);
    return value;
  });
}

import { existsSync, readFileSync } from 'node:fs';
import tls, { type SecureContextOptions } from 'node:tls';
import { UserError } from '../../model/problem';
import type { ClientCertificate } from '../../repositories/machine';
import { causeOf } from '../system-error';
import { tlsReasonOf } from './faults';

/** Node has it from 22.15 on. */
const { getCACertificates } = tls as { getCACertificates?(store: 'system'): string[] };

function readCertificates(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new UserError(`Cannot read ${path}: ${causeOf(error)}.`);
  }
}

/** Naming any authority replaces all the usual ones, so those are named too. */
export function authoritiesWith(files: readonly string[]): string[] {
  const extra = [process.env.NODE_EXTRA_CA_CERTS || []].flat().filter(existsSync);
  const named = [...extra, ...files].map((path) => readCertificates(path).toString());
  return [...tls.rootCertificates, ...(getCACertificates?.('system') ?? []), ...named];
}

export function clientCertificateOptions({
  certificateFile,
  keyFile,
  passphrase,
}: ClientCertificate): SecureContextOptions {
  const certificate = readCertificates(certificateFile);
  const options = certificate.includes('-----BEGIN')
    ? { passphrase, cert: certificate, key: keyFile ? readCertificates(keyFile) : certificate }
    : { passphrase, pfx: certificate };
  try {
    tls.createSecureContext(options);
  } catch (error) {
    throw new UserError(`Cannot use the client certificate ${certificateFile}: ${tlsReasonOf(error)}.`);
  }
  return options;
}

import { existsSync, readFileSync } from 'node:fs';
import tls, { type SecureContextOptions } from 'node:tls';
import { UserError } from '../../model/problem';
import type { ClientCertificate } from '../../repositories/machine';
import { causeOf } from '../system-error';
import { tlsReasonOf } from './faults';

/** Node has it from 22.15 on. */
const { getCACertificates } = tls as { getCACertificates?(store: 'system'): string[] };

export function readCertificates(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new UserError(`Cannot read ${path}: ${causeOf(error)}.`);
  }
}

/** Naming any authority replaces these, unless they are named too. */
export function usualAuthorities(): (string | Buffer)[] {
  const extra = [process.env.NODE_EXTRA_CA_CERTS || []].flat().filter(existsSync).map(readCertificates);
  return [...tls.rootCertificates, ...(getCACertificates?.('system') ?? []), ...extra];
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

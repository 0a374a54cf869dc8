import type { Environment, Files } from '../../model/files';
import type { Credentials } from '../../model/repository';
import type { ClientCertificate } from '../machine';
import { basicAuthorization } from './address';
import type { Server } from './maven-settings';

/** The first byte of a PKCS#12 file. */
const DER_SEQUENCE = 0x30;

/** What only the repository's own origin may see. */
export interface Identity {
  readonly certificate: ClientCertificate | undefined;
  readonly headers: Readonly<Record<string, string>>;
}

/** `BUILDMAP_MY_REPO_TOKEN` and the like, for the id `my-repo`. */
export function credentialsOfVariables(variables: Environment['variables'], id: string): Credentials {
  const valueOf = (name: string): string | undefined =>
    variables[`BUILDMAP_${id.toUpperCase().replace(/[^A-Z0-9]/g, '_')}_${name}`] || undefined;
  return {
    username: valueOf('USERNAME'),
    password: valueOf('PASSWORD'),
    token: valueOf('TOKEN'),
    certificateFile: valueOf('CERTIFICATE'),
    keyFile: valueOf('KEY'),
    passphrase: valueOf('PASSPHRASE'),
  };
}

/** To Maven, `<privateKey>` is a key for SSH. It counts here only if the file is PKCS#12 or holds a certificate. */
export function certificateInPrivateKey(files: Files, server: Server | undefined): Credentials | undefined {
  const certificateFile = server?.privateKey;
  if (!certificateFile || files.kindOf(certificateFile) !== 'file') return undefined;
  const content = Buffer.from(files.read(certificateFile) ?? []);
  return content[0] === DER_SEQUENCE || content.includes('-----BEGIN CERTIFICATE')
    ? { ...server, certificateFile }
    : undefined;
}

function authorizationOf(credentials: Credentials): string | undefined {
  return credentials.token === undefined ? basicAuthorization(credentials) : `Bearer ${credentials.token.trim()}`;
}

/** The first source with a login gives the login, and the first with a certificate gives that. */
export function identityOf(sources: readonly (Credentials | undefined)[], server: Server | undefined): Identity {
  const authorization = sources.map((source) => source && authorizationOf(source)).find(Boolean);
  const { certificateFile, keyFile, passphrase } = sources.find((source) => source?.certificateFile) ?? {};
  const headers = { ...Object.fromEntries(server?.headers ?? []), ...(authorization && { authorization }) };
  return { headers, certificate: certificateFile ? { certificateFile, keyFile, passphrase } : undefined };
}

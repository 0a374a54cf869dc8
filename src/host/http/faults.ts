import type { Socket } from 'node:net';
import { messageOf, UserError } from '../../model/problem';
import { TransferFault, USUAL_RETRIES } from '../../repositories/fault';
import type { Route } from '../../repositories/machine';
import { causeOf, codeOf } from '../system-error';

const NO_CONNECTION = new Set(['ECONNREFUSED', 'ENOTFOUND', 'EAI_AGAIN', 'EHOSTUNREACH', 'ENETUNREACH']);

/** OpenSSL's own message names its source files. */
export function tlsReasonOf(error: unknown): string {
  const message = messageOf(error);
  return (error as { reason?: string }).reason ?? /:SSL routines:[^:]*:([^:]+)/.exec(message)?.[1] ?? message;
}

export function refusalBy(proxyUrl: string, status: number): TransferFault {
  return new TransferFault(`the proxy ${proxyUrl} answered ${status}`, { unreachable: true });
}

/** The error of a connection that has been silent for too long. */
export function silenceOf({ connecting }: Socket, { timeoutSeconds }: Route): Error {
  if (connecting) return Object.assign(new Error(), { code: 'ETIMEDOUT' });
  const stall = `the connection stalled: it timed out after ${timeoutSeconds} s`;
  return new TransferFault(stall, { retries: 1, unreachable: true });
}

/** A socket's error in the user's words, with whether to try again. */
export function faultOf(error: unknown, { proxy }: Route): Error {
  if (error instanceof UserError || error instanceof TransferFault) return error;
  const code = codeOf(error) ?? '';
  const noConnection = `there is no connection${proxy ? ` to the proxy ${proxy.url}` : ''}`;
  if (code === 'ETIMEDOUT') {
    return new TransferFault(`${noConnection} (timed out)`, { retries: 1, unreachable: true });
  }
  if (NO_CONNECTION.has(code)) return new TransferFault(`${noConnection} (${code})`, { retries: 2, unreachable: true });
  if (/CERT|SIGNATURE|ERR_SSL|ERR_TLS|EPROTO/.test(code)) {
    return new TransferFault(`the TLS connection failed (${tlsReasonOf(error)})`, { unreachable: true });
  }
  return new TransferFault(`the connection was dropped (${causeOf(error)})`, { retries: USUAL_RETRIES });
}

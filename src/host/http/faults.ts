import { RequestError } from 'got';
import type { Socket } from 'node:net';
import { messageOf, UserError } from '../../model/problem';
import { TransferFault, USUAL_RETRIES } from '../../repositories/fault';
import { causeOf, codeOf } from '../system-error';

const NO_CONNECTION = new Set(['ECONNREFUSED', 'ENOTFOUND', 'EAI_AGAIN', 'EHOSTUNREACH', 'ENETUNREACH', 'ETIMEDOUT']);

/** OpenSSL's own message names its source files. */
export function tlsReasonOf(error: unknown): string {
  const message = messageOf(error);
  return (error as { reason?: string }).reason ?? /:SSL routines:[^:]*:([^:]+)/.exec(message)?.[1] ?? message;
}

export function isClosedConnection(error: unknown): boolean {
  return codeOf(error) === 'ECONNRESET' || codeOf(error) === 'EPIPE';
}

export function silenceFault(socket: Socket | undefined, timeoutSeconds: number): TransferFault {
  const state = socket && !socket.connecting ? 'the connection stalled' : 'there is no connection';
  return new TransferFault(`${state}: it timed out after ${timeoutSeconds} s`, { retries: 1, unreachable: true });
}

/** An error of got's in the user's words, with whether to try again. */
export function faultOf(wrapped: unknown, proxyUrl: string | undefined): Error {
  const error = (wrapped instanceof RequestError && wrapped.cause instanceof Error && wrapped.cause) || wrapped;
  if (error instanceof UserError || error instanceof TransferFault) return error;
  const code = codeOf(error) ?? '';
  if (NO_CONNECTION.has(code)) {
    const cause = `there is no connection${proxyUrl ? ` to the proxy ${proxyUrl}` : ''} (${code})`;
    return new TransferFault(cause, { retries: 2, unreachable: true });
  }
  // VS Code's message may hold the proxy's password.
  if (messageOf(error).includes('connection to proxies')) {
    return new TransferFault("there is no connection through VS Code's proxy", { retries: 2, unreachable: true });
  }
  if (/CERT|SIGNATURE|ERR_SSL|ERR_TLS|EPROTO/.test(code)) {
    return new TransferFault(`the TLS connection failed (${tlsReasonOf(error)})`, { unreachable: true });
  }
  // Node's message quotes a faulty name, which may be a whole header with its secret.
  if (code === 'ERR_INVALID_HTTP_TOKEN' || code === 'ERR_INVALID_CHAR') {
    return new TransferFault('a header has a character that HTTP forbids');
  }
  return new TransferFault(`the connection was dropped (${causeOf(error)})`, { retries: USUAL_RETRIES });
}

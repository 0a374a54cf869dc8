interface FaultDetails {
  /** How often another attempt is worth making. */
  readonly retries?: number;
  /** The server's `Retry-After`. */
  readonly waitMilliseconds?: number | undefined;
  /** It concerns the whole repository, so other files need not try. */
  readonly unreachable?: boolean;
  /** No other repository is asked in its place. */
  readonly endsRun?: boolean;
  readonly status?: number;
}

export const USUAL_RETRIES = 3;

/** One repository could not give or take one file. The message is the cause alone, and holds no secret. */
export class TransferFault extends Error {
  constructor(
    cause: string,
    readonly details: FaultDetails = {},
  ) {
    super(cause);
  }
}

export function proxyRefusal(proxyUrl: string | undefined, status: number): TransferFault {
  return new TransferFault(`the proxy ${proxyUrl ?? 'of the system'} answered ${status}`, { unreachable: true });
}

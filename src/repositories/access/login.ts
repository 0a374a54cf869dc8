import { TransferFault } from '../fault';

/**
 * Servers lock an account after a few wrong passwords. So one request tries a login while the others wait, and a
 * refused one is never sent again.
 */
export class Login {
  private firstRequest: Promise<unknown> | undefined;
  private isRefused = false;
  private failure: TransferFault | undefined;

  constructor(private readonly onRefusal: () => void) {}

  /** `request` fails with the status 401 where the server refuses it. */
  async send<T>(request: (withLogin: boolean) => Promise<T>): Promise<T> {
    if (this.firstRequest) return this.firstRequest.then(() => this.sendNow(request));
    const answer = this.sendNow(request);
    this.firstRequest = answer.catch(() => undefined);
    return answer;
  }

  /** Maven sends a login only when challenged, so a wrong one does no harm where anyone may read. Nor does it here. */
  private async sendNow<T>(request: (withLogin: boolean) => Promise<T>): Promise<T> {
    if (this.failure) throw this.failure;
    const withLogin = !this.isRefused;
    try {
      return await request(withLogin);
    } catch (error) {
      const status = error instanceof TransferFault && error.details.status;
      if (withLogin && status === 401) {
        this.isRefused = true;
        this.onRefusal();
        return this.sendNow(request);
      }
      if (withLogin || (status !== 401 && status !== 403)) throw error;
      const refusal = 'the server answered 401 (the credentials were refused)';
      throw (this.failure = new TransferFault(refusal, { status: 401, endsRun: true }));
    }
  }
}

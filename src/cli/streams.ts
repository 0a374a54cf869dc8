/** Keeps a failure for the end of the run, where Node would throw it from the event loop. */
class StandardStream {
  /** The first error, after which nothing more is written. */
  failure: unknown;
  private stream: NodeJS.WriteStream | undefined;
  private lastWrite: Promise<unknown> | undefined;
  private captured: Uint8Array[] | undefined;

  constructor(private readonly open: () => NodeJS.WriteStream) {}

  write(data: string | Uint8Array): void {
    if (this.captured) return void this.captured.push(Buffer.from(data));
    if (this.failure || !data.length) return;
    const stream = (this.stream ??= this.open().on('error', () => undefined));
    this.lastWrite = new Promise((done) => stream.write(data, (error) => done((this.failure ??= error))));
  }

  /** From now on, what is written goes to the returned list instead. */
  capture(): readonly Uint8Array[] {
    return (this.captured = []);
  }

  async flushed(): Promise<void> {
    await this.lastWrite;
  }
}

export const standardOutput = new StandardStream(() => process.stdout);
export const standardError = new StandardStream(() => process.stderr);

import { writeSync } from 'node:fs';
import { codeOf } from '../host/system-error';

/** Writes to the descriptor itself where it can, since Node takes 10 ms to load and set up its streams. */
class StandardStream {
  /** The first error, after which nothing more is written. */
  failure: unknown;
  private stream: NodeJS.WriteStream | undefined;
  private lastWrite: Promise<unknown> | undefined;

  constructor(
    private readonly descriptor: number,
    private readonly open: () => NodeJS.WriteStream,
  ) {}

  write(data: string | Uint8Array): void {
    if (this.failure) return;
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    // A Windows console would take the bytes for its own code page.
    const rest = this.stream || process.platform === 'win32' ? bytes : this.writeAtOnce(bytes);
    if (!rest.length) return;
    const stream = (this.stream ??= this.open().on('error', () => undefined));
    this.lastWrite = new Promise((done) => stream.write(rest, (error) => done((this.failure ??= error))));
  }

  async flushed(): Promise<void> {
    await this.lastWrite;
  }

  /** Returns what a pipe that does not block has no room for. */
  private writeAtOnce(bytes: Uint8Array): Uint8Array {
    let written = 0;
    try {
      while (written < bytes.length) written += writeSync(this.descriptor, bytes, written);
    } catch (error) {
      if (codeOf(error) === 'EAGAIN') return bytes.subarray(written);
      this.failure = error;
    }
    return new Uint8Array();
  }
}

export const standardOutput = new StandardStream(1, () => process.stdout);
export const standardError = new StandardStream(2, () => process.stderr);

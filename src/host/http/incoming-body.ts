import type { Body } from '../../repositories/machine';

interface Reader {
  take(piece: Uint8Array): void;
  resolve(): void;
  reject(error: unknown): void;
}

/** A response's body on its way to its one reader. What arrives before the reader is copied and held. */
export class IncomingBody {
  heldBytes = 0;
  private readonly held: Uint8Array[] = [];
  private reader: Reader | undefined;
  private ending: { readonly error: unknown } | undefined;

  constructor(private readonly source: { resume(): void; abandon(error: unknown): void }) {}

  readonly read: Body = (take) =>
    new Promise((resolve, reject) => {
      this.reader = { take, resolve, reject };
      this.heldBytes = 0;
      for (const piece of this.held.splice(0)) this.add(piece);
      if (this.ending) this.end(this.ending.error);
      else this.source.resume();
    });

  add(piece: Uint8Array): void {
    if (!this.reader) {
      this.held.push(Buffer.from(piece));
      this.heldBytes += piece.length;
    } else if (!this.ending?.error) {
      try {
        this.reader.take(piece);
      } catch (error) {
        const isUnderWay = !this.ending;
        this.end(error);
        if (isUnderWay) this.source.abandon(error);
      }
    }
  }

  end(error?: unknown): void {
    this.ending = { error: this.ending?.error ?? error };
    if (this.ending.error) this.reader?.reject(this.ending.error);
    else this.reader?.resolve();
  }
}

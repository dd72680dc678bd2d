import type { Reader } from './readers.js';

export function readerOf(iterator: AsyncIterator<Uint8Array> | Iterator<Uint8Array>): Reader {
  return {
    async read() {
      const next = await iterator.next();
      return next.done ? undefined : next.value;
    },
    // Not awaited: a generator answers only after its pending read, and by now nobody is left to hear of a failure.
    close: () => void Promise.resolve(iterator.return?.()).catch(() => {}),
  };
}

/** Iterates over a reader. Unlike a generator, it can be stopped while it waits for input that may never come. */
export class Chunks implements AsyncIterableIterator<Uint8Array> {
  private closed = false;
  private interrupt?: (nothing: undefined) => void;

  constructor(
    private readonly reader: Reader,
    private readonly signal?: AbortSignal,
    private readonly onChunk?: (chunk: Uint8Array) => void,
  ) {
    signal?.addEventListener('abort', this.close);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async next(): Promise<IteratorResult<Uint8Array>> {
    let chunk: Uint8Array | undefined;
    try {
      if (!this.closed && !this.signal?.aborted) chunk = await this.read();
      this.signal?.throwIfAborted();
    } finally {
      if (!chunk) this.close();
    }
    if (!chunk) return { done: true, value: undefined };
    this.onChunk?.(chunk);
    return { done: false, value: chunk };
  }

  async return(): Promise<IteratorResult<Uint8Array>> {
    this.close();
    return { done: true, value: undefined };
  }

  private read(): Promise<Uint8Array | undefined> {
    const reading = this.reader.read();
    return new Promise((resolve, reject) => {
      this.interrupt = resolve;
      reading.then(resolve, reject);
    });
  }

  private readonly close = (): void => {
    if (this.closed) return;
    this.closed = true;
    this.signal?.removeEventListener('abort', this.close);
    this.reader.close();
    this.interrupt?.(undefined);
  };
}

import type { Sink } from './sink.js';

export function gzipSink(sink: Sink): Sink {
  const gzip = process.getBuiltinModule('node:zlib').createGzip({ chunkSize: 256 * 1024 });
  const packed: Buffer[] = [];
  gzip.on('data', (chunk: Buffer) => packed.push(chunk));

  /** Waits for zlib to take a step, then passes on what it has made. */
  async function after(step: (done: () => void) => void): Promise<void> {
    await new Promise<void>((resolve, reject) => {
      gzip.once('error', reject);
      step(() => {
        gzip.off('error', reject);
        resolve();
      });
    });
    for (const chunk of packed.splice(0)) await sink.write(chunk);
  }

  return {
    write: (bytes) => after((done) => gzip.write(bytes, done)),
    async commit() {
      await after((done) => gzip.once('end', done).end());
      await sink.commit();
    },
    discard: () => sink.discard(),
  };
}

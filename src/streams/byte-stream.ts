// The command line's own path as a Transform: the writable side is the job's one input, the readable side its output.
import { Transform, type TransformCallback } from 'node:stream';
import { streamSource } from './input/source.js';
import { Job } from './jobs/job.js';
import { runJob } from './jobs/run.js';
import type { Command } from './options.js';
import { converting } from './output/file-output.js';
import { openOutput } from './output/open-output.js';
import type { Sink } from './output/sink.js';

export class ByteStream extends Transform {
  private readonly stopper = new AbortController();
  private readonly job: Job;
  private running?: Promise<void>;
  /** The chunk that the job has yet to take, or null at the end; and how to ask the writer for the next. */
  private offered?: { chunk: Uint8Array | null; taken(): void };
  private onOffer?: () => void;
  private onDemand?: () => void;

  constructor(command: Command) {
    super({ signal: command.signal });
    this.job = new Job(
      { ...command, signal: this.stopper.signal },
      {
        sources: [streamSource(this.written())],
        listeners: {
          onProgress: (progress) => this.emit('progress', progress),
          onWarning: (warning) => this.emit('warning', warning),
        },
        rejects: command.rejects === undefined ? undefined : openOutput(command.rejects),
      },
    );
  }

  override _write(chunk: Uint8Array, _encoding: string, taken: TransformCallback): void {
    this.offer(chunk, taken);
  }

  override _flush(done: TransformCallback): void {
    this.offer(null, () => {});
    void this.running!.then(() => this.destroyed || done());
  }

  override _read(): void {
    this.onDemand?.();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.stopper.abort();
    this.onOffer?.();
    this.onDemand?.();
    done(error);
  }

  private offer(chunk: Uint8Array | null, taken: () => void): void {
    this.offered = { chunk, taken };
    this.onOffer?.();
    this.running ??= runJob(this.job, converting(this.sink(), '', this.job.command.outputEncoding)).then(
      () => {},
      (error) => void this.destroy(error),
    );
  }

  private async *written(): AsyncGenerator<Uint8Array> {
    for (;;) {
      if (!this.offered) await new Promise<void>((resolve) => (this.onOffer = resolve));
      this.stopper.signal.throwIfAborted();
      const { chunk, taken } = this.offered!;
      if (!chunk) return;
      this.offered = undefined;
      yield chunk;
      taken();
    }
  }

  private sink(): Sink {
    return {
      write: async (bytes) => {
        this.stopper.signal.throwIfAborted();
        if (bytes.length === 0) return;
        const demand = new Promise<void>((resolve) => (this.onDemand = resolve));
        // A copy, as the reader keeps what it is given.
        if (!this.push(Buffer.from(bytes))) await demand;
      },
      commit: async () => {},
      discard: () => {},
    };
  }
}

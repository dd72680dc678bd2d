/** Where output goes. Writes come one at a time, and `commit` or `discard` comes last. */
export interface Sink {
  /** Takes whole records. The bytes may be used again once the promise settles. */
  write(bytes: Uint8Array): Promise<void>;
  /** Finishes the output and makes it appear. */
  commit(): Promise<void>;
  /** Takes back what can be taken back. Synchronous, so that it can run just before the process dies. */
  discard(): void;
}

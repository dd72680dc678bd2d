import { setImmediate } from 'node:timers/promises';
import { KeyWriter, type RangeComparator } from '../../../ops/keys/index.js';
import { BLOCK_SIZE } from '../../blocks/buffers.js';
import { LF } from '../../characters.js';
import type { Report } from '../../jobs/report.js';
import type { RowSortOptions } from '../../options.js';
import { budgetOf } from '../../sort/budget.js';
import { Sorter, type Pruning } from '../../sort/sorter.js';
import { RunBuilder } from './run-builder.js';

const BATCH_SIZE = 32 * 1024;
const NO_KEY = new KeyWriter();

export interface LineSorterSettings extends Pick<RowSortOptions, 'memory' | 'tempDir'> {
  collation?: RangeComparator;
  report: Report;
  /** Releases the spill files. */
  stopped: AbortSignal;
  /** Whether the keys so far can be trusted. Once they cannot, lines are only stored, to be keyed again. */
  isSettled?(): boolean;
}

/** The command's external sort, for lines of text that come one by one with their keys. */
export class LineSorter {
  private readonly sorter: Sorter;
  private readonly builder: RunBuilder;
  private hasRestarted = false;

  constructor(
    private readonly settings: LineSorterSettings,
    private pruning: Required<Pruning>,
  ) {
    const { memory, tempDir, collation, report, stopped } = settings;
    const { bufferBytes } = budgetOf({ memory, threads: 1 });
    const onChunk = (...progress: Parameters<Report['progress']>): void => {
      stopped.throwIfAborted();
      report.progress(...progress);
    };
    this.sorter = new Sorter({ bufferBytes, collation, tempDir, stats: report.stats, onChunk }, pruning);
    stopped.addEventListener('abort', () => this.sorter.close(), { once: true });
    this.builder = new RunBuilder(Math.min(BLOCK_SIZE, Math.floor(bufferBytes / 4)), collation, () => {
      this.sorter.isHolding ||= !this.hasRestarted && settings.isSettled?.() === false;
      return this.sorter.isHolding ? undefined : this.pruning;
    });
  }

  /** Whether `restart` must come before `sorted`. */
  get isHolding(): boolean {
    return this.sorter.isHolding;
  }

  /** About how large the sorted lines are together. */
  get bytes(): number {
    return this.sorter.bytes;
  }

  add(key: KeyWriter, groupLength: number, line: string): void {
    this.builder.add(key, groupLength, line);
  }

  /** Lines without a key keep their order. */
  append(line: string): void {
    this.builder.add(NO_KEY, 0, line);
  }

  /** To be awaited after `add`. Undefined if there is nothing to wait for. */
  catchUp(): Promise<void> | undefined {
    return this.builder.hasRuns ? this.moveRuns() : undefined;
  }

  /** To be awaited after the last `add`. */
  finish(): Promise<void> {
    this.builder.seal();
    return this.moveRuns();
  }

  /** Gives the lines back, those with equal keys in their input order, and starts afresh. */
  async *restart(pruning: Required<Pruning>): AsyncGenerator<string[]> {
    this.hasRestarted = true;
    this.pruning = pruning;
    yield* this.linesOf(await this.sorter.restart(pruning));
  }

  /** Can be read more than once. */
  async *sorted(pruning: Pruning = {}, onBytes?: (count: number) => void): AsyncGenerator<string[]> {
    yield* this.linesOf((await this.sorter.merge(pruning)).chunks(), onBytes);
  }

  private async moveRuns(): Promise<void> {
    await this.builder.moveRunsTo(this.sorter);
    // A source that never waits would else keep timers, and so an abort, from ever running.
    await setImmediate();
    this.settings.stopped.throwIfAborted();
  }

  /** In small batches, which die young, whereas the text of a whole chunk would stay until a full collection. */
  private async *linesOf(
    chunks: AsyncIterable<Uint8Array>,
    onBytes?: (count: number) => void,
  ): AsyncGenerator<string[]> {
    for await (const chunk of chunks) {
      const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
      onBytes?.(bytes.length);
      for (let start = 0, end; start < bytes.length; start = end + 1) {
        end = bytes.indexOf(LF, Math.min(start + BATCH_SIZE, bytes.length - 1));
        yield bytes.toString(undefined, start, end).split('\n');
        this.settings.stopped.throwIfAborted();
      }
    }
  }
}

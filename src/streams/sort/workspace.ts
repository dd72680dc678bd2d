import type { RangeComparator } from '../../ops/keys/index.js';
import { BLOCK_SIZE } from '../blocks/buffers.js';
import type { Address } from '../kernel/exports.js';
import { Kernel } from '../kernel/kernel.js';

/**
 * The memory in which runs are held and merged. Its buffer first holds sorted runs; once those have been spilled, the
 * same pages serve as the windows through which the spilled runs are read. So the budget is counted only once.
 */
export class Workspace {
  readonly kernel = new Kernel();
  /** The two halves of a merge's output: one is filled while the other is written. */
  outputs: Address[] = [];
  outputSize = 0;
  private readonly buffer: Address;
  private top: Address;
  private oversize = { start: 0, size: 0 };

  constructor(
    readonly capacity: number,
    collation: RangeComparator | undefined,
  ) {
    this.kernel.collateWith(collation);
    this.buffer = this.top = this.allocate(capacity);
  }

  get used(): number {
    return this.top - this.buffer;
  }

  get free(): number {
    return this.capacity - this.used;
  }

  /** Copies bytes to the top of the buffer, and returns where. */
  push(bytes: Uint8Array): Address {
    this.kernel.put(this.top, bytes);
    this.top += bytes.length;
    return this.top - bytes.length;
  }

  /** Frees all but the first `used` bytes. */
  truncate(used: number): void {
    this.top = this.buffer + used;
  }

  /** Lends the free part of the buffer. Only rows that are larger than the buffer need memory beside it. */
  scratch(size: number): Address {
    if (size <= this.free) return this.top;
    if (size > this.oversize.size) this.oversize = { start: this.allocate(2 * size), size: 2 * size };
    return this.oversize.start;
  }

  fitOutputs(largestEntry: number): void {
    if (this.outputs.length > 0 && largestEntry <= this.outputSize) return;
    this.outputSize = Math.max(BLOCK_SIZE, 2 * largestEntry);
    this.outputs = [this.allocate(this.outputSize), this.allocate(this.outputSize)];
  }

  allocate(size: number): Address {
    return this.kernel.call.allocate(size) >>> 0;
  }
}

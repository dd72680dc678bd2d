// Memory is handed out once and never freed: every region is reused from block to block and only ever grows.
import { memoryGrew, outOfMemory } from './host';

const PAGE_BITS = 16;
/** Room for the 16- and 32-byte steps that overshoot the end of their data. */
const SLACK: usize = 64;
/** Pages that are never touched cost nothing, while each move of a region leaves touched ones behind. */
const FIRST_CAPACITY: usize = 2 << 20;

export function allocate(size: usize): usize {
  const pages = <i32>((<u64>size + SLACK) >> PAGE_BITS) + 1;
  const firstPage = memory.grow(pages);
  if (firstPage < 0) outOfMemory();
  memoryGrew();
  return (<usize>firstPage) << PAGE_BITS;
}

/** A growable run of bytes. */
@unmanaged
export class Region {
  start: usize;
  length: usize;
  capacity: usize;

  @inline get end(): usize {
    return this.start + this.length;
  }

  @inline set end(address: usize) {
    this.length = address - this.start;
  }

  /** Makes room for `extra` bytes, which may move the region, and returns where they go. */
  @inline reserve(extra: usize): usize {
    if (extra >= this.capacity - this.length) this.grow(extra);
    return this.end;
  }

  @inline append(size: usize): usize {
    const at = this.reserve(size);
    this.length += size;
    return at;
  }

  /** Drops the content and makes room for `size` bytes. */
  @inline reset(size: usize): usize {
    this.length = 0;
    return this.reserve(size);
  }

  private grow(extra: usize): void {
    const needed = <u64>this.length + extra + 1;
    if (needed > <u64>i32.MAX_VALUE) outOfMemory();
    this.capacity = max(<usize>needed, max(this.capacity * 2, FIRST_CAPACITY));
    const start = allocate(this.capacity);
    memory.copy(start, this.start, this.length);
    this.start = start;
  }
}

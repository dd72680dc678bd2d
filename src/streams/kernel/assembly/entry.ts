import { ENTRY_HEADER } from '../abi';

/** A row of a sorted run with its key, laid out as abi.ts says. */
@unmanaged
export class Entry {
  keyLength: usize;
  groupLength: usize;
  rowLength: usize;

  @inline get key(): usize {
    return changetype<usize>(this) + ENTRY_HEADER;
  }

  @inline get row(): usize {
    return this.key + this.keyLength;
  }

  @inline get size(): usize {
    return ENTRY_HEADER + this.keyLength + this.rowLength;
  }
}

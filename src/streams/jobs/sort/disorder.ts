import { ArrsortError, type Place } from '../../../ops/errors.js';
import { rangeComparator, type RangeComparator } from '../../../ops/keys/index.js';
import type { Key, SortPass } from '../../sort/pass.js';
import type { PlacedResult } from '../job.js';

/** Finds the first row that is out of order. A thread has looked inside each block; this looks between them. */
export class DisorderFinder {
  place?: Place;
  private last?: Key;
  private readonly compare: RangeComparator;

  constructor(private readonly pass: SortPass) {
    this.compare = rangeComparator(pass.parts.map(({ rule }) => rule));
  }

  add({ keyed, file, firstLine }: PlacedResult): void {
    const { ends } = keyed!;
    if (!ends || this.place) return;
    const line = this.last && !this.follows(this.last, ends.first) ? ends.firstLine : ends.disorderLine;
    if (line !== undefined) this.place = { file, line: firstLine + line };
    this.last = ends.last;
  }

  error(code: string, wayOut = ''): ArrsortError {
    const fault = this.pass.unique
      ? 'belongs before the one above it, or repeats its key'
      : 'belongs before the one above it';
    return new ArrsortError(code, `not sorted: this row ${fault}${wayOut}`, 'data', this.place);
  }

  private follows(a: Key, b: Key): boolean {
    if (this.compare(a.bytes, 0, a.bytes.length, b.bytes, 0, b.bytes.length) > 0) return false;
    return !this.pass.unique || this.compare(a.bytes, 0, a.groupLength, b.bytes, 0, b.groupLength) !== 0;
  }
}

import { ArrsortError, locate } from '../../ops/errors.js';
import type { Editor, Reader } from '../formats/format.js';
import type { Plan } from '../plans/index.js';
import type { ReorderPlan } from '../plans/reorder.js';
import { Editing } from './editing.js';
import { isPlainOrder, nullTag } from './operation.js';

/**
 * Reorders array columns. The kernel sorts JSON arrays of scalars in plain order, and does whole runs of records by
 * itself if one column is sorted where it stands. Everything else is decoded.
 */
export class ReorderOperation extends Editing {
  private readonly kernelSorts: boolean;
  private readonly kernelEdits: boolean;
  private readonly texts: (string | undefined)[] = [];

  constructor(
    reader: Reader,
    editor: Editor,
    private readonly plan: ReorderPlan & Plan,
  ) {
    super(reader, editor);
    const { order, slots, targets, columns } = plan;
    this.kernelSorts = order !== undefined && isPlainOrder(order.rule) && slots.every((slot) => reader.hasSpan(slot));
    this.kernelEdits = this.kernelSorts && slots.length === 1 && targets[0] === columns.columns[0];
    if (order) this.call.setArrayOrder(order.rule.descending, nullTag(order.rule), order.unique);
  }

  handleRun(from: number, to: number): number {
    return this.kernelEdits ? this.call.sortArrays(from, to, this.reader.hasCells) : from;
  }

  handleRecord(): boolean {
    const { slots } = this.plan;
    for (let source = 0; source < slots.length; source++) {
      this.texts[source] = this.sortedByKernel(slots[source]) ?? this.arranged(source);
    }
    this.editor.writeLists(this.texts);
    return true;
  }

  private sortedByKernel(slot: number): string | undefined {
    if (!this.kernelSorts || this.kernelEdits) return undefined;
    const { index, kernel } = this.reader.records;
    const length = this.call.sortOneArray(index, slot, this.reader.hasCells);
    const start = this.call.sortedArrayStart();
    return length > 0 ? kernel.text(start, start + length) : undefined;
  }

  private arranged(source: number): string | undefined {
    const slot = this.plan.slots[source];
    try {
      const list = this.reader.list(slot);
      return list?.rearranged(this.plan.arrange(list.values, this.reader, source));
    } catch (error) {
      throw error instanceof ArrsortError ? locate(error, { column: this.plan.columns.columns[slot].text }) : error;
    }
  }
}

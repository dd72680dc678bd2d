import { Cell, type Value } from '../values/value.js';
import { encodeValue, type TextOrder } from './encode.js';
import type { KeyWriter } from './key-writer.js';
import type { KeyRule } from './rule.js';
import { NULL_FIRST, NULL_LAST } from './tags.js';
import { textOrderOf } from './text-orders.js';

/** Appends one part of a key. Throws for text that the rule must read as a number or a date, and cannot. */
export type KeyEncoder = (value: Value, writer: KeyWriter) => void;

/** For the keys of rows. Under `--order auto` a cell of spaces alone is null, as an empty one is. */
export function keyEncoder(rule: KeyRule): KeyEncoder {
  const encodeCell = elementEncoder(rule, textOrderOf(rule));
  if (rule.order !== 'auto') return encodeCell;
  // A column's convention is that of its whole cells, and says nothing about the elements of lists.
  const encodeOther = elementEncoder(rule, textOrderOf({ ...rule, reading: rule.decimal }));
  return (value, writer) => {
    if (value instanceof Cell) encodeCell(value.text.trim() === '' ? null : value, writer);
    else encodeOther(value, writer);
  };
}

export function elementEncoder({ descending, nulls }: KeyRule, order: TextOrder): KeyEncoder {
  const nullTag = nulls === 'first' ? NULL_FIRST : NULL_LAST;
  return (value, writer) => {
    const start = writer.length;
    encodeValue(value, order, writer);
    if (writer.bytes[start] === NULL_FIRST) writer.bytes[start] = nullTag;
    else if (descending) writer.invertFrom(start);
  };
}

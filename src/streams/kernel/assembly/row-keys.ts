// Turns records into items. The kernel keys those whose keys are plain columns holding plain values; JavaScript hands
// in the keys of the rest.
import { CELL_KINDS, SPAN_MISSING, SPAN_SCATTERED, STATUS_BLANK, STATUS_ROW } from '../abi';
import { CELL_EMPTY, KeyPart, writeCellKey } from './cell-keys';
import { Source, addItem, nextSource } from './items';
import { KEY_OVERHEAD, writeJsonKey, writeTag } from './keys';
import { Record, recordAt } from './records';
import { Region } from './region';

/** The cells of one kind under one key part. JavaScript reads these fields. */
@unmanaged
class Tally {
  count: i32;
  firstLine: i32;
  firstStart: usize;
  firstEnd: usize;
}

const parts = changetype<Region>(memory.data(offsetof<Region>(), 4));
const tallies = changetype<Region>(memory.data(offsetof<Region>(), 4));

export function addKeyPart(slot: i32, descending: bool, nullTag: u8): void {
  const part = changetype<KeyPart>(parts.append(offsetof<KeyPart>()));
  part.slot = slot;
  part.descending = descending;
  part.nullTag = nullTag;
  tallies.append(CELL_KINDS * offsetof<Tally>());
}

// @inline
export function tallyAt(part: i32, kind: i32): usize {
  return tallies.start + (part * CELL_KINDS + kind) * offsetof<Tally>();
}

export function clearTallies(): void {
  memory.fill(tallies.start, 0, tallies.length);
}

/** Keys the records from `index` on. Returns the first that is left to JavaScript, or `count`. */
export function keyRows(index: i32, count: i32, inCsv: bool): i32 {
  for (; index < count; index++) {
    const record = recordAt(index);
    if (record.status === STATUS_BLANK) continue;
    if (record.status !== STATUS_ROW || !keyRow(record, inCsv)) break;
    if (inCsv) tallyCells(record);
  }
  return index;
}

// @inline
function keyRow(record: Record, inCsv: bool): bool {
  const source = nextSource((parts.length / offsetof<KeyPart>()) * (record.end - record.start + KEY_OVERHEAD));
  let to = source.key;
  for (let at = parts.start; at < parts.end; at += offsetof<KeyPart>()) {
    const part = changetype<KeyPart>(at);
    const span = record.span(part.slot);
    if (span.start === <usize>SPAN_SCATTERED) return false;
    if (span.start === <usize>SPAN_MISSING) {
      to = writeTag(to, part.nullTag);
      part.kind = CELL_EMPTY;
    } else {
      to = inCsv ? writeCellKey(to, span.start, span.end, part) : writeJsonKey(to, span.start, span.end, part);
    }
    if (to === 0) return false;
  }
  addRow(source, record.start, record.next, record.line, to - source.key, to);
  return true;
}

// @inline
function tallyCells(record: Record): void {
  for (let index = 0, at = parts.start; at < parts.end; index++, at += offsetof<KeyPart>()) {
    const part = changetype<KeyPart>(at);
    if (part.kind === CELL_EMPTY) continue;
    const tally = changetype<Tally>(tallyAt(index, part.kind));
    if (tally.count++ > 0) continue;
    tally.firstLine = record.line;
    tally.firstStart = record.span(part.slot).start;
    tally.firstEnd = record.span(part.slot).end;
  }
}

/** Adds the row between `start` and `end`, and returns where the caller is to put its key. */
export function addKeyedRow(start: usize, end: usize, line: i32, groupLength: usize, keyLength: usize): usize {
  const source = nextSource(keyLength);
  addRow(source, start, end, line, groupLength, source.key + keyLength);
  return source.key;
}

// @inline
function addRow(source: Source, start: usize, end: usize, line: i32, groupLength: usize, keyEnd: usize): void {
  source.start = start;
  source.end = end;
  source.line = line;
  source.groupLength = groupLength;
  addItem(source, keyEnd);
}

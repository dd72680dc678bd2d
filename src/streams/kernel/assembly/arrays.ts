// Sorts JSON arrays of scalars by moving their elements' bytes.
import { SPAN_MISSING, SPAN_SCATTERED, STATUS_BLANK, STATUS_ROW } from '../abi';
import { CLOSE_BRACKET, COMMA, OPEN_BRACKET, QUOTE } from '../../characters';
import { byteAt, copyBytes } from './bytes';
import { doubleQuotes, undoubleQuotes } from './csv-quotes';
import { addItem, clearItems, dropRepeats, itemAt, itemCount, nextSource, sortItems } from './items';
import { WORD_NULL, scalarEnd, skipSpace } from './json';
import { Direction, KEY_OVERHEAD, writeJsonKey } from './keys';
import { cutInput, output } from './output';
import { Span, recordAt } from './records';
import { Region } from './region';

const PLACE_SIZE: usize = offsetof<Span>();

/** Where the elements of the array in hand stand. */
const places = changetype<Region>(memory.data(offsetof<Region>(), 4));
const direction = changetype<Direction>(memory.data(offsetof<Direction>()));
const cellText = changetype<Region>(memory.data(offsetof<Region>(), 4));
const sortedText = changetype<Region>(memory.data(offsetof<Region>(), 4));
let unique = false;

export function setArrayOrder(descending: bool, nullTag: u8, dropsRepeats: bool): void {
  direction.descending = descending;
  direction.nullTag = nullTag;
  unique = dropsRepeats;
}

/** Sorts the first column of the records from `index` on. Returns the first that is left to JavaScript, or `count`. */
export function sortArrays(index: i32, count: i32, inCsv: bool): i32 {
  for (; index < count; index++) {
    const record = recordAt(index);
    if (record.status === STATUS_BLANK) continue;
    const span = record.span(0);
    if (record.status !== STATUS_ROW || span.start === <usize>SPAN_SCATTERED) break;
    if (span.start === <usize>SPAN_MISSING) continue;
    if (!(inCsv ? sortCell(span) : sortField(span))) break;
  }
  return index;
}

// @inline
function sortField(span: Span): bool {
  if (!orderElements(span.start, span.end)) return load<u32>(span.start) === WORD_NULL;
  cutInput(span.start, span.end);
  output.end = writeElements(output.reserve(span.end - span.start), span.start, span.end);
  return true;
}

// @inline
function sortCell(span: Span): bool {
  if (span.start === span.end) return true;
  const quoted = byteAt(span.start) === QUOTE;
  const end = readCell(span, quoted);
  if (end === 0 || !orderElements(cellText.start, end)) return false;
  const size = span.end - span.start;
  const sortedEnd = writeElements(sortedText.reset(size), cellText.start, end);
  cutInput(span.start + <usize>quoted, span.end - <usize>quoted);
  const to = output.reserve(size);
  output.end = quoted
    ? doubleQuotes(to, sortedText.start, sortedEnd)
    : copyBytes(to, sortedText.start, sortedEnd - sortedText.start);
  return true;
}

/** Puts the cell's text in `cellText`, ended by a byte that stops the JSON scanner. Returns its end, or 0. */
// @inline
function readCell(span: Span, quoted: bool): usize {
  const to = cellText.reset(span.end - span.start);
  if (quoted && byteAt(span.end - 1) !== QUOTE) return 0;
  const end = quoted
    ? undoubleQuotes(to, span.start + 1, span.end - 1)
    : copyBytes(to, span.start, span.end - span.start);
  if (end !== 0) store<u8>(end, 0);
  return end;
}

/** Sorts one array for JavaScript. Returns the length of the text at `sortedArrayStart`, or 0 if it cannot. */
export function sortOneArray(index: i32, slot: i32, inCsv: bool): usize {
  const span = recordAt(index).span(slot);
  if (span.start <= <usize>SPAN_SCATTERED) return 0;
  const end = inCsv ? readCell(span, byteAt(span.start) === QUOTE) : span.end;
  const start = inCsv ? cellText.start : span.start;
  if (end === 0 || !orderElements(start, end)) return 0;
  return writeElements(sortedText.reset(end - start), start, end) - sortedText.start;
}

export function sortedArrayStart(): usize {
  return sortedText.start;
}

/**
 * Leaves the elements in `places` and their order in the items. False unless the text is an array of scalars. Each
 * element is keyed as soon as it is found, which fills the time in which the processor waits for the next one's end.
 */
function orderElements(start: usize, end: usize): bool {
  if (byteAt(start) !== OPEN_BRACKET) return false;
  clearItems();
  places.length = 0;
  let at = skipSpace(start + 1);
  let hasMore = byteAt(at) !== CLOSE_BRACKET;
  while (hasMore) {
    const elementEnd = scalarEnd(at);
    if (elementEnd === 0 || !addElement(at, elementEnd)) return false;
    at = skipSpace(elementEnd);
    hasMore = byteAt(at) === COMMA;
    if (hasMore) at = skipSpace(at + 1);
  }
  if (byteAt(at) !== CLOSE_BRACKET || at + 1 !== end) return false;
  sortItems();
  if (unique) dropRepeats();
  return true;
}

// @inline
function addElement(start: usize, end: usize): bool {
  const source = nextSource(end - start + KEY_OVERHEAD);
  const keyEnd = writeJsonKey(source.key, start, end, direction);
  if (keyEnd === 0) return false;
  const place = changetype<Span>(places.append(PLACE_SIZE));
  place.start = source.start = start;
  place.end = source.end = end;
  source.groupLength = keyEnd - source.key;
  addItem(source, keyEnd);
  return true;
}

/** Fills the array's places with its elements in order. The gaps between the places stay. */
function writeElements(to: usize, start: usize, end: usize): usize {
  let gap = start;
  for (let index = 0, count = itemCount(); index < count; index++) {
    const place = changetype<Span>(places.start + index * PLACE_SIZE);
    const source = itemAt(index).source;
    to = copyBytes(to, gap, place.start - gap);
    to = copyBytes(to, source.start, source.end - source.start);
    gap = place.end;
  }
  if (places.length > 0) gap = changetype<Span>(places.end - PLACE_SIZE).end;
  return copyBytes(to, gap, end - gap);
}

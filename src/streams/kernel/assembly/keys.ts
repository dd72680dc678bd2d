// Writes the keys of scalars straight from their source bytes, in the format of ops/keys/encode.ts. Each `write…`
// function returns the key's end, or 0 for a value that it leaves to JavaScript.
import { END, FALSE, NEGATIVE, POSITIVE, TEXT, TRUE, ZERO } from '../../../ops/keys/tags';
import { DIGIT_ZERO, MINUS, PLUS, POINT, QUOTE } from '../../characters';
import { byteAt, digitsEnd, invertBytes, isDigit, swapBytes } from './bytes';
import { WORD_FALS, WORD_NULL, WORD_TRUE } from './json';
import { unescapeText } from './unescape';

/** A key is at most this much longer than its source. */
export const KEY_OVERHEAD: usize = 4;
const MAX_SHORT_EXPONENT = 120;

/** Where a value goes, as opposed to what it is. */
@unmanaged
export class Direction {
  descending: bool;
  nullTag: u8;
}

// @inline
export function writeTag(to: usize, tag: i32): usize {
  store<u8>(to, tag);
  return to + 1;
}

// @inline
export function writeJsonKey(to: usize, start: usize, end: usize, direction: Direction): usize {
  const first = byteAt(start);
  let keyEnd: usize = 0;
  if (first === QUOTE) keyEnd = writeTag(unescapeText(writeTag(to, TEXT), start + 1, end - 1), END);
  else if (isDigit(byteAt(start + <usize>(first === MINUS)))) keyEnd = writeNumber(to, start, end);
  else if (load<u32>(start) === WORD_NULL) return writeTag(to, direction.nullTag);
  else if (load<u32>(start) === WORD_TRUE) keyEnd = writeTag(to, TRUE);
  else if (load<u32>(start) === WORD_FALS) keyEnd = writeTag(to, FALSE);
  if (direction.descending) invertBytes(to, keyEnd);
  return keyEnd;
}

/** The source is a valid decimal number, which may have leading zeros and an exponent. */
export function writeNumber(to: usize, start: usize, end: usize): usize {
  const negative = byteAt(start) === MINUS;
  let first = start + <usize>negative;
  const point = min(digitsEnd(first), end);
  let last = point < end && byteAt(point) === POINT ? min(digitsEnd(point + 1), end) : point;
  let exponent = last < end ? readExponent(last, end) : 0;

  while (first < last && byteAt(first) <= DIGIT_ZERO) first++;
  if (first === last) return writeTag(to, ZERO);
  while (byteAt(last - 1) <= DIGIT_ZERO) last--;
  exponent += <i32>(point - first) + <i32>(first > point);
  if (abs(exponent) > MAX_SHORT_EXPONENT) return 0;

  const inversion = -(<u64>negative);
  store<u8>(to, negative ? NEGATIVE : POSITIVE);
  store<u8>(to + 1, (exponent + 128) ^ (<i32>inversion));
  to += 2;
  let nibbles: u64 = 0;
  let count: u32 = 0;
  for (; first < last; first++) {
    if (first === point) continue;
    nibbles |= (<u64>(byteAt(first) - DIGIT_ZERO + 1)) << (60 - 4 * count);
    if (++count < 16) continue;
    store<u64>(to, swapBytes(nibbles) ^ inversion);
    to += 8;
    nibbles = count = 0;
  }
  store<u64>(to, swapBytes(nibbles) ^ inversion);
  return to + count / 2 + 1;
}

/** Stops growing at a size that no number of digits before it can make up for. */
function readExponent(at: usize, end: usize): i32 {
  const sign = byteAt(++at);
  if (sign === MINUS || sign === PLUS) at++;
  let size: i64 = 0;
  for (; at < end; at++) size = min<i64>(size * 10 + byteAt(at) - DIGIT_ZERO, 1 << 30);
  return <i32>(sign === MINUS ? -size : size);
}

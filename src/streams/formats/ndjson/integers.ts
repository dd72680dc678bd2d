// Arrays of plain integers go between bytes and JavaScript arrays without a string in between.
import type { Value } from '../../../ops/values/value.js';
import { CLOSE_BRACKET, COMMA, DIGIT_ZERO, MINUS, OPEN_BRACKET } from '../../characters.js';

const MAX_SAFE_DIGITS = 15;
/** A sign, ten digits and a comma. */
export const MAX_INTEGER_TEXT = 12;

/** Reads valid JSON, if it is a compact array of safe integers. */
export function readIntegers(bytes: Uint8Array, at: number): number[] | undefined {
  if (bytes[at] !== OPEN_BRACKET) return undefined;
  const integers: number[] = [];
  if (bytes[at + 1] === CLOSE_BRACKET) return integers;
  do {
    const negative = +(bytes[++at] === MINUS);
    const start = (at += negative);
    let size = 0;
    for (let digit; (digit = bytes[at] - DIGIT_ZERO) >>> 0 < 10; at++) size = size * 10 + digit;
    if (at === start || at - start > MAX_SAFE_DIGITS || size < negative) return undefined;
    integers.push(size * (1 - 2 * negative));
  } while (bytes[at] === COMMA);
  return bytes[at] === CLOSE_BRACKET ? integers : undefined;
}

export function isInt32Array(value: Value): value is readonly number[] {
  if (!Array.isArray(value)) return false;
  for (let at = 0; at < value.length; at++) {
    const item = value[at];
    if (typeof item !== 'number' || !Object.is(item | 0, item)) return false;
  }
  return true;
}

/** Returns the end of what it wrote. */
export function writeIntegers(bytes: Uint8Array, at: number, integers: readonly number[]): number {
  bytes[at++] = OPEN_BRACKET;
  for (let index = 0; index < integers.length; index++) {
    bytes[at] = MINUS;
    at += integers[index] >>> 31;
    let size = Math.abs(integers[index]) >>> 0;
    let last = at;
    for (let power = 10; power <= size; power *= 10) last++;
    for (let place = last; place >= at; place--) {
      const tens = (size / 10) >>> 0;
      bytes[place] = DIGIT_ZERO + size - tens * 10;
      size = tens;
    }
    bytes[last + 1] = COMMA;
    at = last + 2;
  }
  if (integers.length > 0) at--;
  bytes[at] = CLOSE_BRACKET;
  return at + 1;
}

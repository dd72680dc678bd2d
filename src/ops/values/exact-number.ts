// Numbers of any size and spelling, reduced to one form that can be compared and encoded without rounding.
import { Cell, Decimal, Spelled, TypedNumber, type Value } from './value.js';

/** ±0.`digits` × 10^`exponent`. The digits neither start nor end with 0, and zero has none. */
export interface ExactNumber {
  readonly negative: boolean;
  readonly digits: string;
  /** Decimal text if, and only if, it has more than 15 digits. */
  readonly exponent: number | string;
}

const ZERO: ExactNumber = { negative: false, digits: '', exponent: 0 };
const PLAIN_NUMBER = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?\s*$/;
const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const SAFE_DIGITS = 15;
const SAFE_LIMIT = 10 ** SAFE_DIGITS;
export const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/** Whether a cell's text is a number as programs write them: `007`, `-3.5`, `.5`, `1e-05`. */
export function isPlainNumber(text: string): boolean {
  return PLAIN_NUMBER.test(text);
}

export function isJsonNumber(text: string): boolean {
  return JSON_NUMBER.test(text);
}

/** `text` is a plain number without outer spaces. */
export function exactOfText(text: string): ExactNumber {
  let first = -1;
  let last = -1;
  let point = -1;
  let end = 0;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code > 0x39) break;
    if (code === 0x2e) point = end;
    if (code <= 0x30) continue;
    if (first < 0) first = end;
    last = end;
  }
  if (first < 0) return ZERO;
  if (point < 0) point = end;
  const straddles = first < point && point < last;
  const shift = first < point ? point - first : point - first + 1;
  return {
    negative: text.charCodeAt(0) === 0x2d,
    digits: straddles ? text.slice(first, point) + text.slice(point + 1, last + 1) : text.slice(first, last + 1),
    exponent: end === text.length ? shift : shifted(text.slice(end + 1), shift),
  };
}

/** Adds a small number to an integer of any length, in linear time, which BigInt's conversions do not take. */
function shifted(integer: string, shift: number): number | string {
  if (integer.length < SAFE_DIGITS) return Number(integer) + shift;
  const sign = integer.startsWith('-') ? '-' : '';
  const digits = integer.replace(/^[+-]?0*/, '');
  if (digits.length <= 2 * SAFE_DIGITS) {
    const sum = BigInt(`${sign}0${digits}`) + BigInt(shift);
    return Math.abs(Number(sum)) < SAFE_LIMIT ? Number(sum) : String(sum);
  }
  const low = Number(digits.slice(-SAFE_DIGITS)) + (sign ? -shift : shift);
  const carry = Math.floor(low / SAFE_LIMIT);
  const high = carried(digits.slice(0, -SAFE_DIGITS), carry);
  return sign + high + String(low - carry * SAFE_LIMIT).padStart(SAFE_DIGITS, '0');
}

/** Adds -1, 0 or 1 to a positive integer. */
function carried(digits: string, carry: number): string {
  if (carry === 0) return digits;
  const [wraps, wrapsTo] = carry > 0 ? '90' : '09';
  let at = digits.length - 1;
  while (at > 0 && digits[at] === wraps) at--;
  const sum = digits.slice(0, at) + (Number(digits[at]) + carry) + wrapsTo.repeat(digits.length - at - 1);
  return sum.replace(/^0/, '');
}

/** A finite double counts as its shortest decimal, but a whole one as the very integer that it is. */
export function exactOfDouble(value: number): ExactNumber {
  return exactOfText(String(Math.abs(value) > Number.MAX_SAFE_INTEGER ? BigInt(value) : value));
}

/** The exact value of any kind of number. NaN and the infinities have none. */
export function exactOf(value: Value): ExactNumber | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? exactOfDouble(value) : undefined;
  if (typeof value === 'bigint') return exactOfText(String(value));
  if (value instanceof Cell) return exactOfText(value.text.trim());
  if (value instanceof Spelled) {
    return isPlainNumber(value.source) ? exactOfText(value.source.trim()) : exactOf(value.value);
  }
  if (value instanceof Decimal) return exactOfText(`${value.unscaled}e${-value.scale}`);
  return exactOf((value as TypedNumber).value);
}

/** The double nearest to any kind of number. */
export function nearestDouble(value: Value): number {
  if (typeof value === 'number') return value;
  if (value instanceof Spelled) return nearestDouble(value.value);
  if (value instanceof TypedNumber) return value.value;
  if (value instanceof Decimal) return doubleOfDecimal(value);
  return Number(value instanceof Cell ? value.text : value);
}

function doubleOfDecimal({ unscaled, scale }: Decimal): number {
  const whole = Number(unscaled);
  // A division of two exact doubles rounds correctly.
  const isQuick = Number.isSafeInteger(whole) && scale >= 0 && scale <= SAFE_DIGITS;
  return isQuick ? whole / POWERS_OF_TEN[scale] : Number(`${unscaled}e${-scale}`);
}

export function compareExact(a: ExactNumber, b: ExactNumber): number {
  const sign = signOf(a);
  if (sign !== signOf(b)) return sign < signOf(b) ? -1 : 1;
  const byMagnitude = compareExponents(a.exponent, b.exponent) || compareDigits(a.digits, b.digits);
  return byMagnitude && sign * byMagnitude;
}

function signOf({ negative, digits }: ExactNumber): number {
  return digits === '' ? 0 : negative ? -1 : 1;
}

function compareExponents(a: number | string, b: number | string): number {
  if (typeof a === 'number' && typeof b === 'number') return Math.sign(a - b);
  return compareExact(exactOfText(String(a)), exactOfText(String(b)));
}

function compareDigits(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

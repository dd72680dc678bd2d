import { isoDate, isoTimestamp } from '../time/iso.js';
import { isJsonNumber } from './exact-number.js';
import {
  bare,
  Cell,
  DateValue,
  Decimal,
  ListWord,
  MapValue,
  Spelled,
  Struct,
  Timestamp,
  TypedNumber,
  type Value,
} from './value.js';

/** Compact JSON, in which values from the input keep their spelling. NaN and the infinities are Python's. */
export function writeJson(value: Value): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'number') return numberText(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Spelled) return value.source;
  if (Array.isArray(value)) return arrayJson(value);
  if (value instanceof Struct) return objectJson(value.names, value.values);
  if (value instanceof MapValue) return objectJson(value.keys.map(cellText), value.values);
  const text = cellText(value);
  const isNumber = value instanceof TypedNumber || value instanceof Decimal;
  return isNumber || (value instanceof ListWord && isJsonNumber(text)) ? text : JSON.stringify(text);
}

/** A value as the text of a CSV cell, before any quoting: null is empty, and containers are JSON. */
export function cellText(value: Value): string {
  const inner = bare(value);
  if (inner === null) return '';
  if (typeof inner === 'string') return inner;
  if (inner instanceof Cell) return inner.text;
  if (value instanceof TypedNumber) return typedNumberText(value);
  if (value instanceof Decimal) return decimalText(value);
  if (inner instanceof DateValue) return isoDate(inner.epochDays);
  if (inner instanceof Timestamp) return isoTimestamp(inner.epochMicros);
  if (inner instanceof Uint8Array) return btoa(byteString(inner));
  return writeJson(value);
}

function arrayJson(values: readonly Value[]): string {
  let json = '[';
  for (let at = 0; at < values.length; at++) json += at > 0 ? `,${writeJson(values[at])}` : writeJson(values[at]);
  return `${json}]`;
}

function objectJson(names: readonly string[], values: readonly Value[]): string {
  let json = '{';
  for (let at = 0; at < names.length; at++) {
    json += `${at > 0 ? ',' : ''}${JSON.stringify(names[at])}:${writeJson(values[at])}`;
  }
  return `${json}}`;
}

function numberText(value: number): string {
  return Number.isSafeInteger(value) && !Object.is(value, -0) ? String(value) : doubleText(value);
}

/** The shortest text that reads back as this double, and not as an integer. */
export function doubleText(value: number): string {
  if (Object.is(value, -0)) return '-0.0';
  return Number.isInteger(value) && Math.abs(value) < 1e21 ? `${value}.0` : String(value);
}

function typedNumberText({ type, value }: TypedNumber): string {
  if (type === 'float') return doubleText(shortestFloat(value));
  return type === 'double' ? doubleText(value) : String(value);
}

/** The number with the fewest digits that rounds to the same 32-bit float. */
export function shortestFloat(value: number): number {
  for (let digits = 1; digits <= 9 && value !== 0; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}

export function decimalText({ unscaled, scale }: Decimal): string {
  if (scale <= 0) return String(unscaled * 10n ** BigInt(-scale));
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, '0');
  return `${unscaled < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** One character per byte. */
export function byteString(bytes: Uint8Array): string {
  const piece = 4096;
  let text = '';
  for (let at = 0; at < bytes.length; at += piece) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + piece));
  }
  return text;
}

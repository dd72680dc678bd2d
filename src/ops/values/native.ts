// Between the JavaScript values of library users and the values that arrsort works on.
import { ArrsortError } from '../errors.js';
import { MAX_NESTING } from '../limits.js';
import { floorDivide, MILLIS_PER_DAY } from '../time/calendar.js';
import { isJsonNumber, nearestDouble } from './exact-number.js';
import { jsonNumber, tooDeep } from './json-reader.js';
import {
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

/** What each value was made from, so that one that is only moved comes back as the very same. */
export type Originals = Map<Value, unknown>;

/** `undefined` and an invalid Date are null. An instance of another class counts as its own enumerable fields. */
export function fromNative(native: unknown): Value {
  return convert(native);
}

/** As `fromNative`, and notes in `originals` what `toOriginal` needs. */
export function fromOriginal(native: unknown, originals: Originals): Value {
  return convert(native, undefined, originals);
}

function convert(native: unknown, ancestors?: object[], originals?: Originals): Value {
  switch (typeof native) {
    case 'string':
    case 'number':
    case 'boolean':
      return native;
    case 'undefined':
      return null;
    case 'bigint':
      // The wrapper tells 5n from 5.
      return originals ? noted(new Spelled(narrowed(native), String(native)), native, originals) : narrowed(native);
    case 'object':
      if (native === null || native instanceof Uint8Array) return native;
      if (!(native instanceof Date))
        return noted(convertContainer(native, ancestors ?? [], originals), native, originals);
      return Number.isNaN(+native) ? null : noted(new Timestamp(BigInt(+native) * 1000n), native, originals);
    default:
      throw new ArrsortError('UNSUPPORTED_VALUE', `a ${typeof native} is not data. Leave it out, or convert it first`);
  }
}

function noted(value: Value, native: unknown, originals: Originals | undefined): Value {
  originals?.set(value, native);
  return value;
}

function convertContainer(native: object, ancestors: object[], originals?: Originals): Value {
  if (ancestors.length >= MAX_NESTING) {
    if (!ancestors.includes(native)) throw tooDeep();
    throw new ArrsortError('CIRCULAR_VALUE', 'a value contains itself. Remove the circular reference');
  }
  ancestors.push(native);
  let value: Value;
  if (Array.isArray(native)) {
    value = convertAll(native, ancestors, originals);
  } else if (native instanceof Map) {
    value = new MapValue(
      convertAll([...native.keys()], ancestors, originals),
      convertAll([...native.values()], ancestors, originals),
    );
  } else if (native instanceof Set || ArrayBuffer.isView(native)) {
    value = convertAll(Array.from(native as Iterable<unknown>), ancestors, originals);
  } else {
    value = new Struct(Object.keys(native), convertAll(Object.values(native), ancestors, originals), 'name');
  }
  ancestors.pop();
  return value;
}

function convertAll(natives: readonly unknown[], ancestors: object[], originals?: Originals): Value[] {
  const values: Value[] = [];
  for (let at = 0; at < natives.length; at++) values.push(convert(natives[at], ancestors, originals));
  return values;
}

/** Integers beyond 2⁵³ are bigints, other decimals the nearest number, dates and timestamps Dates, cells strings. */
export function toNative(value: Value): unknown {
  return toOriginal(value, undefined);
}

/** As `toNative`, but a value that `fromOriginal` made gives what it was made from. */
export function toOriginal(value: Value, originals: Originals | undefined): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return value;
  if (originals?.has(value)) return originals.get(value);
  const back = (inner: Value): unknown => toOriginal(inner, originals);
  if (value instanceof Spelled) return roundedInteger(value) ?? back(value.value);
  if (value instanceof ListWord && isJsonNumber(value.text)) return back(jsonNumber(value.text));
  if (value instanceof Cell) return value.text;
  if (value instanceof TypedNumber) return value.value;
  if (value instanceof Decimal) return value.scale === 0 ? narrowed(value.unscaled) : nearestDouble(value);
  if (value instanceof DateValue) return new Date(value.epochDays * MILLIS_PER_DAY);
  if (value instanceof Timestamp) return new Date(Number(floorDivide(value.epochMicros, 1000n)));
  if (value instanceof MapValue) return new Map(value.keys.map((key, at) => [back(key), back(value.values[at])]));
  // Unlike an assignment, fromEntries takes `__proto__` for an ordinary name.
  if (value instanceof Struct) return Object.fromEntries(value.names.map((name, at) => [name, back(value.values[at])]));
  return value.map(back);
}

/** The integer that the reader took for a double which does not print as it: one of endless digits, or with `.0`. */
function roundedInteger(number: Spelled): bigint | undefined {
  const digits = /^(-?\d{16,})(?:\.0+)?$/.exec(number.source)?.[1];
  return digits && digits !== String(nearestDouble(number)) ? BigInt(digits) : undefined;
}

function narrowed(integer: bigint): number | bigint {
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}

// Between the JavaScript values of library users and the values that arrsort works on.
import { ArrsortError } from '../errors.js';
import { MAX_NESTING } from '../limits.js';
import { floorDivide, MILLIS_PER_DAY } from '../time/calendar.js';
import { nearestDouble } from './exact-number.js';
import { tooDeep } from './json-reader.js';
import { Cell, DateValue, Decimal, MapValue, Spelled, Struct, Timestamp, TypedNumber, type Value } from './value.js';

/** `undefined` and an invalid Date are null. An instance of another class counts as its own enumerable fields. */
export function fromNative(native: unknown): Value {
  return convert(native, undefined);
}

function convert(native: unknown, ancestors: object[] | undefined): Value {
  switch (typeof native) {
    case 'string':
    case 'number':
    case 'boolean':
      return native;
    case 'undefined':
      return null;
    case 'bigint':
      return narrowed(native);
    case 'object':
      if (native === null || native instanceof Uint8Array) return native;
      if (native instanceof Date) return Number.isNaN(+native) ? null : new Timestamp(BigInt(+native) * 1000n);
      return convertContainer(native, ancestors ?? []);
    default:
      throw new ArrsortError('UNSUPPORTED_VALUE', `a ${typeof native} is not data. Leave it out, or convert it first`);
  }
}

function convertContainer(native: object, ancestors: object[]): Value {
  if (ancestors.length >= MAX_NESTING) {
    if (!ancestors.includes(native)) throw tooDeep();
    throw new ArrsortError('CIRCULAR_VALUE', 'a value contains itself. Remove the circular reference');
  }
  ancestors.push(native);
  let value: Value;
  if (Array.isArray(native)) {
    value = convertAll(native, ancestors);
  } else if (native instanceof Map) {
    value = new MapValue(convertAll([...native.keys()], ancestors), convertAll([...native.values()], ancestors));
  } else if (native instanceof Set || ArrayBuffer.isView(native)) {
    value = convertAll(Array.from(native as Iterable<unknown>), ancestors);
  } else {
    value = new Struct(Object.keys(native), convertAll(Object.values(native), ancestors), 'name');
  }
  ancestors.pop();
  return value;
}

function convertAll(natives: readonly unknown[], ancestors: object[]): Value[] {
  const values: Value[] = [];
  for (let at = 0; at < natives.length; at++) values.push(convert(natives[at], ancestors));
  return values;
}

/** Integers beyond 2⁵³ are bigints, other decimals the nearest number, dates and timestamps Dates, cells strings. */
export function toNative(value: Value): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return value;
  if (value instanceof Spelled) return toNative(value.value);
  if (value instanceof Cell) return value.text;
  if (value instanceof TypedNumber) return value.value;
  if (value instanceof Decimal) return value.scale === 0 ? narrowed(value.unscaled) : nearestDouble(value);
  if (value instanceof DateValue) return new Date(value.epochDays * MILLIS_PER_DAY);
  if (value instanceof Timestamp) return new Date(Number(floorDivide(value.epochMicros, 1000n)));
  if (value instanceof MapValue)
    return new Map(value.keys.map((key, at) => [toNative(key), toNative(value.values[at])]));
  // Unlike an assignment, fromEntries takes `__proto__` for an ordinary name.
  if (value instanceof Struct)
    return Object.fromEntries(value.names.map((name, at) => [name, toNative(value.values[at])]));
  return value.map(toNative);
}

function narrowed(integer: bigint): number | bigint {
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}

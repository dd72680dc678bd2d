// Integers of every width are plain numbers, or bigints beyond 2⁵³. Their width is known from their type alone.
import { Struct, TypedNumber, type Value } from '../values/value.js';
import type { IntegerType } from './type.js';

export type Integer = number | bigint;

export const INTEGER_BITS = { tinyint: 8, smallint: 16, int: 32, bigint: 64 } as const;

export function isInteger(value: Value): value is number {
  return Number.isSafeInteger(value) && (value !== 0 || 1 / value > 0);
}

export function fitsInteger(value: bigint, type: IntegerType): boolean {
  return BigInt.asIntN(INTEGER_BITS[type], value) === value;
}

export function integerValue(value: bigint): Integer {
  const near = Number(value);
  return Number.isSafeInteger(near) ? near : value;
}

export function doubleValue(value: number): Value {
  return isInteger(value) ? new TypedNumber('double', value) : value;
}

export function floatingValue(value: number, type: 'float' | 'double'): Value {
  return type === 'double' ? doubleValue(value) : new TypedNumber('float', Math.fround(value));
}

export function hasMinusSign(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

/** Spark has one zero among the elements of a set and the keys of a map. */
export function withoutNegativeZero(value: Value): Value {
  if (Array.isArray(value)) return value.map(withoutNegativeZero);
  if (value instanceof Struct) return new Struct(value.names, value.values.map(withoutNegativeZero), value.orderedBy);
  if (value instanceof TypedNumber) return new TypedNumber(value.type, value.value + 0);
  return Object.is(value, -0) ? doubleValue(0) : value;
}

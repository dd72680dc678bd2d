// The functions in this folder are `arrsort/ops`: they check their arguments and leave the work to ../arrays/.
import { isNull } from '../arrays/sorting.js';
import { mismatch } from '../types/type.js';

/** An array, or a missing one. As in Spark, a function of a missing array is null. */
export type List<T = unknown> = readonly T[] | null | undefined;

/** The type of a list's elements. */
export type ElementOf<A> = A extends readonly (infer T)[] ? T : never;

/** `Result`, or null too if the type `A` allows a missing value. */
export type OrNull<A, Result> = A extends null | undefined ? null : Result;

/** Null if `array` is missing, else what `body` makes of it. */
export function withArray<A extends List, Result>(
  array: A,
  body: (elements: readonly ElementOf<A>[]) => Result,
): OrNull<A, Result> {
  return (isNull(array) ? null : body(checkedArray(array))) as OrNull<A, Result>;
}

export function withArrays<A extends List, B extends List, Result>(
  a: A,
  b: B,
  body: (a: readonly ElementOf<A>[], b: readonly ElementOf<B>[]) => Result,
): OrNull<A | B, Result> {
  return (isNull(a) || isNull(b) ? null : body(checkedArray(a), checkedArray(b))) as OrNull<A | B, Result>;
}

export function checkedArray<A>(array: A): readonly ElementOf<A>[] {
  if (Array.isArray(array)) return array;
  throw mismatch(`expected an array, not a value of type ${typeof array}`);
}

export function checkedInteger(value: number | bigint, what: string): bigint {
  if (typeof value === 'bigint' || Number.isInteger(value)) return BigInt(value);
  throw mismatch(`${what} must be an integer, not ${String(value)}`);
}

export function checkedCount(value: number, what: string): number {
  return Number(checkedInteger(value, what));
}

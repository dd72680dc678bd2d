import { extremePosition, isNull, nullsLast, pick, sortedBy, sortPositions, type Compare } from '../arrays/sorting.js';
import { ArrsortError } from '../errors.js';
import { randomSeed, Shuffler } from '../random/shuffle.js';
import { mismatch } from '../types/type.js';
import { fromNative } from '../values/native.js';
import { compareValues } from '../values/order.js';
import type { Value } from '../values/value.js';
import { checkedInteger, withArray, type ElementOf, type List, type OrNull } from './arguments.js';

/**
 * Sorts stably: numbers and bigints by exact value, strings by code point, Dates by time, Uint8Arrays by byte.
 * Nulls come first when ascending, which is the default, and last when descending.
 *
 * @example sortArray([3, null, 1], false) // [3, 1, null]
 */
export function sortArray<A extends List>(array: A, ascending = true): OrNull<A, ElementOf<A>[]> {
  if (typeof ascending !== 'boolean') throw mismatch('sortArray takes true or false. For a comparator, use arraySort');
  return withArray(array, (elements) => inOrder(elements, ascending ? compareValues : (a, b) => compareValues(b, a)));
}

/**
 * Sorts stably, by `compare` or else ascending with nulls last. `compare` also gets the nulls, and is read by its sign.
 *
 * @throws `COMPARATOR_RETURNS_NULL` or `DATATYPE_MISMATCH` if `compare` returns anything but a number or a bigint.
 * @example arraySort(['bb', 'a'], (l, r) => l.length - r.length) // ['a', 'bb']
 */
export function arraySort<A extends List>(
  array: A,
  compare?: (left: ElementOf<A>, right: ElementOf<A>) => number | bigint,
): OrNull<A, ElementOf<A>[]> {
  return withArray(array, (elements) =>
    compare ? sortedBy(elements, (l, r) => checkedOrder(compare(l, r))) : inOrder(elements, nullsLast(compareValues)),
  );
}

/**
 * The elements in random order. With a seed, the order is the one that Spark gives.
 *
 * @example shuffle(['a', 'b', 'c'], 0) // ['c', 'a', 'b']
 */
export function shuffle<A extends List>(array: A, seed?: number | bigint): OrNull<A, ElementOf<A>[]> {
  const shuffler = new Shuffler(checkedInteger(seed ?? randomSeed(), 'the seed'));
  return withArray(array, (elements) => pick(elements, shuffler.positions(elements.length)));
}

/** The elements from last to first, or a string's code points. */
export function reverse(text: string): string;
export function reverse<A extends List>(array: A): OrNull<A, ElementOf<A>[]>;
export function reverse(value: string | List): unknown {
  return typeof value === 'string'
    ? [...value].reverse().join('')
    : withArray(value, (elements) => elements.toReversed());
}

/** The lowest element that is not null, or null if there is none. */
export function arrayMin<T>(array: List<T>): NonNullable<T> | null {
  return extreme(array, -1);
}

/** The highest element that is not null, or null if there is none. NaN is above every number. */
export function arrayMax<T>(array: List<T>): NonNullable<T> | null {
  return extreme(array, 1);
}

function extreme<T>(array: List<T>, sign: 1 | -1): NonNullable<T> | null {
  return (
    withArray(array, (elements) => elements[extremePosition(Array.from(elements, fromNative), compareValues, sign)]) ??
    null
  );
}

function inOrder<T>(elements: readonly T[], compare: Compare<Value>): T[] {
  const values = Array.from(elements, fromNative);
  return pick(
    elements,
    sortPositions(values.length, (i, j) => compare(values[i], values[j])),
  );
}

export function checkedOrder(order: unknown): number {
  if (typeof order === 'number' || typeof order === 'bigint') return Number(order);
  if (isNull(order))
    throw new ArrsortError('COMPARATOR_RETURNS_NULL', `the comparator returned ${order}. Return a number`);
  throw mismatch(`a comparator needs to return a number, not a value of type ${typeof order}`);
}

import * as building from '../arrays/building.js';
import { insert } from '../arrays/positions.js';
import { isNull } from '../arrays/sorting.js';
import { mismatch } from '../types/type.js';
import { MILLIS_PER_DAY } from '../time/calendar.js';
import {
  checkedArray,
  checkedCount,
  checkedInteger,
  withArray,
  type ElementOf,
  type List,
  type OrNull,
} from './arguments.js';

/** An array of the arguments. */
export function array<T extends unknown[]>(...elements: T): T[number][] {
  return elements;
}

/** The array with one more element at its end. */
export function arrayAppend<A extends List, T>(array: A, element: T): OrNull<A, (ElementOf<A> | T)[]> {
  return withArray(array, (elements) => [...elements, element]);
}

/** The array with one more element at its start. */
export function arrayPrepend<A extends List, T>(array: A, element: T): OrNull<A, (ElementOf<A> | T)[]> {
  return withArray(array, (elements) => [element, ...elements]);
}

/**
 * The array with `element` at `position`, which counts from 1, or from the end if it is negative. Nulls fill any gap.
 *
 * @example arrayInsert([1], 3, 9) // [1, null, 9]
 */
export function arrayInsert<A extends List, T>(
  array: A,
  position: number,
  element: T,
): OrNull<A, (ElementOf<A> | T | null)[]> {
  return withArray(array, (elements) =>
    insert<ElementOf<A> | T>(elements, checkedCount(position, 'the position'), element),
  );
}

/** An array that holds `element` `count` times. */
export function arrayRepeat<T>(element: T, count: number): T[] {
  return building.repeat(element, checkedCount(count, 'the count'));
}

/**
 * The integers or Dates from `start` to `stop`, both included. `step` is 1 or -1 by default. For Dates it is in
 * milliseconds, and a day by default.
 *
 * @example sequence(5, 1, -2) // [5, 3, 1]
 */
export function sequence(start: number, stop: number, step?: number): number[];
export function sequence(start: bigint, stop: bigint, step?: bigint | number): bigint[];
export function sequence(start: Date, stop: Date, step?: number): Date[];
export function sequence(start: number | bigint | Date, stop: typeof start, step?: number | bigint): unknown[] | null {
  if (isNull(start) || isNull(stop) || step === null) return null;
  if (start instanceof Date && stop instanceof Date) {
    const stride = Number(step ?? (start <= stop ? MILLIS_PER_DAY : -MILLIS_PER_DAY));
    return sequence(start.getTime(), stop.getTime(), stride).map((millis) => new Date(millis));
  }
  if (start instanceof Date || stop instanceof Date) throw mismatch('sequence needs two integers or two Dates');
  const stride = step === undefined ? undefined : checkedInteger(step, 'the step');
  const convert = typeof start === 'bigint' || typeof stop === 'bigint' ? BigInt : Number;
  return building.integerSequence<unknown>(
    checkedInteger(start, 'the start'),
    checkedInteger(stop, 'the stop'),
    stride,
    convert,
  );
}

/** Joins arrays, or strings, end to end. */
export function concat(...texts: [string, ...string[]]): string;
export function concat<A extends List[]>(...arrays: A): OrNull<A[number], ElementOf<A[number]>[]>;
export function concat(...values: (string | List)[]): unknown {
  if (values.some(isNull)) return null;
  if (values.length > 0 && values.every((value) => typeof value === 'string')) return values.join('');
  return building.flatten(values.map(checkedArray), 'concat');
}

/** Joins an array of arrays into one. Null if any of them is missing. */
export function flatten<A extends List<List>>(arrays: A): OrNull<A | ElementOf<A>, ElementOf<ElementOf<A>>[]>;
export function flatten(arrays: List<List>): unknown[] | null {
  return withArray(arrays, (lists) =>
    building.flatten(
      lists.map((list) => (isNull(list) ? null : checkedArray(list))),
      'flatten',
    ),
  );
}

/** What `arraysZip` makes of one position: an object whose keys are `0`, `1` and on. */
type Zipped<A extends List[]> = { [At in keyof A as At extends `${number}` ? At : never]: ElementOf<A[At]> | null };

/**
 * An object for each position of the longest array, as Spark's structs: its keys number the arrays from 0.
 *
 * @example arraysZip([1, 2], ['a']) // [{ 0: 1, 1: 'a' }, { 0: 2, 1: null }]
 */
export function arraysZip<A extends List[]>(...arrays: A): OrNull<A[number], Zipped<A>[]>;
export function arraysZip(...arrays: List[]): object[] | null {
  return arrays.some(isNull) ? null : building.zip(arrays.map(checkedArray)).map((fields) => ({ ...fields }));
}

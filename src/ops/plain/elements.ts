import { join } from '../arrays/building.js';
import * as positions from '../arrays/positions.js';
import { contains } from '../arrays/searching.js';
import { isNull } from '../arrays/sorting.js';
import { isSameElement } from '../types/comparison.js';
import { sqlText } from '../types/text.js';
import { fromNative } from '../values/native.js';
import { checkedCount, withArray, type ElementOf, type List, type OrNull } from './arguments.js';

/** The number of elements. */
export function size<A extends List>(array: A): OrNull<A, number> {
  return withArray(array, (elements) => elements.length);
}

/** The element at `index`, which counts from 0, or null if there is none. */
export function get<T>(array: List<T>, index: number): T | null {
  return withArray(array, (elements) => elements[checkedCount(index, 'the index')] ?? null);
}

/**
 * The element at `position`, which counts from 1, or from the end if it is negative.
 *
 * @throws `INVALID_INDEX_OF_ZERO`, or `INVALID_ARRAY_INDEX_IN_ELEMENT_AT` outside the array.
 */
export function elementAt<T>(array: List<T>, position: number): T | null {
  return withArray(array, (elements) => positions.elementAt(elements, checkedCount(position, 'the position')));
}

/** As `elementAt`, but null outside the array. */
export function tryElementAt<T>(array: List<T>, position: number): T | null {
  return withArray(array, (elements) => positions.tryElementAt(elements, checkedCount(position, 'the position')));
}

/**
 * `length` elements from `start`, which counts from 1, or from the end if it is negative.
 *
 * @example slice([1, 2, 3, 4], -3, 2) // [2, 3]
 */
export function slice<A extends List>(array: A, start: number, length: number): OrNull<A, ElementOf<A>[]> {
  return withArray(array, (elements) =>
    positions.slice(elements, checkedCount(start, 'the start'), checkedCount(length, 'the length')),
  );
}

/** Whether an element equals `sought` by value. Null if `sought` is null, or is not there while a null is. */
export function arrayContains(array: List, sought: unknown): boolean | null {
  return isNull(sought) ? null : withArray(array, (elements) => contains(elements, equalTo(sought)));
}

/** The first position, from 1, of an element that equals `sought` by value, or 0. Null if `sought` is null. */
export function arrayPosition(array: List, sought: unknown): number | null {
  return isNull(sought) ? null : withArray(array, (elements) => elements.findIndex(equalTo(sought)) + 1);
}

/** The array without the elements that equal `unwanted` by value. Null if `unwanted` is null. */
export function arrayRemove<A extends List, T>(array: A, unwanted: T): OrNull<A | T, ElementOf<A>[]>;
export function arrayRemove(array: List, unwanted: unknown): unknown[] | null {
  const isUnwanted = equalTo(unwanted);
  return isNull(unwanted) ? null : withArray(array, (elements) => elements.filter((element) => !isUnwanted(element)));
}

/** The array without null and undefined. */
export function arrayCompact<A extends List>(array: A): OrNull<A, NonNullable<ElementOf<A>>[]> {
  return withArray(array, (elements) =>
    elements.filter((element): element is NonNullable<typeof element> => !isNull(element)),
  );
}

/**
 * The elements as one string. Nulls are left out, unless `nullText` stands for them.
 *
 * @example arrayJoin(['a', null, 'b'], '-', '?') // 'a-?-b'
 */
export function arrayJoin<A extends List>(array: A, separator: string, nullText?: string): OrNull<A, string> {
  return withArray(array, (elements) => join(elements, (element) => sqlText(fromNative(element)), separator, nullText));
}

function equalTo(sought: unknown): (element: unknown) => boolean {
  const value = fromNative(sought);
  return (element) => isSameElement(fromNative(element), value);
}

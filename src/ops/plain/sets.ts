// Elements are equal by value, as in the order: `1` and `1n`, or two Dates of the same time.
import { distinct, except, intersect, keysFor, overlap, union, type KeyOf } from '../arrays/sets.js';
import { identityOf } from '../keys/encode.js';
import { fromNative } from '../values/native.js';
import { withArray, withArrays, type ElementOf, type List, type OrNull } from './arguments.js';

/**
 * The first of each group of elements that are equal by value.
 *
 * @example arrayDistinct([2, 1, 2n]) // [2, 1]
 */
export function arrayDistinct<A extends List>(array: A): OrNull<A, ElementOf<A>[]> {
  return withArray(array, (elements) => distinct(elements, keysOf(elements)));
}

/** The distinct elements of both arrays. */
export function arrayUnion<A extends List, B extends List>(a: A, b: B): OrNull<A | B, ElementOf<A | B>[]> {
  return withArrays(a, b, (x, y) => union<ElementOf<A | B>>(x, y, keysOf(x, y)));
}

/** The distinct elements of `a` that are also in `b`. */
export function arrayIntersect<A extends List, B extends List>(a: A, b: B): OrNull<A | B, ElementOf<A>[]> {
  return withArrays(a, b, (x, y) => intersect<unknown>(x, y, keysOf(x, y)) as ElementOf<A>[]);
}

/** The distinct elements of `a` that are not in `b`. */
export function arrayExcept<A extends List, B extends List>(a: A, b: B): OrNull<A | B, ElementOf<A>[]> {
  return withArrays(a, b, (x, y) => except<unknown>(x, y, keysOf(x, y)) as ElementOf<A>[]);
}

/** Whether the arrays share an element. Null if they do not, but one holds a null and neither is empty. */
export function arraysOverlap(a: List, b: List): boolean | null {
  return withArrays(a, b, (x, y) => overlap(x, y, keysOf(x, y)));
}

function keysOf(...arrays: (readonly unknown[])[]): KeyOf<unknown> {
  return keysFor(arrays, (element) => identityOf(fromNative(element)));
}

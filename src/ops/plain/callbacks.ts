import { zip } from '../arrays/building.js';
import * as searching from '../arrays/searching.js';
import { withArray, withArrays, type ElementOf, type List, type OrNull } from './arguments.js';

/** What `convert` makes of each element and its index from 0. */
export function transform<A extends List, Result>(
  array: A,
  convert: (element: ElementOf<A>, index: number) => Result,
): OrNull<A, Result[]> {
  return withArray(array, (elements) => Array.from(elements, convert));
}

/** The elements for which `keep` is true. It also gets the index, from 0. */
export function filter<A extends List>(
  array: A,
  keep: (element: ElementOf<A>, index: number) => boolean | null | undefined,
): OrNull<A, ElementOf<A>[]> {
  return withArray(array, (elements) => elements.filter((element, index) => keep(element, index)));
}

/** Whether `test` is true for any element. Null if it is not, but is null for one. */
export function exists<T>(array: List<T>, test: (element: T) => boolean | null | undefined): boolean | null {
  return withArray(array, (elements) => searching.exists(elements, test));
}

/** Whether `test` is true for every element. Null if it is never false, but is null for one. */
export function forall<T>(array: List<T>, test: (element: T) => boolean | null | undefined): boolean | null {
  return withArray(array, (elements) => searching.forall(elements, test));
}

/**
 * Merges the elements one by one into `start`, and gives the last state or what `finish` makes of it.
 *
 * @example aggregate([1, 2, 3], 0, (sum, x) => sum + x, (sum) => sum / 3) // 2
 */
export function aggregate<A extends List, State, Result = State>(
  array: A,
  start: State,
  merge: (state: State, element: ElementOf<A>) => State,
  finish?: (state: State) => Result,
): OrNull<A, Result> {
  return withArray(array, (elements) => {
    const state = elements.reduce((merged, element) => merge(merged, element), start);
    return finish ? finish(state) : (state as unknown as Result);
  });
}

/** What `combine` makes of each pair of elements. The shorter array is padded with nulls. */
export function zipWith<A extends List, B extends List, Result>(
  a: A,
  b: B,
  combine: (left: ElementOf<A> | null, right: ElementOf<B> | null) => Result,
): OrNull<A | B, Result[]> {
  return withArrays(a, b, (x, y) =>
    zip<unknown>([x, y]).map((pair) => combine(...(pair as Parameters<typeof combine>))),
  );
}

// Spark counts positions from 1, and from the end when they are negative.
import { ArrsortError } from '../errors.js';
import { checkGeneratedSize } from './building.js';

export function tryElementAt<T>(array: readonly T[], position: number): T | null {
  return array.at(position > 0 ? position - 1 : nonZero(position)) ?? null;
}

export function elementAt<T>(array: readonly T[], position: number): T | null {
  if (Math.abs(position) <= array.length) return tryElementAt(array, position);
  const reason = `position ${position} is outside an array of ${array.length} elements. Use try_element_at to get null`;
  throw new ArrsortError('INVALID_ARRAY_INDEX_IN_ELEMENT_AT', reason);
}

export function slice<T>(array: readonly T[], start: number, length: number): T[] {
  if (start === 0) {
    throw new ArrsortError('INVALID_PARAMETER_VALUE.START', 'slice cannot start at 0: the first element is at 1');
  }
  if (length < 0) {
    throw new ArrsortError('INVALID_PARAMETER_VALUE.LENGTH', `slice needs a length of 0 or more, not ${length}`);
  }
  const from = start > 0 ? start - 1 : array.length + start;
  return from < 0 ? [] : array.slice(from, from + length);
}

/** The element ends up at `position`. Nulls fill any gap between it and the array. */
export function insert<T>(array: readonly T[], position: number, element: T): (T | null)[] {
  const gap = Math.abs(nonZero(position)) - array.length - 1;
  if (gap <= 0) return array.toSpliced(position > 0 ? position - 1 : array.length + position + 1, 0, element);
  checkGeneratedSize(Math.abs(position), 'array_insert');
  const nulls = new Array<null>(gap).fill(null);
  return position > 0 ? [...array, ...nulls, element] : [element, ...nulls, ...array];
}

function nonZero(position: number): number {
  if (position !== 0) return position;
  throw new ArrsortError('INVALID_INDEX_OF_ZERO', 'there is no position 0: the first element is at 1, the last at -1');
}

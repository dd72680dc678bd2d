// Arrays as sets, in linear time. Results keep the first of equal elements, in the order in which they came.
import { isNull } from './sorting.js';

/** Gives equal elements, and only those, the same key for a Set. */
export type KeyOf<T> = (element: T) => unknown;

/** Plain numbers and strings can be their own keys, but only if no element needs `identityOf`. */
export function keysFor<T>(arrays: readonly (readonly T[])[], identityOf: KeyOf<T>): KeyOf<T> {
  const isPlain = (element: T): boolean =>
    typeof element === 'string' || typeof element === 'number' || element === null;
  return arrays.every((array) => array.every(isPlain)) ? (element) => element : identityOf;
}

export function distinct<T>(array: readonly T[], keyOf: KeyOf<T>): T[] {
  return except(array, [], keyOf);
}

export function union<T>(a: readonly T[], b: readonly T[], keyOf: KeyOf<T>): T[] {
  return distinct(a.concat(b), keyOf);
}

export function except<T>(a: readonly T[], b: readonly T[], keyOf: KeyOf<T>): T[] {
  const seen = new Set(b.map(keyOf));
  return a.filter((element) => seen.size < seen.add(keyOf(element)).size);
}

export function intersect<T>(a: readonly T[], b: readonly T[], keyOf: KeyOf<T>): T[] {
  const wanted = new Set(b.map(keyOf));
  return a.filter((element) => wanted.delete(keyOf(element)));
}

/** Null if no element is shared but a null might be. */
export function overlap<T>(a: readonly T[], b: readonly T[], keyOf: KeyOf<T>): boolean | null {
  if (a.length === 0 || b.length === 0) return false;
  const keys = new Set(b.map(keyOf));
  if (a.some((element) => !isNull(element) && keys.has(keyOf(element)))) return true;
  return a.some(isNull) || b.some(isNull) ? null : false;
}

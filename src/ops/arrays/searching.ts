import { isNull } from './sorting.js';

/** Null or undefined is SQL's unknown. */
export type Test<T> = (element: T) => boolean | null | undefined;

/** Whether any element passes: unknown if none does but one might. */
export function exists<T>(array: readonly T[], test: Test<T>): boolean | null {
  return decide(array, test, true);
}

/** Whether all elements pass: unknown if none fails but one might. */
export function forall<T>(array: readonly T[], test: Test<T>): boolean | null {
  return decide(array, test, false);
}

export function contains<T>(array: readonly T[], isSought: Test<T>): boolean | null {
  return exists(array, (element) => (isNull(element) ? null : isSought(element)));
}

function decide<T>(array: readonly T[], test: Test<T>, decisive: boolean): boolean | null {
  let otherwise: boolean | null = !decisive;
  for (const element of array) {
    const verdict = test(element);
    if (isNull(verdict)) otherwise = null;
    else if (Boolean(verdict) === decisive) return decisive;
  }
  return otherwise;
}

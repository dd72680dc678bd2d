import { ArrsortError } from '../errors.js';

/** A value can outgrow what JavaScript allows, as when `aggregate` doubles a string or nests an array at each step. */
export function withinLimits<A, B, C, Result>(run: (a: A, b: B, c: C) => Result): (a: A, b?: B, c?: C) => Result {
  return (a, b, c) => {
    try {
      return run(a, b as B, c as C);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw new ArrsortError('VALUE_TOO_LARGE', 'the expression made a value that is too long or nests too deep');
    }
  };
}

// The algorithms in this folder serve expressions and `arrsort/ops` alike, so they are generic in their elements.

export type Compare<T> = (a: T, b: T) => number;

/** Below this length Java's sort is one binary insertion. */
const SHORT = 32;

export function isNull(element: unknown): element is null | undefined {
  return element === null || element === undefined;
}

/**
 * The positions in sorted order. The sort is stable, and gives a permutation whatever `compare` answers. On a short
 * array it asks what Spark asks, so that even a contradictory comparator gives Spark's result.
 */
export function sortPositions(length: number, compare: Compare<number>): number[] {
  const positions: number[] = [];
  for (let at = 0; at < length; at++) positions.push(at);
  if (length >= SHORT) return positions.sort(compare);
  for (let next = orderFirstRun(positions, compare); next < length; next++) {
    let low = 0;
    for (let high = next; low < high;) {
      const middle = (low + high) >>> 1;
      if (compare(next, positions[middle]) < 0) high = middle;
      else low = middle + 1;
    }
    for (let at = next; at > low; at--) positions[at] = positions[at - 1];
    positions[low] = next;
  }
  return positions;
}

/** Gives the length of the opening run, which is turned round if it descends. */
function orderFirstRun(positions: number[], compare: Compare<number>): number {
  if (positions.length < 2) return positions.length;
  const descends = compare(1, 0) < 0;
  let end = 2;
  while (end < positions.length && compare(end, end - 1) < 0 === descends) end++;
  if (descends) for (let at = 0; at < end; at++) positions[at] = end - 1 - at;
  return end;
}

export function pick<T>(array: readonly T[], positions: readonly number[]): T[] {
  return positions.map((position) => array[position]);
}

export function sortedBy<T>(array: readonly T[], compare: Compare<T>): T[] {
  return pick(
    array,
    sortPositions(array.length, (i, j) => compare(array[i], array[j])),
  );
}

/** The position of the first highest (`sign` 1) or lowest (-1) element that is not null, or -1. */
export function extremePosition<T>(array: readonly T[], compare: Compare<T>, sign: 1 | -1): number {
  let best = -1;
  for (let at = 0; at < array.length; at++) {
    if (!isNull(array[at]) && (best < 0 || sign * compare(array[at], array[best]) > 0)) best = at;
  }
  return best;
}

/** The order of `array_sort`, given one in which null is lowest. */
export function nullsLast<T>(compare: Compare<T>): Compare<T> {
  return (a, b) => (isNull(a) || isNull(b) ? compare(b, a) : compare(a, b));
}

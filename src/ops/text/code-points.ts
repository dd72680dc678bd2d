// Spark counts a string's code points, where JavaScript counts its UTF-16 units.

const SURROGATE = /[\ud800-\udfff]/;

/** Something whose `length`, `slice` and indexes go by code point. */
export function codePoints(text: string): string | string[] {
  return SURROGATE.test(text) ? [...text] : text;
}

export function sliceText(points: string | string[], start: number, end?: number): string {
  return typeof points === 'string' ? points.slice(start, end) : points.slice(start, end).join('');
}

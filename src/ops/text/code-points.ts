// Spark counts a string's code points, where JavaScript counts its UTF-16 units.

const SURROGATE = /[\ud800-\udfff]/;
/** Up to this length, a loop is quicker than a call of the regular expression. */
const SHORT = 16;

/** Something whose `length`, `slice` and indexes go by code point. */
export function codePoints(text: string): string | string[] {
  if (text.length > SHORT) return SURROGATE.test(text) ? [...text] : text;
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) >= 0xd800) return [...text];
  return text;
}

export function sliceText(points: string | string[], start: number, end?: number): string {
  return typeof points === 'string' ? points.slice(start, end) : points.slice(start, end).join('');
}

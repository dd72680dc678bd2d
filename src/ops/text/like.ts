import { ArrsortError, excerpt } from '../errors.js';
import { codePoints } from './code-points.js';

const ANY_ONE = 0;
const ANY_RUN = 1;
type Piece = string | typeof ANY_ONE | typeof ANY_RUN;

/** SQL's LIKE. A regular expression would take exponential time on patterns such as `%a%a%a%b`. */
export function likeMatcher(pattern: string, escape: string): (text: string) => boolean {
  const pieces = parse(pattern, escape);
  return (text) => {
    const points = codePoints(text);
    let piece = 0;
    // After a mismatch, only the latest `%` needs to swallow more.
    let afterRun = -1;
    let runEnd = 0;
    for (let at = 0; at < points.length;) {
      if (pieces[piece] === ANY_RUN) {
        afterRun = ++piece;
        runEnd = at;
      } else if (pieces[piece] === ANY_ONE || pieces[piece] === points[at]) {
        piece++;
        at++;
      } else {
        if (afterRun < 0) return false;
        piece = afterRun;
        at = ++runEnd;
      }
    }
    while (pieces[piece] === ANY_RUN) piece++;
    return piece === pieces.length;
  };
}

function parse(pattern: string, escape: string): Piece[] {
  if (codePoints(escape).length !== 1) throw new ArrsortError('INVALID_ESC', 'ESCAPE takes exactly one character');
  const points = codePoints(pattern);
  const pieces: Piece[] = [];
  for (let at = 0; at < points.length; at++) {
    if (points[at] !== escape) {
      pieces.push(points[at] === '%' ? ANY_RUN : points[at] === '_' ? ANY_ONE : points[at]);
    } else if (['%', '_', escape].includes(points[++at])) {
      pieces.push(points[at]);
    } else {
      throw new ArrsortError(
        'INVALID_FORMAT',
        `in the pattern ${excerpt(pattern)}, ${escape} must be followed by %, _ or ${escape}`,
      );
    }
  }
  return pieces;
}

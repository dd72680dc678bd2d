// The quick way for ISO 8601 dates and timestamps, which most date columns hold.
import { Clock, nanosOf, type Instant } from '../../time/instant.js';
import { zoneOf } from '../../time/zones.js';

const ISO = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?(?:Z|[+-]\d\d:\d\d)?)?$/;
const DATE_LENGTH = 'yyyy-MM-dd'.length;
const MINUTES_END = 'yyyy-MM-dd HH:mm'.length;
const SECONDS_END = 'yyyy-MM-dd HH:mm:ss'.length;
const OFFSET_LENGTH = '+HH:mm'.length;

export function readIso(text: string): Instant | undefined {
  if (!ISO.test(text)) return undefined;
  const end = zoneStart(text);
  const clock = new Clock();
  clock.year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  clock.month = twoDigits(text, 5);
  clock.day = twoDigits(text, 8);
  if (end > DATE_LENGTH) {
    clock.hour = twoDigits(text, 11);
    clock.minute = twoDigits(text, 14);
  }
  if (end > MINUTES_END) clock.second = twoDigits(text, 17);
  if (end > SECONDS_END) clock.nanos = nanosOf(text.slice(SECONDS_END + 1, end));
  const zone = text.length - end === OFFSET_LENGTH ? zoneOf(text.slice(end)) : 0;
  if (zone === undefined) return undefined;
  clock.zone = zone;
  return clock.instant();
}

/** Whether two ISO texts have the same fields and zone, so that they compare as text as they do in time. */
export function haveOneShape(a: string, b: string): boolean {
  if (a.length !== b.length) return false;
  if (a.length === DATE_LENGTH) return true;
  const end = zoneStart(a);
  return a[DATE_LENGTH] === b[DATE_LENGTH] && end === zoneStart(b) && a.endsWith(b.slice(end));
}

function zoneStart(text: string): number {
  if (text[text.length - 1] === 'Z') return text.length - 1;
  const start = text.length - OFFSET_LENGTH;
  return start >= MINUTES_END && (text[start] === '+' || text[start] === '-') ? start : text.length;
}

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - 0x30) * 10 + text.charCodeAt(at + 1) - 0x30;
}

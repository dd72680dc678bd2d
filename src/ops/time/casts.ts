// Spark's casts from text, in a session whose zone is UTC.
import { civilDateOf, epochDaysOf, isValidDate, MILLIS_PER_DAY } from './calendar.js';
import { Clock, microsOfInstant, nanosOf } from './instant.js';
import { javaZoneOf } from './zones.js';

const DATE = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;
const TIMESTAMP = /^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.*))?)?)?$/s;
const TIME_ALONE = /^(?:T|(?=\d\d?:))(.*)$/s;
const TIME = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?!\d)(?:\.(\d*))?(.*))?)?$/s;

/** Days since 1970 for `2024`, `2024-3` or `2024-03-01`, after which a time is ignored. */
export function castToDate(text: string): number | undefined {
  const match = DATE.exec(text.trim());
  if (!match) return undefined;
  const [year, month, day] = match.slice(1).map((part) => Number(part ?? 1));
  const days = epochDaysOf(year, month, day);
  return isValidDate(year, month, day) && days === (days | 0) ? days : undefined;
}

/** Microseconds since 1970 for a date, a date with a time and perhaps a zone, or a time of today. */
export function castToTimestamp(text: string): bigint | undefined {
  const clock = new Clock();
  const date = TIMESTAMP.exec(text.trim());
  const time = date ? date[4] : TIME_ALONE.exec(text.trim())?.[1];
  if (date) [clock.year, clock.month, clock.day] = date.slice(1, 4).map((part) => Number(part ?? 1));
  else if (time === undefined) return undefined;
  else Object.assign(clock, civilDateOf(Math.floor(Date.now() / MILLIS_PER_DAY)));
  return time === undefined || setTime(clock, time) ? microsOfInstant(clock.instant()) : undefined;
}

function setTime(clock: Clock, text: string): boolean {
  const match = TIME.exec(text);
  const zone = match?.[5] ? javaZoneOf(match[5].trim()) : 0;
  if (!match || zone === undefined) return false;
  [clock.hour, clock.minute, clock.second] = match.slice(1, 4).map((part) => Number(part ?? 0));
  clock.nanos = nanosOf(match[4] ?? '');
  clock.zone = zone;
  return true;
}

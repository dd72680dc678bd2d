import { civilDateOf, epochDaysOfMicros, MICROS_PER_DAY } from './calendar.js';

/** `2024-03-01`. A year beyond 0000 to 9999 has a sign. */
export function isoDate(epochDays: number): string {
  const { year, month, day } = civilDateOf(epochDays);
  const sign = year < 0 ? '-' : year > 9999 ? '+' : '';
  return `${sign}${padded(Math.abs(year), 4)}-${padded(month, 2)}-${padded(day, 2)}`;
}

/** `2024-03-01T09:30:00.000Z`, with six decimals where three would lose some. */
export function isoTimestamp(epochMicros: bigint): string {
  return `${dateAndTime(epochMicros, 'T').replace(/000$/, '')}Z`;
}

/** `2024-03-01 09:30:00.5`, as Spark casts a timestamp to a string. */
export function sqlTimestamp(epochMicros: bigint): string {
  return dateAndTime(epochMicros, ' ').replace(/\.?0{1,6}$/, '');
}

function dateAndTime(epochMicros: bigint, between: string): string {
  const days = epochDaysOfMicros(epochMicros);
  const micros = Number(epochMicros - BigInt(days) * MICROS_PER_DAY);
  const seconds = Math.floor(micros / 1e6);
  const clock = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return `${isoDate(days)}${between}${clock.map((part) => padded(part, 2)).join(':')}.${padded(micros % 1e6, 6)}`;
}

function padded(value: number, width: number): string {
  return String(value).padStart(width, '0');
}

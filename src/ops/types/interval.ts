// Intervals are never results: they exist only to step through dates and timestamps.
import { sequenceLength } from '../arrays/building.js';
import { addMonths, epochDaysOfMicros, MICROS_PER_DAY } from '../time/calendar.js';
import { DateValue, Timestamp } from '../values/value.js';
import { checkedInteger } from './arithmetic.js';

export type Interval = readonly [months: number, micros: bigint, isWholeDays: boolean];

const ONE_DAY: Interval = [0, MICROS_PER_DAY, true];

/** One of `unit`, in the singular or the plural. */
export function unitInterval(unit: string): Interval | undefined {
  const seconds = (count: number): Interval => [0, BigInt(count * 1e6), count >= 86_400];
  const units = new Map<string, Interval>([
    ['year', [12, 0n, true]],
    ['month', [1, 0n, true]],
    ['week', seconds(7 * 86_400)],
    ['day', ONE_DAY],
    ['hour', seconds(3600)],
    ['minute', seconds(60)],
    ['second', seconds(1)],
    ['millisecond', [0, 1000n, false]],
    ['microsecond', [0, 1n, false]],
  ]);
  return units.get(unit.toLowerCase().replace(/s$/, ''));
}

export function microsOfTime(time: DateValue | Timestamp): bigint {
  return time instanceof Timestamp ? time.epochMicros : BigInt(time.epochDays) * MICROS_PER_DAY;
}

/** The moment `times` intervals later. */
export function advance(epochMicros: bigint, [months, micros]: Interval, times: number): bigint {
  const day = epochDaysOfMicros(epochMicros);
  const days = months === 0 ? 0 : addMonths(day, months * times) - day;
  return BigInt(checkedInteger(epochMicros + BigInt(days) * MICROS_PER_DAY + micros * BigInt(times), 'bigint'));
}

export function timeValue(epochMicros: bigint, isDate: boolean): DateValue | Timestamp {
  return isDate ? new DateValue(epochDaysOfMicros(epochMicros)) : new Timestamp(epochMicros);
}

/** Each moment is counted from the start, so that a short month does not shift the later ones. */
export function timeSequence(start: bigint, stop: bigint, interval?: Interval): bigint[] {
  const step: Interval = interval ?? [0, start <= stop ? MICROS_PER_DAY : -MICROS_PER_DAY, true];
  const shortestStep = BigInt(step[0]) * 28n * MICROS_PER_DAY + step[1];
  const moments = Array.from({ length: sequenceLength(stop - start, shortestStep) }, (_, at) =>
    advance(start, step, at),
  );
  return moments.filter((moment) => (start <= stop ? moment <= stop : moment >= stop));
}

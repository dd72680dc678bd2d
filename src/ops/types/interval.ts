// An interval's value is a plain integer, of months or of microseconds. Only its type tells which, so it is never a result.
import { sequenceLength } from '../arrays/building.js';
import { addMonths, epochDaysOfMicros, MICROS_PER_DAY } from '../time/calendar.js';
import { DateValue, Timestamp } from '../values/value.js';
import { checkedInteger } from './arithmetic.js';
import { mismatch, type IntervalType } from './type.js';

/** The months or microseconds in one of the finest unit that the type names. The coarsest comes first. */
export const INTERVAL_UNITS: Record<IntervalType, bigint> = {
  'interval year': 12n,
  'interval month': 1n,
  'interval day': MICROS_PER_DAY,
  'interval hour': 3_600_000_000n,
  'interval minute': 60_000_000n,
  'interval second': 1_000_000n,
};

export interface Interval {
  readonly type: IntervalType;
  readonly amount: bigint;
}

export function countsMonths(type: IntervalType): boolean {
  return type === 'interval year' || type === 'interval month';
}

/** Whether a date stays a date when such an interval is added. */
export function keepsDates(type: IntervalType): boolean {
  return countsMonths(type) || type === 'interval day';
}

/** The type that holds both. Months have no fixed length, so they do not mix with days. */
export function finerInterval(a: IntervalType, b: IntervalType): IntervalType {
  if (countsMonths(a) === countsMonths(b)) return INTERVAL_UNITS[a] < INTERVAL_UNITS[b] ? a : b;
  throw mismatch('an interval cannot mix years or months with days or times. Add them one after the other');
}

export function microsOfTime(time: DateValue | Timestamp): bigint {
  return time instanceof Timestamp ? time.epochMicros : BigInt(time.epochDays) * MICROS_PER_DAY;
}

export function advance(epochMicros: bigint, { type, amount }: Interval): bigint {
  const day = epochDaysOfMicros(epochMicros);
  const micros = countsMonths(type) ? BigInt(addMonths(day, Number(amount)) - day) * MICROS_PER_DAY : amount;
  return BigInt(checkedInteger(epochMicros + micros, 'bigint'));
}

export function timeValue(epochMicros: bigint, isDate: boolean): DateValue | Timestamp {
  return isDate ? new DateValue(epochDaysOfMicros(epochMicros)) : new Timestamp(epochMicros);
}

/** Each moment is counted from the start, so that a short month does not shift the later ones. */
export function timeSequence(start: bigint, stop: bigint, step: Interval): bigint[] {
  const shortestStep = countsMonths(step.type) ? step.amount * 28n * MICROS_PER_DAY : step.amount;
  const moments = Array.from({ length: sequenceLength(stop - start, shortestStep) }, (_, at) =>
    advance(start, { type: step.type, amount: step.amount * BigInt(at) }),
  );
  return moments.filter((moment) => (start <= stop ? moment <= stop : moment >= stop));
}

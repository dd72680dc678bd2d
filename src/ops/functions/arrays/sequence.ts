import { integerSequence } from '../../arrays/building.js';
import { strict, type Bound } from '../../expression/bound.js';
import { computable, unify, wrongValue } from '../../expression/operands.js';
import { cast } from '../../types/cast.js';
import { microsOfTime, timeSequence, timeValue, type Interval } from '../../types/interval.js';
import { integerValue, type Integer } from '../../types/numbers.js';
import { sqlText } from '../../types/text.js';
import { arrayType, isIntegral, mismatch, typeOf } from '../../types/type.js';
import { DateValue, Timestamp, type Value } from '../../values/value.js';

export function bindSequence(args: readonly Bound[]): Bound {
  const interval = args[2]?.type === 'interval' ? (args[2].constant as Interval) : undefined;
  const { type, operands } = unify(interval ? args.slice(0, 2) : args, 'sequence');
  const isTime = type === 'date' || type === 'timestamp';
  if (type !== 'any' && !(isTime ? operands.length === 2 : isIntegral(type) && !interval)) {
    throw mismatch('sequence needs integers, or two dates or timestamps and an interval', 'SEQUENCE_WRONG_INPUT_TYPES');
  }
  return strict(arrayType(type), operands, (start: Value, stop: Value, step?: Value) =>
    interval || (step === undefined && isTimeValue(start))
      ? times(timeIn(start), timeIn(stop), interval)
      : integers(start, stop, step),
  );
}

function integers(start: Value, stop: Value, step?: Value): Value[] {
  const stride = step === undefined ? undefined : integerIn(step);
  return integerSequence(integerIn(start), integerIn(stop), stride, (integer) =>
    typeof integer === 'number' ? integer : integerValue(integer),
  );
}

function integerIn(value: Value): bigint {
  const number = computable(value);
  if (typeof number !== 'string' && typeOf(number) !== 'bigint') throw wrongValue('sequence', 'integers', value);
  return BigInt(cast(number, 'bigint') as Integer);
}

function times(start: DateValue | Timestamp, stop: DateValue | Timestamp, step?: Interval): Value[] {
  const areDates = start instanceof DateValue && stop instanceof DateValue;
  return timeSequence(microsOfTime(start), microsOfTime(stop), step).map((micros) => timeValue(micros, areDates));
}

function isTimeValue(value: Value): value is DateValue | Timestamp {
  return value instanceof DateValue || value instanceof Timestamp;
}

/** JSON and CSV have no dates, so a row's text is one unless it has a time. */
function timeIn(value: Value): DateValue | Timestamp {
  if (isTimeValue(value)) return value;
  if (typeOf(value) !== 'string') throw wrongValue('sequence', 'dates or timestamps', value);
  return cast(value, sqlText(value).includes(':') ? 'timestamp' : 'date') as DateValue | Timestamp;
}

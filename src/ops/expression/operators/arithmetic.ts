import { negate, operationOf, type ArithmeticOperator, type Operation } from '../../types/arithmetic.js';
import { cast } from '../../types/cast.js';
import { advance, microsOfTime, timeValue, type Interval } from '../../types/interval.js';
import { INTEGER_BITS, integerValue, isInteger, type Integer } from '../../types/numbers.js';
import { decimalType, digitCount, hasTag, isIntegral, typeOf, type IntegerType, type Type } from '../../types/type.js';
import { DateValue, type Timestamp, type Value } from '../../values/value.js';
import { strict, type Bound } from '../bound.js';
import { byNumberType, computable, scalarOperand, sharedType, wrongType, wrongValue } from '../operands.js';

export function bindArithmetic(operator: ArithmeticOperator, left: Bound, right: Bound): Bound {
  if (right.type === 'interval') return bindTimeShift(left, right, operator === '+' ? 1 : -1);
  if (left.type === 'interval' && operator === '+') return bindTimeShift(right, left, 1);
  const isDynamic = left.type === 'any' || right.type === 'any';
  const { type, apply } = isDynamic
    ? dynamicOperation(operator, left, right)
    : operationOf(operator, typeBeside(left, right.type), typeBeside(right, left.type));
  if (operator === '+' || operator === '-' || operator === '*') return strict(type, [left, right], apply);
  // Spark looks at the divisor first: if that is null, an error in the dividend never shows.
  return strict(type, [right, left], (b: Value, a: Value) => apply(a, b));
}

/** Beside a decimal, an integer literal is a decimal of just its own digits. */
function typeBeside({ type, isLiteral, constant }: Bound, other: Type): Type {
  const narrows = isLiteral && isIntegral(type) && type !== 'tinyint' && hasTag(other, 'decimal');
  return narrows ? decimalType(digitCount(BigInt(constant as Integer)), 0) : type;
}

/** Settles the operation at each row, and keeps it for as long as the types stay the same. */
function dynamicOperation(operator: ArithmeticOperator, left: Bound, right: Bound): Operation {
  let last: { leftType: Type; rightType: Type; apply: Operation['apply'] } | undefined;
  const onAnyTypes = (first: Value, second: Value): Value => {
    const a = computable(first);
    const b = computable(second);
    const leftType = left.type === 'any' ? typeOf(a) : left.type;
    const rightType = right.type === 'any' ? typeOf(b) : right.type;
    if (last?.leftType !== leftType || last.rightType !== rightType) {
      const types = [
        { ...left, type: leftType },
        { ...right, type: rightType },
      ];
      const { apply } = operationOf(operator, typeBeside(types[0], rightType), typeBeside(types[1], leftType));
      last = { leftType, rightType, apply };
    }
    return last.apply(a, b);
  };
  const onIntegers = operationOf(operator, 'bigint', 'bigint').apply;
  return { type: 'any', apply: (a, b) => (isInteger(a) && isInteger(b) ? onIntegers(a, b) : onAnyTypes(a, b)) };
}

function bindTimeShift(time: Bound, interval: Bound, sign: number): Bound {
  const step = interval.constant as Interval;
  const type = time.type === 'date' && step[2] ? 'date' : 'timestamp';
  return strict(type, [scalarOperand(time, type, 'an interval')], (start: DateValue | Timestamp) =>
    timeValue(advance(microsOfTime(start), step, sign), start instanceof DateValue),
  );
}

export function bindSign(operand: Bound, sign: '+' | '-'): Bound {
  return byNumberType(operand, sign, (type) => ({
    type,
    apply: (value) => (sign === '-' ? negate(value, type) : value),
  }));
}

/** `compute` gets the width in bits of its result, which then wraps around to that width. */
export function bindBitwise(
  operator: string,
  operands: Bound[],
  compute: (bits: number, ...values: bigint[]) => bigint,
): Bound {
  const types = operands.map((operand) => (operand.type === 'any' ? 'bigint' : operand.type));
  const isShift = /[<>]/.test(operator);
  const type = sharedType(isShift ? [types[0], 'int'] : [...types, 'tinyint'], operator);
  if (!isIntegral(type)) throw wrongType(operator, 'integers', type);
  const integerOf = (value: Value): bigint => {
    const number = computable(value);
    if (typeOf(number) !== 'bigint' && typeof number !== 'string') throw wrongValue(operator, 'integers', value);
    return BigInt(cast(number, 'bigint') as Integer);
  };
  const bits = INTEGER_BITS[type as IntegerType];
  return strict(type, operands, (...values: Value[]) =>
    integerValue(BigInt.asIntN(bits, compute(bits, ...values.map(integerOf)))),
  );
}

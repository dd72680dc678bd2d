// Spark's arithmetic for each pair of operand types.
import { ArrsortError } from '../errors.js';
import { nearestDouble } from '../values/exact-number.js';
import { DateValue, Decimal, type Value } from '../values/value.js';
import { cast } from './cast.js';
import { commonType } from './coercion.js';
import { adjustedType, asDecimalType, divideRounding, fitDecimal, rescale } from './decimal.js';
import { fitsInteger, floatingValue, INTEGER_BITS, integerValue, isInteger, type Integer } from './numbers.js';
import { hasTag, isFloating, isIntegral, mismatch, typeName } from './type.js';
import type { DecimalType, IntegerType, Type } from './type.js';

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | 'div' | 'pmod';

/** An operator, settled for two types. Its operands are not null. */
export interface Operation {
  readonly type: Type;
  readonly apply: (a: Value, b: Value) => Value;
}

const ON_NUMBERS: Record<ArithmeticOperator, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / nonZero(b, 'DIVIDE'),
  '%': (a, b) => a % nonZero(b, 'REMAINDER'),
  div: (a, b) => (a - (a % nonZero(b, 'DIVIDE'))) / b,
  pmod: (a, b) => (a % nonZero(b, 'REMAINDER') < 0 ? ((a % b) + b) % b : a % b),
};

/**
 * The result for two plain numbers of a row, or undefined if it takes more care: most do not, and this is the inner
 * loop of lambdas and comparators.
 */
export function quickResult(operator: ArithmeticOperator, a: number, b: number): number | undefined {
  const result =
    operator === '+' ? a + b : operator === '-' ? a - b : operator === '*' ? a * b : operator === '%' ? a % b : NaN;
  // A fraction is a double. A whole result is an integer only if both sides are, and its zero then has no sign.
  if (!Number.isInteger(result)) return Number.isFinite(result) ? result : undefined;
  return Number.isSafeInteger(result) && isInteger(a) && isInteger(b) ? result + 0 : undefined;
}

const ON_BIGINTS: Record<Exclude<ArithmeticOperator, '/'>, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '%': (a, b) => a % nonZero(b, 'REMAINDER'),
  div: (a, b) => a / nonZero(b, 'DIVIDE'),
  pmod: (a, b) => (a % nonZero(b, 'REMAINDER') < 0n ? ((a % b) + b) % b : a % b),
};

export function operationOf(operator: ArithmeticOperator, left: Type, right: Type): Operation {
  if (left === 'date' && isIntegral(right) && (operator === '+' || operator === '-')) {
    return {
      type: 'date',
      apply: (date, days) => addDays(date as DateValue, operator === '+' ? Number(days) : -Number(days)),
    };
  }
  if (right === 'date' && isIntegral(left) && operator === '+') {
    return { type: 'date', apply: (days, date) => addDays(date as DateValue, Number(days)) };
  }
  // Spark takes a null that is divided by a decimal for a double.
  const common = commonType(operator === '/' && left === 'void' && hasTag(right, 'decimal') ? 'double' : left, right);
  const type = common === 'void' ? (operator === 'div' ? 'bigint' : 'double') : common;
  if (type && hasTag(type, 'decimal')) {
    const [a, b] = [left, right].map((side) => (side === 'void' ? type : asDecimalType(side as IntegerType)));
    return onDecimals(operator, a, b);
  }
  let operation: Operation;
  if (type && isIntegral(type)) {
    operation =
      operator === '/' ? onDoubles('/', 'double') : onIntegers(operator, operator === 'div' ? 'bigint' : type);
  } else if (type && isFloating(type) && operator !== 'div') {
    operation = onDoubles(operator, operator === '/' ? 'double' : type);
  } else {
    const needed = operator === 'div' ? 'integers or decimals' : 'numbers';
    throw mismatch(`${operator} needs ${needed}, not ${typeName(left)} and ${typeName(right)}. Cast them first`);
  }
  if (left !== 'string' && right !== 'string') return operation;
  return { type: operation.type, apply: (a, b) => operation.apply(cast(a, type), cast(b, type)) };
}

function onDoubles(operator: ArithmeticOperator, type: 'float' | 'double'): Operation {
  const compute = ON_NUMBERS[operator];
  return { type, apply: (a, b) => floatingValue(compute(nearestDouble(a), nearestDouble(b)), type) };
}

function onIntegers(operator: keyof typeof ON_BIGINTS, type: IntegerType): Operation {
  const [quick, exact] = [ON_NUMBERS[operator], ON_BIGINTS[operator]];
  const limit = 2 ** Math.min(INTEGER_BITS[type] - 1, 53);
  const apply = (a: Value, b: Value): Value => {
    if (typeof a === 'number' && typeof b === 'number') {
      // Adding zero turns JavaScript's -0 into the integer 0.
      const result = quick(a, b) + 0;
      if (result < limit && result > -limit) return result;
    }
    const result = exact(BigInt(a as Integer), BigInt(b as Integer));
    if (fitsInteger(result, type)) return integerValue(result);
    throw overflow(`${a as Integer} ${operator} ${b as Integer}`, type, INTEGER_BITS[type] < 32 ? 'BINARY_' : '');
  };
  return { type, apply };
}

function onDecimals(operator: ArithmeticOperator, left: DecimalType, right: DecimalType): Operation {
  const unscaled = (value: Value): bigint => (value instanceof Decimal ? value.unscaled : BigInt(value as Integer));
  if (operator === '*') {
    const scale = left.scale + right.scale;
    const type = adjustedType(left.precision + right.precision + 1, scale);
    return { type, apply: (a, b) => fitDecimal(unscaled(a) * unscaled(b), scale, type) };
  }
  const [leftWhole, rightWhole] = [left.precision - left.scale, right.precision - right.scale];
  if (operator === '/') {
    const scale = Math.max(6, left.scale + right.precision + 1);
    const type = adjustedType(leftWhole + right.scale + scale, scale);
    const apply = (a: Value, b: Value): Value => {
      const dividend = rescale(unscaled(a), 0, right.scale + type.scale);
      const divisor = rescale(nonZero(unscaled(b), 'DIVIDE'), 0, left.scale);
      return fitDecimal(divideRounding(dividend, divisor, 'half up'), type.scale, type);
    };
    return { type, apply };
  }
  const scale = Math.max(left.scale, right.scale);
  const compute = (a: Value, b: Value): bigint =>
    ON_BIGINTS[operator](rescale(unscaled(a), left.scale, scale), rescale(unscaled(b), right.scale, scale));
  if (operator === 'div') return { type: 'bigint', apply: (a, b) => checkedInteger(compute(a, b), 'bigint') };
  const isSum = operator === '+' || operator === '-';
  const type = adjustedType(
    (isSum ? Math.max(leftWhole, rightWhole) + 1 : Math.min(leftWhole, rightWhole)) + scale,
    scale,
  );
  return { type, apply: (a, b) => fitDecimal(compute(a, b), scale, type) };
}

export function addDays({ epochDays }: DateValue, days: number): DateValue {
  return new DateValue(checkedInteger(BigInt(epochDays) + BigInt(days), 'int') as number);
}

export function checkedInteger(value: bigint, type: IntegerType): Integer {
  if (fitsInteger(value, type)) return integerValue(value);
  throw overflow(String(value), type);
}

export function overflow(what: string, type: IntegerType, classPrefix = ''): ArrsortError {
  const wider = type === 'bigint' ? 'decimal(38,0) or double' : 'bigint';
  return new ArrsortError(`${classPrefix}ARITHMETIC_OVERFLOW`, `${what} overflows ${type}. Cast to ${wider} first`);
}

function nonZero<T extends Integer>(divisor: T, action: 'DIVIDE' | 'REMAINDER'): T {
  if (divisor !== 0 && divisor !== 0n) return divisor;
  throw new ArrsortError(`${action}_BY_ZERO`, 'division by zero. Write nullif(divisor, 0) to get null instead');
}

/** `value` is of `type`, which is numeric. */
export function negate(value: Value, type: Type): Value {
  if (isFloating(type)) return floatingValue(-nearestDouble(value), type);
  if (value instanceof Decimal) return new Decimal(-value.unscaled, value.precision, value.scale);
  if (typeof value === 'number' && type === 'bigint') return 0 - value;
  return isIntegral(type) ? checkedInteger(-BigInt(value as Integer), type) : -(value as bigint);
}

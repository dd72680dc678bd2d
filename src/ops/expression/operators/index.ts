import { bindConcat } from '../../functions/arrays/building.js';
import { strict, type Bound } from '../bound.js';
import { scalarOperand } from '../operands.js';
import { bindArithmetic, bindBitwise, bindSign } from './arithmetic.js';
import { bindBetween, bindComparison, bindEquals, bindIn, bindNullSafeEquals, evaluatedOnce } from './comparison.js';
import { bindBranches, bindConnective, bindIs, isCondition } from './logic.js';
import { bindLike, bindLikeEach, bindRlike } from './matching.js';

/** By the `operator` of a syntax node. */
export const OPERATORS: Record<string, (operands: Bound[]) => Bound> = {
  '+': ([a, b]) => bindArithmetic('+', a, b),
  '-': ([a, b]) => bindArithmetic('-', a, b),
  '*': ([a, b]) => bindArithmetic('*', a, b),
  '/': ([a, b]) => bindArithmetic('/', a, b),
  '%': ([a, b]) => bindArithmetic('%', a, b),
  div: ([a, b]) => bindArithmetic('div', a, b),
  'unary -': ([operand]) => bindSign(operand, '-'),
  'unary +': ([operand]) => bindSign(operand, '+'),
  '||': (operands) => bindConcat(operands, '||'),

  'unary ~': (operands) => bindBitwise('~', operands, (_, a) => ~a),
  '&': (operands) => bindBitwise('&', operands, (_, a, b) => a & b),
  '|': (operands) => bindBitwise('|', operands, (_, a, b) => a | b),
  '^': (operands) => bindBitwise('^', operands, (_, a, b) => a ^ b),
  '<<': (operands) => bindBitwise('<<', operands, (bits, a, b) => a << (b & BigInt(bits - 1))),
  '>>': (operands) => bindBitwise('>>', operands, (bits, a, b) => a >> (b & BigInt(bits - 1))),
  '>>>': (operands) => bindBitwise('>>>', operands, (bits, a, b) => BigInt.asUintN(bits, a) >> (b & BigInt(bits - 1))),

  '=': ([a, b]) => bindEquals(a, b),
  '!=': (operands) => bindComparison('!=', operands, [true, false, true]),
  '<': (operands) => bindComparison('<', operands, [true, false, false]),
  '<=': (operands) => bindComparison('<=', operands, [true, true, false]),
  '>': (operands) => bindComparison('>', operands, [false, false, true]),
  '>=': (operands) => bindComparison('>=', operands, [false, true, true]),
  '<=>': bindNullSafeEquals,
  in: bindIn,
  between: bindBetween,

  and: (operands) => bindConnective('AND', operands),
  or: (operands) => bindConnective('OR', operands),
  not: ([operand]) => strict('boolean', [scalarOperand(operand, 'boolean', 'NOT')], (value: boolean) => !value),
  'is null': ([operand]) => bindIs(operand, null),
  'is unknown': ([operand]) => bindIs(operand, null),
  'is true': ([operand]) => bindIs(scalarOperand(operand, 'boolean', 'IS TRUE'), true),
  'is false': ([operand]) => bindIs(scalarOperand(operand, 'boolean', 'IS FALSE'), false),
  case: (operands) => bindBranches(operands, 'CASE'),
  'case of': ([subject, ...rest]) =>
    evaluatedOnce(subject, (value) =>
      bindBranches(
        rest.map((operand, at) => (isCondition(at, rest) ? bindEquals(value, operand) : operand)),
        'CASE',
      ),
    ),

  like: (operands) => bindLike('LIKE', operands),
  ilike: (operands) => bindLike('ILIKE', operands),
  'like any': (operands) => bindLikeEach('LIKE', 'OR', operands),
  'like all': (operands) => bindLikeEach('LIKE', 'AND', operands),
  'ilike any': (operands) => bindLikeEach('ILIKE', 'OR', operands),
  'ilike all': (operands) => bindLikeEach('ILIKE', 'AND', operands),
  rlike: bindRlike,
};

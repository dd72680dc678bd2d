// Three-valued logic and branches.
import { constant, folded, type Bound, type Run } from '../bound.js';
import { conditionOperand, scalarOperand, unify } from '../operands.js';

export function bindConnective(connective: 'AND' | 'OR', operands: readonly Bound[]): Bound {
  const decisive = connective === 'OR';
  const runs = operands.map((operand) => scalarOperand(operand, 'boolean', connective).run);
  const run: Run = (row) => {
    let otherwise: boolean | null = !decisive;
    for (const operand of runs) {
      const value = operand(row);
      if (value === decisive) return decisive;
      if (value === null) otherwise = null;
    }
    return otherwise;
  };
  return folded({ type: 'boolean', run }, operands);
}

/** `operands` are each condition and its result, and perhaps last the result for when none holds. */
export function bindBranches(operands: readonly Bound[], user: string): Bound {
  const conditions = operands
    .filter((_, at) => isCondition(at, operands))
    .map((condition) => conditionOperand(condition, user).run);
  const outcomes = operands.filter((_, at) => !isCondition(at, operands));
  const { type, operands: unified } = unify([...outcomes, constant(null, 'void')], user);
  const results = unified.map((result) => result.run);
  const run: Run = (row) => {
    let branch = 0;
    while (branch < conditions.length && conditions[branch](row) !== true) branch++;
    return results[branch](row);
  };
  return folded({ type, run }, operands);
}

export function isCondition(at: number, operands: readonly unknown[]): boolean {
  return at % 2 === 0 && at + 1 < operands.length;
}

export function bindIs(operand: Bound, expected: boolean | null): Bound {
  const { run } = operand;
  return folded({ type: 'boolean', run: (row) => run(row) === expected }, [operand]);
}

export type DecimalMark = 'point' | 'comma';
export type DateOrder = 'dayFirst' | 'monthFirst' | 'yearFirst';

/** A convention in which a column's numbers or dates are written. */
export type Reading = DecimalMark | DateOrder;

/** Where nothing speaks for one reading over another, the earlier is taken. */
export const DECIMAL_MARKS: readonly DecimalMark[] = ['point', 'comma'];
export const DATE_ORDERS: readonly DateOrder[] = ['dayFirst', 'monthFirst', 'yearFirst'];

export function isDecimalMark(reading: Reading | undefined): reading is DecimalMark {
  return reading === 'point' || reading === 'comma';
}

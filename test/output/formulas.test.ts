import { expect, test } from 'vitest';
import { newlyReadsAsFormula } from '../../src/streams/output/formulas.js';

test.each(['=1+1|b', '\t=A1', '@SUM(A1:A2)', '-1+LOG10(2)', "+cmd|' /C calc'!A0"])('%j is a formula', (text) => {
  expect(newlyReadsAsFormula(text, 'plain')).toBe(true);
});

test.each(['-5|3', '+1 (555) 0100', '@ann|bob', 'a|=1', '-1e5', ''])('%j is none', (text) => {
  expect(newlyReadsAsFormula(text)).toBe(false);
});

test('a cell that was a formula before is not a new one', () => {
  expect(newlyReadsAsFormula('=1|=2', '=2|=1')).toBe(false);
});

import { distinct, except, intersect, keysFor, overlap, union, type KeyOf } from '../../arrays/sets.js';
import { strict } from '../../expression/bound.js';
import { matchingArrays, requireOrder } from '../../expression/operands.js';
import { identityOf } from '../../keys/encode.js';
import { withoutNegativeZero } from '../../types/numbers.js';
import { involves } from '../../types/type.js';
import { bare, Cell, type Value } from '../../values/value.js';
import type { Bind, FunctionRecord } from '../record.js';

type Values = readonly Value[];

export const setFunctions = (): FunctionRecord[] => [
  {
    usage: 'array_distinct(array)',
    summary: 'The first of each group of equal elements.',
    examples: [['array_distinct(array(2, 1, 2, null, null))', '[2,1,null]']],
    bind: bindSetOperation((elements, _, keyOf) => distinct(elements, keyOf)),
  },
  {
    usage: 'array_union(a, b)',
    summary: 'The distinct elements of both arrays.',
    examples: [['array_union(array(1, 2), array(2, 3))', '[1,2,3]']],
    bind: bindSetOperation(union),
  },
  {
    usage: 'array_intersect(a, b)',
    summary: 'The distinct elements of a that are also in b.',
    examples: [['array_intersect(array(1, 2, 2), array(2, 3))', '[2]']],
    bind: bindSetOperation(intersect),
  },
  {
    usage: 'array_except(a, b)',
    summary: 'The distinct elements of a that are not in b.',
    examples: [['array_except(array(1, 1, 2), array(2, 3))', '[1]']],
    bind: bindSetOperation(except),
  },
  {
    usage: 'arrays_overlap(a, b)',
    summary: 'Whether the arrays share an element. Null if they do not, but one holds a null and neither is empty.',
    examples: [['arrays_overlap(array(1, 2), array(2, 3))', 'true']],
    bind: bindSetOperation(overlap, 'boolean'),
  },
];

function bindSetOperation(operate: (a: Values, b: Values, keyOf: KeyOf<Value>) => Value, result?: 'boolean'): Bind {
  return (args, { name }) => {
    const lists = matchingArrays(args, name, 'stay');
    requireOrder(lists[0].type, name);
    const combined = strict(result ?? lists[0].type, lists, (a: Values, b: Values = []) =>
      operate(a, b, keysFor([a, b], meetsStrings(a, b) || meetsStrings(b, a) ? identityAsText : identityOf)),
    );
    // A row's values are only moved, so their zeros keep their signs.
    const hasDoubles = involves(combined.type, 'double') || involves(combined.type, 'float');
    return hasDoubles ? strict(combined.type, [combined], withoutNegativeZero) : combined;
  };
}

/** Bare list elements are text when they are looked for among strings. */
function meetsStrings(words: Values, other: Values): boolean {
  return words.some((element) => element instanceof Cell) && other.some((element) => typeof bare(element) === 'string');
}

function identityAsText(value: Value): string {
  return identityOf(value instanceof Cell ? value.text : value);
}

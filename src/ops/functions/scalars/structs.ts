import { ArrsortError } from '../../errors.js';
import { gathering, type Bound } from '../../expression/bound.js';
import { mismatch, structType } from '../../types/type.js';
import { Struct, type Value } from '../../values/value.js';
import type { FunctionRecord } from '../record.js';

export const structFunctions = (): FunctionRecord[] => [
  {
    usage: 'struct([value, ...])',
    summary: 'A struct, which is ordered field by field. Fields are named by AS, after columns, or col1, col2 and on.',
    examples: [["struct(1 AS id, 'a')", '{"id":1,"col2":"a"}']],
    bind: (args, { labels }) =>
      bindStruct(
        labels.map((label, at) => label ?? `col${at + 1}`),
        args,
      ),
  },
  {
    usage: 'named_struct([name, value, ...])',
    summary: 'A struct with these names and values.',
    examples: [["named_struct('id', 1, 'tag', 'a')", '{"id":1,"tag":"a"}']],
    bind(args, { name }) {
      const [labels, values] = pairs(args, name);
      const names = labels.map((label) => label.constant);
      if (names.every((label) => typeof label === 'string')) return bindStruct(names, values);
      throw mismatch(`the names in ${name} must be constant strings`, 'CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING');
    },
  },
];

function bindStruct(names: readonly string[], fields: readonly Bound[]): Bound {
  const type = structType(
    names,
    fields.map((field) => field.type),
  );
  return gathering(type, fields, (values: Value[]) => new Struct(names, values, 'position'));
}

/** The first and the second of each pair. */
export function pairs(args: readonly Bound[], user: string): Bound[][] {
  if (args.length % 2 !== 0) throw new ArrsortError('WRONG_NUM_ARGS', `${user} takes its arguments in pairs`);
  return [0, 1].map((half) => args.filter((_, at) => at % 2 === half));
}

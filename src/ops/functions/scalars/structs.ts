import { ArrsortError } from '../../errors.js';
import { containerIn } from '../../expression/access.js';
import { gathering, strict, type Bound } from '../../expression/bound.js';
import { requireOrder, unify, wrongType, wrongValue } from '../../expression/operands.js';
import { identityOf } from '../../keys/encode.js';
import { arrayType, describeValue, hasTag, mapType, mismatch, structType } from '../../types/type.js';
import { MapValue, Struct, type Value } from '../../values/value.js';
import type { Bind, FunctionRecord } from '../record.js';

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
  {
    usage: 'map([key, value, ...])',
    summary: 'A map with these keys and values. It is written as an object, and has no order.',
    examples: [["map('a', 1, 'b', 2)", '{"a":1,"b":2}']],
    bind(args, { name }) {
      const [keys, values] = pairs(args, name).map((half) => unify(half, name));
      requireOrder(keys.type, name);
      const count = keys.operands.length;
      return gathering(
        mapType(keys.type, values.type),
        [...keys.operands, ...values.operands],
        (all: Value[]) => new MapValue(checkedKeys(all.slice(0, count)), all.slice(count)),
      );
    },
  },
  {
    usage: 'map_keys(map)',
    summary: "The keys of a map, or the names in a row's object.",
    examples: [["map_keys(map('a', 1, 'b', 2))", '["a","b"]']],
    bind: bindEntries('key'),
  },
  {
    usage: 'map_values(map)',
    summary: "The values of a map or of a row's object.",
    examples: [["map_values(map('a', 1, 'b', 2))", '[1,2]']],
    bind: bindEntries('value'),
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
function pairs(args: readonly Bound[], user: string): Bound[][] {
  if (args.length % 2 !== 0) throw new ArrsortError('WRONG_NUM_ARGS', `${user} takes its arguments in pairs`);
  return [0, 1].map((half) => args.filter((_, at) => at % 2 === half));
}

function checkedKeys(keys: Value[]): Value[] {
  const seen = new Set<string>();
  for (const key of keys) {
    if (key === null) throw new ArrsortError('NULL_MAP_KEY', "a map's key cannot be null");
    if (seen.size === seen.add(identityOf(key)).size) {
      throw new ArrsortError('DUPLICATED_MAP_KEY', `${describeValue(key)} is the key of two entries of a map`);
    }
  }
  return keys;
}

function bindEntries(part: 'key' | 'value'): Bind {
  return ([map], { name }) => {
    if (map.type !== 'any' && !hasTag(map.type, 'map')) throw wrongType(name, 'a map', map.type);
    return strict(arrayType(map.type === 'any' ? 'any' : map.type[part]), [map], (value: Value) => {
      const entries = containerIn(value);
      if (!(entries instanceof MapValue || entries instanceof Struct)) throw wrongValue(name, 'a map', value);
      return part === 'value' ? entries.values : entries instanceof Struct ? entries.names : entries.keys;
    });
  };
}

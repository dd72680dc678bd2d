import { ArrsortError } from '../../errors.js';
import { containerIn } from '../../expression/access.js';
import { gathering, strict, type Bound } from '../../expression/bound.js';
import { arrayOperand, requireOrder, unify, wrongType, wrongValue } from '../../expression/operands.js';
import { identityOf } from '../../keys/encode.js';
import { isSameElement } from '../../types/comparison.js';
import { withoutNegativeZero } from '../../types/numbers.js';
import { fieldsInOrder } from '../../types/text.js';
import {
  arrayType,
  describeValue,
  elementType,
  hasTag,
  mapType,
  structType,
  type MapType,
  type Type,
} from '../../types/type.js';
import { bare, MapValue, Struct, type Value } from '../../values/value.js';
import type { Bind, FunctionRecord } from '../record.js';
import { pairs } from './structs.js';

type Values = readonly Value[];

const ENTRY_NAMES = ['key', 'value'];

export const mapFunctions = (): FunctionRecord[] => [
  {
    usage: 'map([key, value, ...])',
    summary: 'A map with these keys and values. It is written as an object, and has no order.',
    examples: [["map('a', 1, 'b', 2)", '{"a":1,"b":2}']],
    bind(args, { name }) {
      const [keys, values] = pairs(args, name).map((half) => unify(half, name));
      const count = keys.operands.length;
      return gathering(
        checkedMapType(keys.type, values.type, name),
        [...keys.operands, ...values.operands],
        (all: Values) => mapOf(all.slice(0, count), all.slice(count)),
      );
    },
  },
  {
    usage: 'map_from_arrays(keys, values)',
    summary: 'A map of two arrays of the same length.',
    examples: [["map_from_arrays(array('a', 'b'), array(1, 2))", '{"a":1,"b":2}']],
    bind(args, { name }) {
      const lists = args.map((arg) => arrayOperand(arg, name));
      return strict(checkedMapType(elementType(lists[0].type), elementType(lists[1].type), name), lists, mapOf);
    },
  },
  {
    usage: 'map_from_entries(entries)',
    summary: 'A map of an array of structs, each of a key and a value. Null if any of them is null.',
    examples: [["map_from_entries(array(struct('a', 1)))", '{"a":1}']],
    bind([entries], { name }) {
      const list = arrayOperand(entries, name);
      const entry = elementType(list.type);
      const types = hasTag(entry, 'struct') ? entry.types : entry === 'any' || entry === 'void' ? [entry, entry] : [];
      if (types.length !== 2) throw wrongType(name, 'an array of structs with two fields', list.type);
      return strict(checkedMapType(types[0], types[1], name), [list], (elements: Values) => {
        if (elements.includes(null)) return null;
        const fields = elements.map((element) => keyAndValue(element, name));
        return mapOf(
          fields.map(([key]) => key),
          fields.map(([, value]) => value),
        );
      });
    },
  },
  {
    usage: 'map_keys(map)',
    summary: "The keys of a map, or the names in a row's object.",
    examples: [["map_keys(map('a', 1, 'b', 2))", '["a","b"]']],
    bind: onMap(
      ({ key }) => arrayType(key),
      ({ keys }) => keys,
    ),
  },
  {
    usage: 'map_values(map)',
    summary: "The values of a map or of a row's object.",
    examples: [["map_values(map('a', 1, 'b', 2))", '[1,2]']],
    bind: onMap(
      ({ value }) => arrayType(value),
      ({ values }) => values,
    ),
  },
  {
    usage: 'map_entries(map)',
    summary: "A struct of key and value for each entry of a map or of a row's object.",
    examples: [["map_entries(map('a', 1))", '[{"key":"a","value":1}]']],
    bind: onMap(
      ({ key, value }) => arrayType(structType(ENTRY_NAMES, [key, value])),
      ({ keys, values }) => keys.map((key, at) => new Struct(ENTRY_NAMES, [key, values[at]], 'position')),
    ),
  },
  {
    usage: 'map_contains_key(map, key)',
    summary: "Whether a map or a row's object has the key.",
    examples: [["map_contains_key(map('a', null), 'a')", 'true']],
    bind: onMap(
      () => 'boolean',
      ({ keys }, sought) => keys.some((key) => isSameElement(key, sought)),
    ),
  },
];

function checkedMapType(key: Type, value: Type, user: string): MapType {
  requireOrder(key, user);
  return mapType(key, value);
}

function mapOf(keys: Values, values: Values): MapValue {
  if (keys.length !== values.length) {
    throw new ArrsortError(
      'MAP_KEY_VALUE_DIFF_SIZES',
      `a map cannot have ${keys.length} keys and ${values.length} values`,
    );
  }
  const seen = new Set<string>();
  for (const key of keys) {
    if (key === null) throw new ArrsortError('NULL_MAP_KEY', "a map's key cannot be null");
    if (seen.size === seen.add(identityOf(key)).size) {
      throw new ArrsortError('DUPLICATED_MAP_KEY', `${describeValue(key)} is the key of two entries of a map`);
    }
  }
  return new MapValue(keys.map(withoutNegativeZero), values);
}

function keyAndValue(entry: Value, user: string): Values {
  const struct = bare(entry);
  if (struct instanceof Struct && struct.names.length === 2) return fieldsInOrder(struct);
  throw wrongValue(user, 'structs with two fields', entry);
}

/** A function whose first argument is a map, or a row's object. */
function onMap(resultOf: (type: MapType) => Type, body: (map: MapValue, other: Value) => Value): Bind {
  return (args: Bound[], { name }) => {
    const [{ type }] = args;
    if (type !== 'any' && type !== 'void' && !hasTag(type, 'map')) throw wrongType(name, 'a map', type);
    return strict(
      resultOf(typeof type === 'string' ? mapType(type, type) : type),
      args,
      (value: Value, other: Value) => {
        const map = containerIn(value);
        if (map instanceof MapValue) return body(map, other);
        if (map instanceof Struct) return body(new MapValue(map.names, map.values), other);
        throw wrongValue(name, 'a map', value);
      },
    );
  };
}

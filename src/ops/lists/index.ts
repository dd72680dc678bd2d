import { ArrsortError, excerpt } from '../errors.js';
import { readJson, readJsonArray } from '../values/json-reader.js';
import { ListWord, type Cell } from '../values/value.js';
import { ListCell } from './list-cell.js';

export { ListCell };

/** The list that a cell spells, if it spells one. */
export function listOf(cell: Cell): ListCell | undefined {
  return (cell.list ??= readList(cell));
}

export function requireList(cell: Cell): ListCell {
  const list = listOf(cell);
  if (list) return list;
  throw new ArrsortError('DATATYPE_MISMATCH', `${excerpt(cell.text)} is not a list. Name its separator with --sep`);
}

/** The list in the source text of a JSON array. */
export function jsonArray(text: string): ListCell {
  readJson(text);
  return requireList(new ListWord(text));
}

function readList({ text, separator }: Cell): ListCell | undefined {
  let bounds: number[] = [];
  const values = readJsonArray(text, bounds);
  if (values) return new ListCell('json', text, values, bounds);
  if (!separator) return undefined;
  bounds = [];
  let at = 0;
  const words = text.split(separator).map((word) => {
    bounds.push(at, at + word.length);
    at += word.length + separator.length;
    return new ListWord(word);
  });
  return new ListCell('separated', text, words, bounds, separator);
}

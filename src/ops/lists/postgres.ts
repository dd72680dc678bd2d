// Arrays as Postgres prints them: `{a,"b c",NULL}`.
import { isSpace } from '../values/characters.js';
import { isPlainNumber } from '../values/exact-number.js';
import { ListWord, type Value } from '../values/value.js';
import { Cursor, deeper } from './cursor.js';
import { ListCell } from './list-cell.js';

const NOT_FINITE = /^(?:NaN|-?Infinity)$/;

export function readPostgresArray(text: string, separator?: string): ListCell | undefined {
  const reader = new PostgresReader(text);
  const bounds: number[] = [];
  reader.skipSpace();
  const values = reader.take('{') ? reader.elements(1, bounds) : undefined;
  return values && reader.isDone() ? new ListCell('postgres', text, values, bounds, separator) : undefined;
}

class PostgresReader extends Cursor {
  elements(depth: number, bounds?: number[]): Value[] | undefined {
    const values: Value[] = [];
    this.skipSpace();
    while (!this.take('}')) {
      if (values.length > 0 && !this.take(',')) return undefined;
      this.skipSpace();
      const start = this.at;
      const value = this.take('{') ? this.elements(deeper(depth)) : this.scalar();
      if (value === undefined) return undefined;
      values.push(value);
      bounds?.push(start, this.at);
      this.skipSpace();
    }
    return withFloatNames(values);
  }

  private scalar(): Value | undefined {
    const { text, at: start } = this;
    if (text[start] === '"') {
      const body = this.quoted();
      return body && unescaped(body);
    }
    for (let at = start; at < text.length && !',{}"'.includes(text[at]); at++) {
      if (isSpace(text.charCodeAt(at))) continue;
      if (text[at] === '\\') at++;
      this.at = at + 1;
    }
    const word = text.slice(start, this.at);
    // No Postgres array has a colon before a space outside quotes, but every Python dict does.
    if (word === '' || word.includes(': ')) return undefined;
    return word.length === 4 && word.toUpperCase() === 'NULL' ? null : new ListWord(unescaped(word));
  }
}

function unescaped(text: string): string {
  return text.includes('\\') ? text.replace(/\\(.)/gs, '$1') : text;
}

/** Among numbers alone, `NaN` and `Infinity` are numbers too. */
function withFloatNames(values: Value[]): Value[] {
  const isName = (value: Value): value is ListWord => value instanceof ListWord && NOT_FINITE.test(value.text);
  const isNumber = (value: Value): boolean => value instanceof ListWord && isPlainNumber(value.text);
  if (!values.some(isName) || !values.every((value) => value === null || isNumber(value) || isName(value)))
    return values;
  return values.map((value) => (isName(value) ? Number(value.text) : value));
}

// Lists whose elements have no quotes: `[a, b]` as Java and Spark print them, and `a|b` under --sep.
import { isSpace } from '../values/characters.js';
import { isPlainNumber } from '../values/exact-number.js';
import { ListWord, type Value } from '../values/value.js';
import { Cursor, deeper } from './cursor.js';
import { ListCell } from './list-cell.js';

/** An element that opens a quotation, or ends one that is no inch mark, belongs to broken JSON or Python. */
const STRAY_QUOTE = /^[{(]?["']|^[^"]*[^\d"]"$/;

/** Whether NumPy or pandas put `...` in place of some elements. */
export function isCutShort(text: string): boolean {
  return /(?:^|[[,]|[\d.'\]]\s)\s{0,80}\.\.\.(?:[\s,\]]|$)|(?:nan|inf|True|False|None) \.\.\.\s/.test(text);
}

/** Inside the brackets, `separator` takes the comma's place if it occurs there. */
export function readWords(text: string, separator?: string): ListCell | undefined {
  const reader = new WordReader(text, separator && text.includes(separator) ? separator.trim() || separator : ',');
  const bounds: number[] = [];
  reader.skipSpace();
  const values = reader.take('[') ? reader.elements(1, bounds) : undefined;
  return values && reader.isDone() ? new ListCell('words', text, values, bounds, separator) : undefined;
}

class WordReader extends Cursor {
  /** Whether `(a, b)` can be kept in one piece. Smileys and `a)` rule that out. */
  private readonly parenthesesPair = parenthesesPair(this.text);

  constructor(
    text: string,
    private readonly separator: string,
  ) {
    super(text);
  }

  elements(depth: number, bounds?: number[]): Value[] | undefined {
    const values: Value[] = [];
    this.skipSpace();
    if (this.take(']')) return values;
    for (;;) {
      const start = this.at;
      const value = this.take('[') ? this.elements(deeper(depth)) : this.word();
      if (value === undefined) return undefined;
      values.push(value);
      bounds?.push(start, this.at);
      const end = this.at;
      this.skipSpace();
      if (this.take(']')) return isNumbersWithHole(values) ? undefined : values;
      if (this.separator.trim() === '' && this.at > end) continue;
      if (!this.text.startsWith(this.separator, this.at)) return undefined;
      this.at += this.separator.length;
      this.skipSpace();
    }
  }

  private word(): Value | undefined {
    const { text, separator, at: start } = this;
    let open = 0;
    for (let at = start; at < text.length; at++) {
      const character = text[at];
      if (open === 0 && (character === ']' || text.startsWith(separator, at))) break;
      if (character === '[' || character === '{' || (character === '(' && this.parenthesesPair)) open++;
      if (character === ']' || character === '}' || (character === ')' && this.parenthesesPair)) open--;
      if (!isSpace(text.charCodeAt(at))) this.at = at + 1;
    }
    const word = text.slice(start, this.at);
    if (STRAY_QUOTE.test(word) || isCutShort(word)) return undefined;
    return word === 'null' || word === 'NULL' ? null : new ListWord(word);
  }
}

function parenthesesPair(text: string): boolean {
  let open = 0;
  for (let at = 0; at < text.length && open >= 0; at++) open += text[at] === '(' ? 1 : text[at] === ')' ? -1 : 0;
  return open === 0;
}

/** `[1,,2]` is broken JSON, whereas `[a, , b]` holds an empty string. */
function isNumbersWithHole(values: readonly Value[]): boolean {
  const isHole = (value: Value): boolean => value instanceof ListWord && value.text === '';
  const isWord = (value: Value): boolean => value instanceof ListWord && !isHole(value) && !isPlainNumber(value.text);
  return values.some(isHole) && !values.some(isWord);
}

/** Spaces around a separator belong to the gap. Where the separator is a space, so does a run of them. */
export function readSeparated(text: string, separator: string): ListCell {
  const values: Value[] = [];
  const bounds: number[] = [];
  const keepsEmpty = separator !== ' ' && text.trim() !== '';
  for (let from = 0; from <= text.length;) {
    const found = text.indexOf(separator, from);
    let start = from;
    let end = found < 0 ? text.length : found;
    from = end + separator.length;
    while (start < end && isSpace(text.charCodeAt(start))) start++;
    while (start < end && isSpace(text.charCodeAt(end - 1))) end--;
    if (start === end && !keepsEmpty) continue;
    values.push(new ListWord(text.slice(start, end)));
    bounds.push(start, end);
  }
  return new ListCell('separated', text, values, bounds, separator);
}

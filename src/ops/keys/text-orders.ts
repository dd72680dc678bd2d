// What strings and cells stand for under each --order.
import { ArrsortError, excerpt } from '../errors.js';
import type { Instant } from '../time/instant.js';
import { instantParser } from '../time/pattern.js';
import { exactOfText, isPlainNumber } from '../values/exact-number.js';
import { readLocalDate } from './conventions/dates.js';
import { hasDigit, readLocalNumber } from './conventions/numbers.js';
import { isDecimalMark, type DecimalMark } from './conventions/readings.js';
import { encodeNumber, writeCodePoints, type TextOrder, type WriteText } from './encode.js';
import type { KeyWriter } from './key-writer.js';
import type { KeyRule } from './rule.js';
import { END, NULL_FIRST, TEXT } from './tags.js';

const NOT_FINITE = /^\s*(?:nan|([+-]?)inf(?:inity)?)\s*$/i;
/** A longer run of digits has this byte and then its length in decimal, in place of a byte for its length. */
const LONG_RUN = 0xff;

export function textOrderOf(rule: KeyRule): TextOrder {
  if (rule.order === 'number' || rule.order === 'date') {
    const write = rule.order === 'number' ? numberWriter(rule) : dateWriter(rule);
    const orNull: WriteText = (text, writer) => (text.trim() === '' ? writer.byte(NULL_FIRST) : write(text, writer));
    return { string: orNull, cell: orNull };
  }
  // Under a locale the collator ignores case and reads digits, so it needs the text as it is.
  const byOrder = rule.order === 'natural' ? writeNatural : rule.order === 'nocase' ? writeLowerCase : writeCodePoints;
  const write = rule.locale ? writeCodePoints : byOrder;
  const string: WriteText = rule.trimsEnd ? (text, writer) => write(withoutEndSpaces(text), writer) : write;
  return { string, cell: rule.order === 'auto' ? autoWriter(rule, string) : string };
}

function autoWriter({ reading, decimal }: KeyRule, writeText: WriteText): WriteText {
  const mark = isDecimalMark(reading) ? reading : reading && decimal;
  const dateOrder = isDecimalMark(reading) ? undefined : reading;
  return (text, writer) => {
    if (!hasDigit(text)) return writeText(text, writer);
    const number = (mark && numberIn(text, mark)) ?? plainNumberIn(text);
    if (number !== undefined) return writer.number(exactOfText(number));
    const instant = dateOrder && readLocalDate(text, false)?.[dateOrder];
    return instant ? writer.time(instant) : writeText(text, writer);
  };
}

function plainNumberIn(text: string): string | undefined {
  return isPlainNumber(text) ? text.trim() : undefined;
}

function numberIn(text: string, mark: DecimalMark): string | undefined {
  return (mark === 'point' || !text.includes('.') ? plainNumberIn(text) : undefined) ?? readLocalNumber(text)?.[mark];
}

function numberWriter({ reading, decimal }: KeyRule): WriteText {
  const mark = decimal ?? (isDecimalMark(reading) ? reading : undefined);
  return (text, writer) => {
    const number = mark ? numberIn(text, mark) : (numberIn(text, 'point') ?? numberIn(text, 'comma'));
    if (number !== undefined) return writer.number(exactOfText(number));
    const name = NOT_FINITE.exec(text);
    if (name) return encodeNumber(name[1] === undefined ? NaN : Number(`${name[1]}Infinity`), writer);
    const what = decimal ? `a number under --decimal ${decimal}` : 'a number';
    throw new ArrsortError(
      'CAST_INVALID_INPUT',
      `${excerpt(text)} is not ${what}. Correct it, or leave out --order number`,
    );
  };
}

function dateWriter({ reading, dateFormat }: KeyRule): WriteText {
  const byPattern = dateFormat === undefined ? undefined : instantParser(dateFormat, 'loose');
  const read = (text: string): Instant | undefined => {
    if (byPattern) return byPattern(text.trim()) ?? byPattern(text);
    const date = readLocalDate(text, true);
    return reading && !isDecimalMark(reading)
      ? date?.[reading]
      : (date?.dayFirst ?? date?.monthFirst ?? date?.yearFirst);
  };
  return (text, writer) => {
    const instant = read(text);
    if (instant) return writer.time(instant);
    const fault = byPattern
      ? `is not a date in the --date-format ${dateFormat}`
      : 'is not a date in any known layout. Give one with --date-format';
    throw new ArrsortError('CANNOT_PARSE_TIMESTAMP', `${excerpt(text)} ${fault}`);
  };
}

function writeLowerCase(text: string, writer: KeyWriter): void {
  // The lower case of Σ depends on its place in the word.
  writer.text(TEXT, text.toLowerCase().replaceAll('ς', 'σ'));
}

/** Among other characters a run of digits stands where `0` does. Runs compare by length, then by digits. */
function writeNatural(text: string, writer: KeyWriter): void {
  writer.byte(TEXT);
  text.split(/(\d+)/).forEach((piece, at) => {
    if (at % 2 === 0) return writer.characters(piece);
    const digits = piece.replace(/^0+/, '');
    writer.characters('0');
    writer.byte(Math.min(digits.length + 1, LONG_RUN));
    if (digits.length + 1 >= LONG_RUN) writer.characters(String(digits.length).padStart(10, '0'));
    writer.characters(digits);
  });
  writer.byte(END);
}

function withoutEndSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

// The strings, numbers, names and constructor calls that Python, NumPy and pandas print inside a list.
import { SECONDS_PER_DAY } from '../time/calendar.js';
import { Clock, microsOfInstant } from '../time/instant.js';
import { isJsonNumber, isPlainNumber } from '../values/exact-number.js';
import { jsonNumber } from '../values/json-reader.js';
import { DateValue, ListWord, Timestamp, type Value } from '../values/value.js';

const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|([0-7]{1,3})|(.))/gs;
const ESCAPED_LETTERS = 'abfnrtv\\\'"';
const ESCAPED_CHARACTERS = '\x07\b\f\n\r\t\v\\\'"';
const NUMPY_PREFIX = /^(?:np|numpy|pd)\./;
const NUMBER_TYPE = /^(?:Decimal|u?int\d*|float\d*|longdouble)$/;
const WRAPPER = /^(?:array|list|tuple|set|frozenset|str_|bytes_|bool_?|datetime64|Timestamp|UUID)$/;

/** `body` is what stands between the quotes. */
export function pythonString(body: string): string {
  if (!body.includes('\\')) return body;
  return body.replace(ESCAPE, (whole, byte?: string, unit?: string, point?: string, octal?: string, letter = '') => {
    if (letter) return ESCAPED_CHARACTERS[ESCAPED_LETTERS.indexOf(letter)] ?? whole;
    return String.fromCodePoint(octal ? parseInt(octal, 8) : parseInt((byte ?? unit ?? point)!, 16));
  });
}

/** A number or a name such as `None`. JSON's names count too, as people mix the two. */
export function pythonWord(word: string): Value | undefined {
  if (isJsonNumber(word)) return jsonNumber(word);
  if (isPlainNumber(word)) return pythonNumber(word.trim());
  switch (word.replace(NUMPY_PREFIX, '')) {
    case 'None':
    case 'null':
    case 'NaT':
    case '<NA>':
      return null;
    case 'True':
    case 'True_':
    case 'true':
      return true;
    case 'False':
    case 'False_':
    case 'false':
      return false;
    case 'nan':
    case 'NaN':
      return NaN;
    case 'inf':
    case 'Infinity':
      return Infinity;
    case '-inf':
    case '-Infinity':
      return -Infinity;
    default:
      return undefined;
  }
}

function pythonNumber(word: string): Value {
  // Python prints no leading zeros, so `007` is somebody's code.
  if (/^[+-]?0\d/.test(word)) return new ListWord(word);
  return jsonNumber(
    word
      .replace(/^\+/, '')
      .replace(/(?<!\d)\./, '0.')
      .replace(/\.(?!\d)/, '.0'),
  );
}

/** The value of `np.float64(1.5)`, `Decimal('1.5')`, `array([1])`, `datetime.date(2024, 3, 1)` and their like. */
export function pythonCall(callee: string, args: readonly Value[]): Value | undefined {
  const name = callee.replace(NUMPY_PREFIX, '');
  const [first] = args;
  if (NUMBER_TYPE.test(name)) return typeof first === 'string' ? pythonWord(first) : first;
  if (WRAPPER.test(name)) return args.length === 0 && name.endsWith('set') ? [] : first;
  const isDate = name === 'datetime.date';
  if ((!isDate && name !== 'datetime.datetime') || args.length < 3 || !args.every(isSmallCount)) return undefined;
  const clock = new Clock();
  [clock.year, clock.month, clock.day, clock.hour = 0, clock.minute = 0, clock.second = 0] = args;
  clock.nanos = (args[6] ?? 0) * 1000;
  const instant = clock.instant();
  if (instant && isDate) return new DateValue(Math.floor(instant.epochSeconds / SECONDS_PER_DAY));
  const micros = microsOfInstant(instant);
  return micros === undefined ? undefined : new Timestamp(micros);
}

function isSmallCount(value: Value): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < 1e6;
}

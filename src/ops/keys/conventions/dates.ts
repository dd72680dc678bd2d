// Dates and times as people type them: `30/01/2021`, `30.01.21 14:05`, `Jan 30, 2021 2:05 PM EST`.
import { Clock, nanosOf, type Instant } from '../../time/instant.js';
import { zoneOf } from '../../time/zones.js';
import { readIso } from './iso-dates.js';
import { monthOf } from './month-names.js';
import { normalized } from './numbers.js';
import type { DateOrder } from './readings.js';

/** A text's moment under each order of its fields that fits it. */
export interface LocalDate extends Partial<Record<DateOrder, Instant>> {
  /** Dates with dots have the day first, unless a cell shows otherwise. */
  readonly isDotted?: boolean;
}

const LONGEST = 100;
/** Two-digit years below this are in the 2000s, as POSIX has it. */
const CENTURY_PIVOT = 69;

const NAME = '(?<name>[a-zà-ÿ]{3,10})\\.?';
const DAY = '(?<day>\\d\\d?)(?:st|nd|rd|th|er|\\.)?';
const YEAR = '(?<year>\\d{4}|\\d\\d)';
/** Turns most text away quickly. A date starts with a few digits, or has them after a weekday and a month. */
const DATE_START = /^\s*(?:[a-zà-ÿ]{3,10}[\s.,/-]{1,3}){0,2}[\d\uff10-\uff19]/i;
/** English, then the full names of German and Dutch, French and Italian, and Spanish. */
const WEEKDAY =
  /^(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?|[a-z]{3,7}(?:[dt]ag|d[iì])|mittwoch|dimanche|sabato|domenica|lunes|martes|miércoles|jueves|viernes|sábado|domingo),? /i;
const NUMERIC = /^(\d\d?)([/-]|\. ?)(\d\d?)\2(\d{4}|\d\d)(?!\d)/;
const BEFORE_TIME = /^(?:\.?,? (?:at |um |à |- )?|[T:_])/i;
/** `14.05` and `14h05` are times only after a date. */
const LOCAL_TIME = /^(\d\d?)[.:h](\d\d)(?:[.:](\d\d))?(?: Uhr)?$/;
const TIME = /^(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)?(?![\d:])(?: ?([ap])\.?m\b\.?)? ?(.*)$/i;
/** As in `+01:00[Europe/Paris]`, `GMT+0100 (CET)` and `+0000 UTC`. */
const NAME_AFTER_OFFSET = /(?<=[\dZ])(?: ?[[(].*[\])]| [A-Z]+)$/;
/** `date` and asctime put the year last. */
const YEAR_AFTER_TIME = /^([a-z]{3} \d\d?)( \d\d:.*)( \d{4})$/i;
/** Forms that are dates only where the user says so, since they are also numbers or codes. */
const COMPACT = /^(\d{4})(?:-(\d\d)|(\d\d)(\d\d)(?:T?(\d\d)(\d\d)(\d\d)?(Z|[+-]\d{4})?)?)?$/;

/** The layouts that leave no doubt which field is which. */
const SURE_LAYOUTS = [
  '(?<year>\\d{4})(?<mark>[/-]|\\. ?)(?<month>\\d\\d?)\\k<mark>(?<day>\\d\\d?)',
  `${DAY}(?: of | de |[ /-])?${NAME}(?: de |, |[ /-])?${YEAR}`,
  `${NAME}[ /-]${DAY}(?:, ?|[ /-])${YEAR}`,
  `(?<year>\\d{4})[ /-]${NAME}[ /-](?<day>\\d\\d?)`,
  `${NAME}[ /-](?<year>\\d{4})$`,
  '(?<month>\\d\\d?)/(?<year>(?:19|20)\\d\\d)$',
  '(?<year>\\d{4})[年년] ?(?<month>\\d\\d?)[月월] ?(?<day>\\d\\d?)[日일]',
];

let sureLayouts: RegExp[] | undefined;

/** With `isExpected`, `2021`, `2021-01` and `20210130` are dates too. */
export function readLocalDate(text: string, isExpected: boolean): LocalDate | undefined {
  if (text.length > LONGEST || !DATE_START.test(text)) return undefined;
  const iso = readIso(text);
  if (iso) return sure(iso);
  const tidy = normalized(text).replace(WEEKDAY, '').replace(YEAR_AFTER_TIME, '$1$3$2');
  const numeric = NUMERIC.exec(tidy);
  if (numeric) return readNumeric(numeric, tidy.slice(numeric[0].length));
  return sure(readSure(tidy) ?? readTimeAlone(tidy) ?? (isExpected ? readCompact(tidy) : undefined));
}

function sure(instant: Instant | undefined): LocalDate | undefined {
  return instant && { dayFirst: instant, monthFirst: instant, yearFirst: instant };
}

function readNumeric([, first, mark, second, third]: RegExpExecArray, rest: string): LocalDate | undefined {
  const isDotted = mark.startsWith('.');
  const isThreePairs = first.length === 2 && second.length === 2 && third.length === 2;
  const clock = clockAfterDate(rest);
  // 1.2.10 is a version.
  if (!clock || (isDotted && third.length === 2 && !isThreePairs && rest.length < 2)) return undefined;
  const date = {
    dayFirst: onDay(clock, third, +second, +first),
    monthFirst: onDay(clock, third, +first, +second),
    yearFirst: isThreePairs && mark === '-' ? onDay(clock, first, +second, +third) : undefined,
    isDotted,
  };
  return (date.dayFirst ?? date.monthFirst ?? date.yearFirst) && date;
}

function readSure(text: string): Instant | undefined {
  sureLayouts ??= SURE_LAYOUTS.map((layout) => new RegExp(`^${layout}(?!\\d)`, 'i'));
  for (const layout of sureLayouts) {
    const match = layout.exec(text);
    if (!match) continue;
    const { year, name, month = monthOf(name), day = 1 } = match.groups!;
    const clock = month === undefined ? undefined : clockAfterDate(text.slice(match[0].length));
    if (clock) return onDay(clock, year, Number(month), Number(day));
  }
  return undefined;
}

/** A time without a date counts as one of 1970-01-01. `9:00-10:00` is a range, and no time with an offset. */
function readTimeAlone(text: string): Instant | undefined {
  return text.includes('-') ? undefined : clockAt(text)?.instant();
}

function readCompact(text: string): Instant | undefined {
  const match = COMPACT.exec(text);
  if (!match) return undefined;
  const [
    ,
    year,
    monthAlone,
    month = monthAlone ?? '1',
    day = '1',
    hour = '0',
    minute = '00',
    second = '00',
    zone = '',
  ] = match;
  const clock = clockAt(`${hour}:${minute}:${second}${zone}`);
  return clock && onDay(clock, year, +month, +day);
}

function onDay(clock: Clock, year: string, month: number, day: number): Instant | undefined {
  clock.year = year.length > 2 ? +year : +year + (+year < CENTURY_PIVOT ? 2000 : 1900);
  clock.month = month;
  clock.day = day;
  return clock.instant();
}

function clockAfterDate(rest: string): Clock | undefined {
  if (rest === '' || rest === '.') return new Clock();
  const gap = BEFORE_TIME.exec(rest);
  if (!gap) return undefined;
  const time = rest.slice(gap[0].length);
  const local = LOCAL_TIME.exec(time);
  return clockAt(local ? `${local[1]}:${local[2]}:${local[3] ?? '00'}` : time);
}

function clockAt(time: string): Clock | undefined {
  const match = TIME.exec(time);
  if (!match) return undefined;
  const [, hour, minute, second = 0, decimals, half, zoneText] = match;
  const zone = zoneText ? zoneOf(zoneText === 'z' ? 'Z' : zoneText.replace(NAME_AFTER_OFFSET, '')) : 0;
  if (zone === undefined || (half ? +hour > 12 : minute === undefined)) return undefined;
  const clock = new Clock();
  clock.hour = half ? (+hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : +hour;
  clock.minute = Number(minute ?? 0);
  clock.second = Number(second);
  clock.nanos = decimals ? nanosOf(decimals) : 0;
  clock.zone = zone;
  return clock;
}

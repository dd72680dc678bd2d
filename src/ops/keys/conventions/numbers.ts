// Numbers as people type them: `1,234.50`, `1 234,5 €`, `(12)`, `7%`.

/** A text's value under each decimal mark that fits it, as a plain number. */
export interface LocalNumber {
  readonly point?: string;
  readonly comma?: string;
  /** A currency, `%`, a unit of measure, or nothing. */
  readonly unit: string;
}

/** Longer text is not tried, which bounds the work of the expressions below. */
const LONGEST = 200;
/** Turns most text away quickly: four letters in a row, or something between digits that no number has there. */
const HAS_WORD = /[a-zA-Z]{4}|\d[a-df-z/:]\d/;
const CURRENCY_SIGN = '[A-Z]{0,3}\\p{Sc}';
const CURRENCY_NAME =
  'USD|EUR|GBP|JPY|CNY|CHF|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|INR|BRL|MXN|ZAR|RUB|KRW|SGD|HKD|[Kk]r\\.?|Rs\\.?|Fr\\.|zł|Kč|Ft|円|元|원';
const MEASURE = '[kmc]?m|[km]?g|m?[slL]|[kKMGT]i?B|k?Wh?|[kMG]?Hz|[htV]|min|lbs?|oz|mi|ft|px';
/** The dash in `12.-` and `12,-` is no minus sign. */
const NO_CENTS = /(?<=\d)[.,]--?(?=\D*$)/;
const SPACED_GROUPS = "[1-9]\\d{0,2}(?:(?: \\d{3})+|(?:'\\d{3})+)";
const POINT_DIGITS = new RegExp(
  `^(\\d*|[1-9]\\d{0,2}(?:,\\d{3})+|[1-9]\\d?(?:,\\d\\d)+,\\d{3}|${SPACED_GROUPS})(?:\\.(\\d*))?$`,
);
const COMMA_DIGITS = new RegExp(`^(\\d*|[1-9]\\d{0,2}(?:\\.\\d{3})+|${SPACED_GROUPS})(?:,(\\d+))?$`);

let layout: RegExp | undefined;
let measure: RegExp | undefined;

export function readLocalNumber(text: string): LocalNumber | undefined {
  if (text.length > LONGEST || HAS_WORD.test(text)) return undefined;
  layout ??= new RegExp(
    `^([(+-]?) ?(?:(${CURRENCY_SIGN}) ?|(${CURRENCY_NAME}) )?([(+-]?) ?([.,]?\\d(?:[\\d.,' ]*\\d)?\\.?)(?:[eE]([+-]?\\d{1,9}))?` +
      `( ?[)-]|)(?: ?(${CURRENCY_SIGN}|${CURRENCY_NAME}|%|°[CF]?)| (${MEASURE}))?( ?[)-]|)$`,
    'u',
  );
  const match = layout.exec(normalized(text).replace(NO_CENTS, ''));
  if (!match) return undefined;
  const [, outerSign, symbol, name, innerSign, digits, exponent, innerEnd, suffix, unitOfMeasure, outerEnd] = match;
  const signs = outerSign + innerSign + innerEnd.trim() + outerEnd.trim();
  const before = symbol ?? name;
  const after = suffix ?? unitOfMeasure;
  if ((before && after) || !['', '+', '-', '()'].includes(signs)) return undefined;
  const plain = (grammar: RegExp): string | undefined => {
    const parts = grammar.exec(digits);
    // Nobody groups the digits before an exponent.
    if (!parts || (exponent && /\D/.test(parts[1]))) return undefined;
    const sign = signs === '' || signs === '+' ? '' : '-';
    return `${sign}${parts[1].replace(/\D/g, '')}.${parts[2] ?? ''}e${Number(exponent ?? 0) - (after === '%' ? 2 : 0)}`;
  };
  const number = { point: plain(POINT_DIGITS), comma: plain(COMMA_DIGITS), unit: before ?? after ?? '' };
  return number.point || number.comma ? number : undefined;
}

/** Only such text can be a number or a date. Full-width digits count where they open it, as the kernel looks no further. */
export function hasDigit(text: string): boolean {
  return /\d|^\s*[\uff0b\uff0d\uffe5]?[\uff10-\uff19]/.test(text);
}

/** Amounts of money can be ordered whatever their signs. 5 kg and 300 g cannot. */
export function isMeasure(unit: string): boolean {
  return (measure ??= new RegExp(`^(?:${MEASURE}|°[CF]?)$`)).test(unit);
}

/** With single ASCII spaces, and ASCII for typographic and full-width characters. */
export function normalized(text: string): string {
  const trimmed = text.trim();
  if (!/[^ -~]| {2}/.test(trimmed)) return trimmed;
  return trimmed
    .replace(/\s+/g, ' ')
    .replace(/[\u2212\u2013]/g, '-')
    .replaceAll('\u2019', "'")
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0));
}

import { MONTH_NAMES } from '../../time/pattern-letters.js';

/** English, German, French, Spanish, Italian, Portuguese and Dutch, without accents. */
const LANGUAGES = [
  MONTH_NAMES,
  'januar februar marz april mai juni juli august september oktober november dezember',
  'janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre',
  'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre',
  'gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre',
  'janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro',
  'januari februari maart april mei juni juli augustus september oktober november december',
];
const SHORTEST_ABBREVIATION = 3;

let months: Map<string, number> | undefined;

/** The month, from 1, of a name or its abbreviation. */
export function monthOf(name: string): number | undefined {
  months ??= monthsByPrefix();
  const lower = name.toLowerCase();
  return months.get(lower) ?? months.get(lower.normalize('NFD').replace(/[\u0300-\u036f]/g, ''));
}

function monthsByPrefix(): Map<string, number> {
  const byPrefix = new Map([
    ['mrz', 3],
    ['mrt', 3],
  ]);
  for (const language of LANGUAGES) {
    language.split(' ').forEach((name, at) => {
      for (let end = SHORTEST_ABBREVIATION; end <= name.length; end++) byPrefix.set(name.slice(0, end), at + 1);
    });
  }
  // Both juin and juillet start so.
  byPrefix.delete('jui');
  return byPrefix;
}

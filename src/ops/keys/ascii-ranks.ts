// A short cut past the collator, which needs decoded strings. Most texts first differ in an ASCII letter or digit,
// and there a locale's alphabet alone decides, whatever accents and capitals come before or after.

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const DIGITS = '0123456789';

/**
 * Each byte's place in the locale's alphabet, or 0 if it has none of its own. All are 0 in an alphabet that takes
 * some pair of letters for one, such as the Czech ch.
 */
export function asciiRanks(collator: Intl.Collator): Uint8Array {
  const { locale, numeric } = collator.resolvedOptions();
  const { compare } = new Intl.Collator(locale, { sensitivity: 'base' });
  const ranks = new Uint8Array(256);
  const alphabet: string[] = [];
  for (const character of [...LETTERS, ...LETTERS.toUpperCase(), ...(numeric ? '' : DIGITS)].sort(compare)) {
    if (alphabet.length === 0 || compare(alphabet[alphabet.length - 1], character) !== 0) alphabet.push(character);
    ranks[character.charCodeAt(0)] = alphabet.length;
  }
  const words = alphabet.flatMap((first) => [first, ...alphabet.map((second) => first + second)]);
  return words.every((word, at) => at === 0 || compare(words[at - 1], word) < 0) ? ranks : ranks.fill(0);
}

/** The order of two encoded texts that start at `aAt` and `bAt`, or 0 if only the collator can tell. */
export function compareByRanks(
  ranks: Uint8Array,
  a: Uint8Array,
  aAt: number,
  b: Uint8Array,
  bAt: number,
  mask: number,
): number {
  for (let previous = 0; ; aAt++, bAt++) {
    const aByte = a[aAt] ^ mask;
    const bByte = b[bAt] ^ mask;
    if (aByte === bByte) {
      if (aByte === 0) return 0;
    } else {
      // A neighbour beyond ASCII, such as a combining accent, may make another letter of this one.
      const standAlone = (previous | (a[aAt + 1] ^ mask) | (b[bAt + 1] ^ mask)) < 0x80;
      if (!standAlone || ranks[aByte] === 0 || ranks[bByte] === 0) return 0;
      if (ranks[aByte] !== ranks[bByte]) return ranks[aByte] - ranks[bByte];
    }
    previous = aByte;
  }
}

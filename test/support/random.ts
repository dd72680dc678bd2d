/** A seeded source of choices, for inputs that are too large or too many for fast-check. */
export function seededRandom(seed = 1) {
  let state = seed;
  const below = (count: number) => (state = (state * 48271) % 2147483647) % count;
  const pick = <T>(choices: readonly T[]) => choices[below(choices.length)];
  const times = <T>(count: number, make: (index: number) => T) => Array.from({ length: count }, (_, at) => make(at));

  /** One of `seeds` after a few edits, each of which puts a piece, a part of a seed or nothing in place of a few characters. */
  function mutant(seeds: readonly string[], pieces: readonly string[]) {
    let text = pick(seeds);
    for (let edits = 1 + below(3); edits > 0; edits--) {
      const at = below(text.length + 1);
      const inserted = pick(['', pick(pieces), pick(pieces), pick(seeds).slice(below(20)).slice(0, below(12))]);
      text = text.slice(0, at) + inserted + text.slice(at + below(3));
    }
    return text;
  }
  return { below, pick, times, mutant };
}

const LONGEST_COMPARED = 100;

/** The candidate that `name` is most likely a slip for, if any is near enough. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const typed = name.slice(0, LONGEST_COMPARED).toLowerCase();
  let nearest: string | undefined;
  // A name of which no letter is left is no slip.
  let least = Math.min(Math.max(2, typed.length / 2) + 0.5, typed.length);
  for (const candidate of candidates) {
    const distance = editDistance(typed, candidate.slice(0, LONGEST_COMPARED).toLowerCase());
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest;
}

/** Counts insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length];
}

/** Seeded draws (xorshift32), so that every run sorts the same rows. */
export class Random {
  #state = 0x2545f491;

  fraction() {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return (this.#state >>> 0) / 2 ** 32;
  }

  /** An integer, with both ends included. */
  between(low, high) {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  chance(probability) {
    return this.fraction() < probability;
  }

  item(items) {
    return items[this.between(0, items.length - 1)];
  }

  /** Favours the first items, as real vocabularies do. */
  commonItem(items) {
    return items[Math.floor(items.length * this.fraction() ** 2)];
  }

  array(shortest, longest, makeItem) {
    const items = [];
    for (let left = this.between(shortest, longest); left > 0; left--) items.push(makeItem());
    return items;
  }
}

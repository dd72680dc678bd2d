import { MersenneTwister } from './mersenne-twister.js';

const TWO_TO_31 = 2 ** 31;

/** Spark's shuffle, bit for bit. The generator's state carries on from one array to the next. */
export class Shuffler {
  private readonly generator: MersenneTwister;

  /** `seed` is the sum of the user's seed and the partition's index. It wraps around at 64 bits. */
  constructor(seed: bigint) {
    this.generator = new MersenneTwister([seed >> 32n, seed].map((word) => Number(BigInt.asUintN(32, word))));
  }

  /** The elements' positions, in output order. */
  positions(length: number): number[] {
    const slots = new Array<number>(length);
    for (let element = 0; element < length; element++) {
      const slot = this.drawBelow(element + 1);
      if (slot !== element) slots[element] = slots[slot];
      slots[slot] = element;
    }
    return slots;
  }

  private drawBelow(bound: number): number {
    const isPowerOfTwo = (bound & (bound - 1)) === 0;
    for (;;) {
      const bits = this.generator.nextWord() >>> 1;
      if (isPowerOfTwo) return Math.floor((bound * bits) / TWO_TO_31);
      const draw = bits % bound;
      if (bits - draw + bound - 1 < TWO_TO_31) return draw;
    }
  }
}

/** A seed for a shuffle that was given none. */
export function randomSeed(): bigint {
  return BigInt(Math.floor(Math.random() * Number.MAX_SAFE_INTEGER));
}

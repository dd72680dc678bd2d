const WORDS = 624;
const MIDDLE = 397;

/** MT19937 with its standard array initialisation. Seeded output is a promise to users: nothing here may change. */
export class MersenneTwister {
  private readonly state = new Int32Array(WORDS);
  private used = WORDS;

  constructor(key: readonly number[]) {
    const { state } = this;
    const spread = (at: number, factor: number): number => Math.imul(state[at - 1] ^ (state[at - 1] >>> 30), factor);
    state[0] = 19650218;
    for (let at = 1; at < WORDS; at++) state[at] = spread(at, 1812433253) + at;

    let at = 1;
    const mix = (factor: number, addend: number): void => {
      state[at] = (state[at] ^ spread(at, factor)) + addend;
      if (++at < WORDS) return;
      state[0] = state[WORDS - 1];
      at = 1;
    };
    for (let round = 0; round < WORDS; round++) mix(1664525, key[round % key.length] + (round % key.length));
    for (let round = 1; round < WORDS; round++) mix(1566083941, -at);
    state[0] = 0x80000000;
  }

  /** The next 32 bits, unsigned. */
  nextWord(): number {
    if (this.used === WORDS) this.twist();
    let word = this.state[this.used++];
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 0;
  }

  private twist(): void {
    const { state } = this;
    for (let at = 0; at < WORDS; at++) {
      const joined = (state[at] & 0x80000000) | (state[(at + 1) % WORDS] & 0x7fffffff);
      state[at] = state[(at + MIDDLE) % WORDS] ^ (joined >>> 1) ^ (-(joined & 1) & 0x9908b0df);
    }
    this.used = 0;
  }
}

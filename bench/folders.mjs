import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '..');

/** Where npm installs the peers. */
export const PEERS = path.join(ROOT, '.cache/bench/peers');

/** Holds the input and the output while the benchmark runs. */
export const WORK = path.join(ROOT, '.cache/bench/work');

/** Where every tool spills. */
export const TEMP = path.join(WORK, 'temp');

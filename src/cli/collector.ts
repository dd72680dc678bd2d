// V8's flags hold for the whole process, so the command sets these and the library does not.

/** A shorter run would only pay for loading `node:v8`. */
const LARGE_INPUT = 256 * 1024;
/** Larger is hardly faster, and Node 24 would go on to 128 MiB. */
const LARGEST_YOUNG_GENERATION = 16 << 20;

let isSerial = false;
let isCapped = false;

/** Fits the garbage collector to a stream of rows. Called after each block. */
export function tuneCollector(bytesRead: number): void {
  if (bytesRead < LARGE_INPUT) return;
  const v8 = process.getBuiltinModule('node:v8');
  // Rows leave next to nothing alive, so waking other threads would cost more than the collection.
  if (!isSerial) v8.setFlagsFromString('--no-parallel-scavenge');
  isSerial = true;
  if (isCapped) return;
  const young = v8.getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space');
  if (young && young.space_size >= LARGEST_YOUNG_GENERATION) capYoungGeneration();
}

/** Holds it at its present size. Its limit is fixed when Node starts, but its growth is not. */
export function capYoungGeneration(): void {
  isCapped = true;
  process.getBuiltinModule('node:v8').setFlagsFromString('--semi-space-growth-factor=1');
}

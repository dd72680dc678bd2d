import { byteAt, sharedLength, swapBytes } from './bytes';
import { collateKeys } from './host';

let collated = false;

/** Makes JavaScript compare the keys, as locale order needs. */
export function useCollation(): void {
  collated = true;
}

// @inline
export function compareKeys(a: usize, aLength: usize, b: usize, bLength: usize): i32 {
  if (collated) return collateKeys(a, aLength, b, bLength);
  const length = min(aLength, bLength);
  const shared = sharedLength(a, b, length);
  return shared < length ? byteAt(a + shared) - byteAt(b + shared) : <i32>(aLength - bLength);
}

/** The first eight bytes of a key as a number. Where two prefixes differ, they order their keys. */
// @inline
export function prefixOf(key: usize, length: usize): u64 {
  const mask = select<u64>(-1, ((<u64>1) << (length * 8)) - 1, length >= 8);
  return collated ? 0 : swapBytes(load<u64>(key) & mask);
}

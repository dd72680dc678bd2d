// Orders up to 16 items by their leading bits without a branch: an item's place is the number of those below it,
// which a few vector comparisons count. An insertion sort then has next to nothing left to do.
import { ITEM_SIZE, Item, moveItem } from './items';

export const MOST_RANKED = 16;
const INDEX_BITS = 4;
/** What is left of a positive 32-bit score beside the item's index, which keeps ties in their order. */
const LEADING_BITS = 31 - INDEX_BITS;

const scores = memory.data(MOST_RANKED * 4, 16);
const unranked = memory.data(MOST_RANKED * 16, 16);

/** `sharedBits` is the number of leading bits in which all the prefixes agree. */
export function rankItems(items: usize, count: usize, sharedBits: u64): void {
  for (let at: usize = 0; at < <usize>MOST_RANKED * 4; at += 16) v128.store(scores + at, i32x4.splat(i32.MAX_VALUE));
  for (let index: usize = 0; index < count; index++) {
    const item = items + index * ITEM_SIZE;
    const leading = <u32>((changetype<Item>(item).prefix << sharedBits) >> (64 - LEADING_BITS));
    store<u32>(scores + index * 4, (leading << INDEX_BITS) | index);
    moveItem(unranked + index * ITEM_SIZE, item);
  }
  for (let index: usize = 0; index < count; index++) {
    const score = v128.load32_splat(scores + index * 4);
    const below = i8x16.narrow_i16x8_s(eightBelow(score, scores), eightBelow(score, scores + 32));
    moveItem(items + popcnt(i8x16.bitmask(below)) * ITEM_SIZE, unranked + index * ITEM_SIZE);
  }
}

/** For each of the eight scores at `at`, a lane of ones if it is below `score`. */
// @inline
function eightBelow(score: v128, at: usize): v128 {
  return i16x8.narrow_i32x4_s(i32x4.lt_s(v128.load(at), score), i32x4.lt_s(v128.load(at, 16), score));
}

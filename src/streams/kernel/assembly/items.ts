// The things being sorted, whether an array's elements or a block's rows: each has a key and a span of source bytes.
// The sort is a stable merge sort on key prefixes. At the size of a block it stays in cache, its inner loop has no
// branch to mispredict, and unlike a radix sort it also serves locale order.
import { sharedLength } from './bytes';
import { compareKeys, prefixOf } from './compare';
import { MOST_RANKED, rankItems } from './rank';
import { Region } from './region';

/** Stands in `sources`, with its key right behind it. */
@unmanaged
export class Source {
  start: usize;
  end: usize;
  groupLength: usize;
  line: i32;

  @inline get key(): usize {
    return changetype<usize>(this) + offsetof<Source>();
  }
}

@unmanaged
export class Item {
  prefix: u64;
  /** An offset, as `sources` moves when it grows. */
  sourceOffset: usize;
  keyLength: usize;

  @inline get source(): Source {
    return changetype<Source>(sources.start + this.sourceOffset);
  }
}

const ITEM_SIZE: usize = offsetof<Item>();

export const sources = changetype<Region>(memory.data(offsetof<Region>(), 4));
const items = changetype<Region>(memory.data(offsetof<Region>(), 4));
const spare = changetype<Region>(memory.data(offsetof<Region>(), 4));

// @inline
export function clearItems(): void {
  sources.length = items.length = 0;
}

// @inline
export function itemCount(): i32 {
  return <i32>(items.length / ITEM_SIZE);
}

// @inline
export function itemAt(index: i32): Item {
  return changetype<Item>(items.start + index * ITEM_SIZE);
}

/** Makes room for a source and its key. It counts only once `addItem` is called. */
// @inline
export function nextSource(keyCapacity: usize): Source {
  return changetype<Source>(sources.reserve(offsetof<Source>() + keyCapacity));
}

// @inline
export function addItem(source: Source, keyEnd: usize): void {
  const item = changetype<Item>(items.append(ITEM_SIZE));
  item.sourceOffset = sources.length;
  item.keyLength = keyEnd - source.key;
  sources.end = keyEnd;
}

export function compareItems(a: Item, b: Item): i32 {
  return compareKeys(a.source.key, a.keyLength, b.source.key, b.keyLength);
}

/** Keeps the first of each stretch of items whose keys, without the tie-break, are equal. */
export function dropRepeats(): void {
  let kept = min(itemCount(), 1);
  for (let index = 1; index < itemCount(); index++) {
    if (sameGroup(itemAt(kept - 1).source, itemAt(index).source)) continue;
    moveItem(changetype<usize>(itemAt(kept++)), changetype<usize>(itemAt(index)));
  }
  items.length = kept * ITEM_SIZE;
}

export function sameGroup(a: Source, b: Source): bool {
  return compareKeys(a.key, a.groupLength, b.key, b.groupLength) === 0;
}

// @inline
export function sortItems(): void {
  if (itemCount() <= MOST_RANKED) {
    loadPrefixes(0);
    smallSort(items.start, items.length);
  } else {
    loadPrefixes(sharedKeyLength());
    memory.copy(spare.reset(items.length), items.start, items.length);
    mergeSort(items.start, spare.start, items.length);
  }
}

/** What all keys start with tells nothing, so the prefixes are taken behind it. */
function sharedKeyLength(): usize {
  const first = itemAt(0);
  let shared = first.keyLength;
  for (let index = 1; index < itemCount() && shared > 0; index++) {
    shared = sharedLength(first.source.key, itemAt(index).source.key, min(shared, itemAt(index).keyLength));
  }
  return shared;
}

// @inline
function loadPrefixes(skipped: usize): void {
  for (let at = items.start, end = items.end; at < end; at += ITEM_SIZE) {
    const item = changetype<Item>(at);
    item.prefix = prefixOf(item.source.key + skipped, item.keyLength - skipped);
  }
}

// @inline
function moveItem(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
}

// @inline
function isBefore(a: usize, b: usize): bool {
  const aPrefix = changetype<Item>(a).prefix;
  const bPrefix = changetype<Item>(b).prefix;
  if (aPrefix === bPrefix) return compareItems(changetype<Item>(a), changetype<Item>(b)) < 0;
  return aPrefix < bPrefix;
}

function smallSort(start: usize, size: usize): void {
  const end = start + size;
  let differing: u64 = 0;
  for (let at = start; at < end; at += ITEM_SIZE)
    differing |= changetype<Item>(at).prefix ^ changetype<Item>(start).prefix;
  rankItems(start, size / ITEM_SIZE, clz(differing));

  const held = memory.data(16, 16);
  for (let next = start + ITEM_SIZE; next < end; next += ITEM_SIZE) {
    moveItem(held, next);
    let at = next;
    for (; at > start && isBefore(held, at - ITEM_SIZE); at -= ITEM_SIZE) moveItem(at, at - ITEM_SIZE);
    moveItem(at, held);
  }
}

/** Sorts `size` bytes of items at `to`. `from` holds the same items and is used up. */
function mergeSort(to: usize, from: usize, size: usize): void {
  if (size <= ITEM_SIZE * MOST_RANKED) return smallSort(to, size);
  const half = (size / 2) & ~(ITEM_SIZE - 1);
  mergeSort(from, to, half);
  mergeSort(from + half, to + half, size - half);

  const leftEnd = from + half;
  const rightEnd = from + size;
  let left = from;
  let right = leftEnd;
  if (isBefore(right, leftEnd - ITEM_SIZE)) {
    for (; left < leftEnd && right < rightEnd; to += ITEM_SIZE) {
      const rightFirst = <usize>isBefore(right, left);
      moveItem(to, select(right, left, rightFirst));
      right += rightFirst * ITEM_SIZE;
      left += (rightFirst ^ 1) * ITEM_SIZE;
    }
  }
  for (; left < leftEnd; left += ITEM_SIZE, to += ITEM_SIZE) moveItem(to, left);
  for (; right < rightEnd; right += ITEM_SIZE, to += ITEM_SIZE) moveItem(to, right);
}

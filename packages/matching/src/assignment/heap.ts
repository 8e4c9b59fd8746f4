/*
 * A binary min-heap of items by key. It lives in a stretch of two arrays that starts at `base`, so that one pair of
 * arrays can hold a heap for every provider. The caller keeps the size.
 */

/** Adds an item to a heap of `size` items. */
export function heapPush(
  keys: Float64Array,
  items: Int32Array,
  base: number,
  size: number,
  key: number,
  item: number,
): void {
  let at = size;
  while (at > 0) {
    const parent = (at - 1) >> 1;
    if (keys[base + parent] <= key) break;
    keys[base + at] = keys[base + parent];
    items[base + at] = items[base + parent];
    at = parent;
  }
  keys[base + at] = key;
  items[base + at] = item;
}

/** Puts an item in the stead of the least one, in a heap of `size` items. */
export function heapReplaceLeast(
  keys: Float64Array,
  items: Int32Array,
  base: number,
  size: number,
  key: number,
  item: number,
): void {
  let at = 0;
  for (let child = 1; child < size; child = 2 * at + 1) {
    if (child + 1 < size && keys[base + child + 1] < keys[base + child]) child++;
    if (keys[base + child] >= key) break;
    keys[base + at] = keys[base + child];
    items[base + at] = items[base + child];
    at = child;
  }
  keys[base + at] = key;
  items[base + at] = item;
}

const GAPS = [1, 4, 10, 23, 57, 132, 301, 701, 1750, 3937, 8858, 19930, 44842, 100894, 227011, 510774];

/**
 * Sorts the first `count` keys upward in place, and moves `items` along with them. A Shell sort: it allocates
 * nothing, calls no comparator, and is quickest on the nearly sorted lists that the searches give it.
 */
export function sortByKey(keys: Float64Array, items: Int32Array, count: number): void {
  for (let pass = GAPS.length - 1; pass >= 0; pass--) {
    const gap = GAPS[pass];
    for (let i = gap; i < count; i++) {
      const key = keys[i];
      const item = items[i];
      let at = i;
      for (; at >= gap && keys[at - gap] > key; at -= gap) {
        keys[at] = keys[at - gap];
        items[at] = items[at - gap];
      }
      keys[at] = key;
      items[at] = item;
    }
  }
}

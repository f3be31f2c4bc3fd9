import type { int, Ints } from '../runtime/portable.js';

export function isListed(colour: int, sorted: Ints, count: int): boolean {
  let low = 0;
  for (let high = count; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= colour) low = middle;
    else high = middle;
  }
  return count > 0 && sorted[low] === colour;
}

import { wordAt, type Bytes, type int, type Ints } from '../runtime/portable.js';
import { normaliseBlocks } from './mask.twin.js';

/** Makes every cell 0 or 1, the other way round if `invert` is 1, and returns how many are 1. */
export function normaliseMask(mask: Bytes, length: int, invert: int): int {
  let count = normaliseBlocks(mask, length & ~15, invert);
  for (let at = length & ~15; at < length; at++) {
    mask[at] = (mask[at] === 0 ? 0 : 1) ^ invert;
    count += mask[at];
  }
  return count;
}

/** Lists the non-zero cells, passing over empty stretches eight at a time. */
export function listMask(mask: Bytes, length: int, cells: Ints): void {
  for (let start = 0, count = 0; start < length; start += 8) {
    if ((wordAt(mask, start) | wordAt(mask, start + 4)) === 0) continue;
    for (let cell = start; cell < start + 8 && cell < length; cell++) {
      if (mask[cell] === 0) continue;
      cells[count] = cell;
      count++;
    }
  }
}

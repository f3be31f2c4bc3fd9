import { multiply, putWord, wordAt, type Bytes, type int, type Ints } from '../runtime/portable.js';

/** Makes every cell 0 or 1, the other way round if `invert` is 1, and returns how many are 1. */
export function normaliseMask(mask: Bytes, length: int, invert: int): int {
  let count = 0;
  let at = 0;
  for (; at + 4 <= length; at += 4) {
    const word = wordAt(mask, at);
    // Adding 127 to a byte's low seven bits carries into its top bit unless they are all zero.
    const ones = (((((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word) >>> 7) & 0x01010101) ^ (invert * 0x01010101);
    putWord(mask, at, ones);
    count += multiply(ones, 0x01010101) >>> 24;
  }
  for (; at < length; at++) {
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

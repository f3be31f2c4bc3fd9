import type { Bytes, int } from '../runtime/portable.js';

/** `normaliseMask` for a length that is a multiple of 16. */
export function normaliseBlocks(mask: Bytes, length: int, invert: int): int {
  let count = 0;
  for (let at = 0; at < length; at++) count += mask[at] = Number(mask[at] !== 0) ^ invert;
  return count;
}

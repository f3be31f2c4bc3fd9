/** Artwork repeats its colours so much that it pays to label each only once. */
import { multiply, type Bytes, type int, type Ints } from '../runtime/portable.js';

const HASH_BITS = 15;
export const RECENT_LENGTH = 1 << HASH_BITS;

/**
 * Lists the colours as they appear, and gives each pixel its place in the list. `recent` starts as zeros. It may
 * forget a colour, which is then listed again. Returns the list's length.
 */
export function listNovel(pixels: Ints, count: int, recent: Ints, list: Ints, places: Ints): int {
  let listed = 1;
  let place = 0;
  list[0] = pixels[0];
  for (let at = 0; at < count; at++) {
    const colour = pixels[at];
    if (colour !== list[place]) {
      const slot = multiply(colour, -0x61c8864f) >>> (32 - HASH_BITS);
      if (list[recent[slot]] !== colour) {
        recent[slot] = listed;
        list[listed++] = colour;
      }
      place = recent[slot];
    }
    places[at] = place;
  }
  return listed;
}

export function spreadLabels(labels: Bytes, places: Ints, count: int, indices: Bytes): void {
  for (let at = 0; at < count; at++) indices[at] = labels[places[at]];
}

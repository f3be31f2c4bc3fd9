import { max, min, type Bytes, type int, type Ints } from '../../runtime/portable.js';

function tintOf(colour: int): int {
  const red = colour & 255;
  const green = (colour >> 8) & 255;
  const blue = (colour >> 16) & 255;
  return max(red, max(green, blue)) - min(red, min(green, blue));
}

/** A pixel is grey beside an entry that is this many times as far from grey. */
const TIMES: int = 8;

/** `barred` holds the colour of each entry that greys do without, and 0 for the others; `nearest`, each level's entry. */
export function neutraliseGreys(
  pixels: Ints,
  count: int,
  barred: Ints,
  nearest: Bytes,
  indices: Bytes,
): void {
  for (let at = 0; at < count; at++) {
    const colour = pixels[at];
    if (TIMES * tintOf(colour) >= tintOf(barred[indices[at]])) continue;
    indices[at] = nearest[((colour & 255) + 2 * ((colour >> 8) & 255) + ((colour >> 16) & 255) + 2) >> 2];
  }
}

/** How much, and for how long, the parts of a picture stay as they are. Blocks are 4×4 pixels, as the texture's are. */
import { squaredError } from '../reduce/score.kernel.js';
import { abs, lesser, max, min, toFloat } from '../runtime/portable.js';
import type { Bytes, float, int, Ints, Singles } from '../runtime/portable.js';

/**
 * Follows each block one frame further. `likeness` starts at 1 and falls as the block departs from what it is `now`,
 * by half at a mean squared difference of `tolerance`; `life` adds it up over time. Returns how many blocks live on.
 */
export function followBlocks(
  now: Ints,
  later: Ints,
  width: int,
  height: int,
  tolerance: float,
  span: float,
  likeness: Singles,
  life: Singles,
): int {
  let living = 0;
  let block = 0;
  for (let top = 0; top < height; top += 4) {
    for (let left = 0; left < width; left += 4, block++) {
      if (likeness[block] < 0.05) continue;
      let sum = 0.0;
      for (let y = top; y < min(height, top + 4); y++) {
        for (let at = y * width + left + (y & 1); at < y * width + min(width, left + 4); at += 2)
          if (now[at] !== later[at]) sum += squaredError(now[at], later[at]);
      }
      const distance = sum / (24.0 * tolerance);
      likeness[block] = lesser(likeness[block], 1.0 / (1.0 + distance * distance));
      life[block] += span * likeness[block];
      living++;
    }
  }
  return living;
}

function levelsBetween(a: int, b: int): int {
  // Clear, soft and opaque are never near each other.
  if ((a === 0) !== (b === 0) || (a >>> 24 === 255) !== (b >>> 24 === 255)) return 255;
  const redOrGreen = max(abs((a & 255) - (b & 255)), abs(((a >> 8) & 255) - ((b >> 8) & 255)));
  return max(redOrGreen, max(abs(((a >> 16) & 255) - ((b >> 16) & 255)), abs((a >>> 24) - (b >>> 24))));
}

function brightnessOf(colour: int): int {
  return (colour & 255) + ((colour >> 7) & 510) + ((colour >> 16) & 255);
}

/** An even shift of a block is a ghost, where noise of the same size is not. */
const SHIFT_WEIGHT = 4.0;
/** On one flat colour nothing hides what is left over, and drawing it again is cheap. */
export const FLAT_WEIGHT = 16.0;

/**
 * Marks the pixels that may stay as they are shown: each that is within `waver` levels of the colour that it was drawn
 * for, and each block whose mean squared drift, by its importance, is under `tolerance`.
 */
export function holdStill(
  pixels: Ints,
  drawnFor: Ints,
  width: int,
  height: int,
  waver: int,
  tolerance: float,
  importance: Singles,
  held: Bytes,
): void {
  if (waver === 0 && tolerance === 0.0) {
    for (let at = 0; at < width * height; at++) held[at] = pixels[at] === drawnFor[at] ? 1 : 0;
    return;
  }
  let block = 0;
  for (let top = 0; top < height; top += 4) {
    for (let left = 0; left < width; left += 4, block++) {
      const right = min(width, left + 4);
      const bottom = min(height, top + 4);
      let drift = 0;
      let shift = 0;
      let most = 0;
      let unlike = 0;
      for (let y = top; y < bottom; y++) {
        for (let at = y * width + left; at < y * width + right; at++) {
          const levels = pixels[at] === drawnFor[at] ? 0 : levelsBetween(pixels[at], drawnFor[at]);
          held[at] = levels <= waver ? 1 : 0;
          drift += levels * levels;
          most = max(most, levels);
          unlike |= pixels[at] ^ pixels[top * width + left];
          shift += brightnessOf(pixels[at]) - brightnessOf(drawnFor[at]);
        }
      }
      const even = toFloat(shift) / 64.0;
      const weight = unlike === 0 ? FLAT_WEIGHT : 1.0;
      const cost = ((weight * toFloat(drift)) / 16.0 + SHIFT_WEIGHT * even * even) * importance[block];
      if (most <= waver || most > 32 || cost >= tolerance) continue;
      for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) held[y * width + x] = 1;
    }
  }
}

export function errorBetween(a: Ints, b: Ints, count: int): float {
  let sum = 0.0;
  for (let at = 0; at < count; at++) if (a[at] !== b[at]) sum += squaredError(a[at], b[at]);
  return sum;
}

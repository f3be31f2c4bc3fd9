/** The passes over a picture's pixels that come before its histogram. */
import { abs, max, min, toFloat, type int, type Ints, type Singles } from '../runtime/portable.js';

/** The contrast and the grain, in 8-bit levels, at which exposure and smoothness have fallen to a half. */
const HALF_CONTRAST = 5.0;
const HALF_GRAIN = 0.7;

/** From 0 to 1020, over mid-grey. */
function brightness(colour: int): int {
  const opaque = (colour & 255) + ((colour >> 7) & 510) + ((colour >> 16) & 255);
  return 510 + (((opaque - 510) * ((colour >>> 24) + 1)) >> 8);
}

/**
 * For each 4×4 block of a row of blocks, three sums over two of its 2×2 quads, which lie on its diagonal: of
 * brightness, of its square, and of the grain.
 */
export function measureBlocks(pixels: Ints, width: int, height: int, blockRow: int, sums: Ints): void {
  const blocks = (width + 3) >> 2;
  for (let at = 0; at < 3 * blocks; at++) sums[at] = 0;
  for (let offset = 0; offset < 4; offset += 2) {
    const upper = min(height - 1, 4 * blockRow + offset) * width;
    const lower = min(height - 1, 4 * blockRow + offset + 1) * width;
    for (let block = 0; block < blocks; block++) {
      const left = min(width - 1, 4 * block + offset);
      const right = min(width - 1, left + 1);
      const falling = brightness(pixels[upper + left]) + brightness(pixels[lower + right]);
      const rising = brightness(pixels[upper + right]) + brightness(pixels[lower + left]);
      sums[3 * block] += falling + rising;
      sums[3 * block + 1] += (falling + rising) * (falling + rising);
      // The two diagonals agree on any even slope, and along any level or upright edge.
      sums[3 * block + 2] += abs(falling - rising);
    }
  }
}

/** From the sums of three rows of blocks: each block's texture over the 18 quads in and around it. `above` is used up. */
export function finishTextureRow(
  above: Ints,
  level: Ints,
  below: Ints,
  blocks: int,
  exposure: Singles,
  smoothness: Singles,
): void {
  for (let at = 0; at < 3 * blocks; at++) above[at] += level[at] + below[at];
  for (let block = 0; block < blocks; block++) {
    const here = 3 * block;
    const left = max(0, here - 3);
    const right = min(3 * blocks - 3, here + 3);
    const mean = toFloat(above[left] + above[here] + above[right]) * (1.0 / (18.0 * 16.0));
    const meanSquare = toFloat(above[left + 1] + above[here + 1] + above[right + 1]) * (1.0 / (18.0 * 256.0));
    const grain =
      toFloat(above[left + 2] + above[here + 2] + above[right + 2]) * (1.0 / (18.0 * 4.0 * HALF_GRAIN));
    exposure[block] =
      (HALF_CONTRAST * HALF_CONTRAST) / (HALF_CONTRAST * HALF_CONTRAST + meanSquare - mean * mean);
    smoothness[block] = 1.0 / (1.0 + grain * grain);
  }
}

/**
 * Looks at every `stride`-th pixel each way, and lists the visible ones that have only their own colour around them,
 * as pairs of a colour and how many in a row had it. Returns how many numbers it wrote.
 */
export function findFlatPixels(pixels: Ints, width: int, height: int, stride: int, runs: Ints): int {
  let written = 0;
  for (let y = 2; y < height - 2; y += stride) {
    for (let at = y * width + 2, end = (y + 1) * width - 2; at < end; at += stride) {
      const colour = pixels[at];
      const across = (colour ^ pixels[at - 2]) | (colour ^ pixels[at + 1]) | (colour ^ pixels[at + 2]);
      const down =
        (colour ^ pixels[at - 2 * width]) | (colour ^ pixels[at + width]) | (colour ^ pixels[at + 2 * width]);
      if ((across | down) !== 0 || colour >>> 24 === 0) continue;
      if (written === 0 || runs[written - 2] !== colour) {
        runs[written] = colour;
        runs[written + 1] = 0;
        written += 2;
      }
      runs[written - 1] += 1;
    }
  }
  return written;
}

/** 1 if some pixel is fully transparent, else 0. */
export function hasClearPixel(pixels: Ints, count: int): int {
  for (let at = 0; at < count; at++) if (pixels[at] >>> 24 === 0) return 1;
  return 0;
}

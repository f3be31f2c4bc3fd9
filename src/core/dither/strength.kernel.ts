import { isListed } from '../palette/listed.kernel.js';
import {
  putWord,
  toInt,
  type Bytes,
  type float,
  type int,
  type Ints,
  type Singles,
} from '../runtime/portable.js';

/** Gives each block's four pixels a strength between `whereGrainy` and `whereSmooth`, which are in 128ths. */
export function fillStrengths(
  smoothness: Singles,
  blocks: int,
  whereGrainy: float,
  whereSmooth: float,
  strengths: Bytes,
): void {
  for (let block = 0; block < blocks; block++) {
    const strength = toInt(whereGrainy + (whereSmooth - whereGrainy) * smoothness[block] + 0.5);
    putWord(strengths, 4 * block, strength | (strength << 8) | (strength << 16) | (strength << 24));
  }
}

/**
 * Zeroes the strength of a row's pixels that have one of the `steady` colours. A lone one, unlike all four of its
 * neighbours, is a chance match inside a photo or a gradient, and is dithered as they are.
 */
export function steadyRow(
  pixels: Ints,
  width: int,
  y: int,
  total: int,
  steady: Ints,
  count: int,
  strengths: Bytes,
): void {
  const row = y * width;
  for (let start = 0, end = 0; start < width; start = end) {
    const at = row + start;
    const colour = pixels[at];
    while (end < width && pixels[row + end] === colour) end++;
    const alone =
      end - start === 1 &&
      (y === 0 || pixels[at - width] !== colour) &&
      (at + width >= total || pixels[at + width] !== colour);
    if (!alone && isListed(colour, steady, count)) for (let x = start; x < end; x++) strengths[x] = 0;
  }
}

/** What is done to a row before and after its entries are chosen. */
import { max, min, multiply, type Bytes, type int, type Ints } from '../../runtime/portable.js';

function brightness(colour: int): int {
  return (3 * (colour & 255) + 12 * ((colour >> 8) & 255) + ((colour >> 16) & 255)) >> 4;
}

/**
 * Zeroes the strength at the smoothed edges of text and lines: at pixels with a rise of `edge` levels about them that starts from
 * one of the `count` colours of `grounds`. Dots there would only fray the outline.
 */
export function sharpenEdges(
  pixels: Ints,
  width: int,
  height: int,
  y: int,
  grounds: Ints,
  count: int,
  edge: int,
  strengths: Bytes,
): void {
  const top = max(0, y - 1) * width;
  const bottom = min(height - 1, y + 1) * width;
  // The last column that holds a ground.
  let grounded = -3;
  for (let x = -1; x < width; x++) {
    const next = min(width - 1, x + 1);
    for (let row = top; row <= bottom; row += width)
      if (isGround(pixels[row + next], grounds, count)) grounded = next;
    if (x < 0 || grounded < x - 1 || isGround(pixels[y * width + x], grounds, count)) continue;
    let darkest = 255;
    let lightest = 0;
    for (let row = top; row <= bottom; row += width) {
      for (let at = row + max(0, x - 1); at <= row + next; at++) {
        darkest = min(darkest, brightness(pixels[at]));
        lightest = max(lightest, brightness(pixels[at]));
      }
    }
    if (lightest - darkest >= edge) strengths[x] = 0;
  }
}

function isGround(colour: int, grounds: Ints, count: int): boolean {
  for (let at = 0; at < count; at++) if (grounds[at] === colour) return true;
  return false;
}

/** From 0 to 254. Roberts's R2 sequence is evenly spread, and falls in with no dither's pattern. */
function thresholdAt(x: int, y: int): int {
  return (255 * ((multiply(x, 49472) + multiply(y, 37345)) & 65535)) >> 16;
}

/**
 * Turns the mixer's entries into the palette's. A pixel that is not opaque keeps the index that it has if `keeps` is 1;
 * otherwise, if there is a `clear` entry, it takes that where its threshold reaches its alpha.
 */
export function finishRow(
  pixels: Ints,
  width: int,
  y: int,
  chosen: Bytes,
  labels: Bytes,
  keeps: int,
  clear: int,
  indices: Bytes,
): void {
  for (let x = 0; x < width; x++) {
    const alpha = pixels[x] >>> 24;
    if (alpha === 255) indices[x] = labels[chosen[x]];
    else if (keeps === 0) indices[x] = clear >= 0 && thresholdAt(x, y) >= alpha ? clear : labels[chosen[x]];
  }
}

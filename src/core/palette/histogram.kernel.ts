/** The loops of histogram.ts. A bin is five sums: its weight, and its weighted position along each axis. */
import {
  leadingZeros,
  max,
  min,
  multiply,
  quotient,
  toInt,
  type Doubles,
  type float,
  type int,
  type Ints,
  type Shorts,
  type Singles,
} from '../runtime/portable.js';
import { addPoint } from './sums.kernel.js';

/** The weight that a pixel keeps in the busiest texture. */
const WEIGHT_FLOOR = 0.3;

/** The regions of colour space whose popularity is tempered are 2⁶ wide. */
const REGION_BITS = 6;

/** An edge's alpha changes by more than this over three pixels, and a shadow's by less. */
const SHADOW_STEP = 36;

function isInShadow(pixels: Ints, at: int, width: int): boolean {
  const alpha = pixels[at] >>> 24;
  if (alpha === 255 || at < 3 * width) return false;
  const left = pixels[at - 3] >>> 24;
  const above = pixels[at - 3 * width] >>> 24;
  return min(left, above) > 0 && max(alpha, max(left, above)) - min(alpha, min(left, above)) < SHADOW_STEP;
}

/**
 * Takes one visible pixel at random from each `stretch` of pixels between `first` and `end`, and weighs
 * it by its block's exposure unless `blocksAcross` is 0. Returns how many it took.
 */
export function samplePixels(
  pixels: Ints,
  width: int,
  first: int,
  end: int,
  stretch: int,
  exposure: Singles,
  blocksAcross: int,
  shadowWeight: float,
  colours: Ints,
  weights: Doubles,
): int {
  let count = 0;
  let y = quotient(first, width);
  for (let start = first; start < end; start += stretch) {
    const mixed = multiply(start, -0x61c8864f);
    const chance = multiply(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 17;
    const at = min(end - 1, start + ((chance * stretch) >> 15));
    while (at >= (y + 1) * width) y++;
    colours[count] = pixels[at];
    weights[count] = 1.0;
    if (blocksAcross > 0) {
      const exposed = exposure[(y >> 2) * blocksAcross + ((at - y * width) >> 2)];
      weights[count] =
        WEIGHT_FLOOR + exposed + (isInShadow(pixels, at, width) ? shadowWeight * exposed : 0.0);
    }
    if (pixels[at] >>> 24 !== 0) count++;
  }
  return count;
}

/** The opaque points, with w = 0, have boxes of their own. */
function boxKey(points: Shorts, at: int, bits: int): int {
  const w = (points[4 * at + 3] + (1 << bits) - 1) >> bits;
  return (
    (points[4 * at] >> bits) |
    ((points[4 * at + 1] >> bits) << 8) |
    ((points[4 * at + 2] >> bits) << 16) |
    (w << 24)
  );
}

/** Where a key is, or would go, in a table of `mask` + 1 pairs of a key and a number. 0 marks a free pair. */
function slotOf(table: Ints, mask: int, key: int): int {
  let slot = multiply(key, -0x61c8864f) >>> leadingZeros(mask);
  while (table[2 * slot + 1] !== 0 && table[2 * slot] !== key) slot = (slot + 1) & mask;
  table[2 * slot] = key;
  return 2 * slot + 1;
}

/** Adds points to the bins: one a colour if `boxBits` is 0, else one a box. Returns the new number of bins. */
export function addToBins(
  colours: Ints,
  points: Shorts,
  weights: Doubles,
  count: int,
  boxBits: int,
  table: Ints,
  mask: int,
  sums: Doubles,
  bins: int,
): int {
  for (let at = 0; at < count; at++) {
    const slot = slotOf(table, mask, boxBits === 0 ? colours[at] : boxKey(points, at, boxBits));
    if (table[slot] === 0) {
      for (let k = 0; k < 5; k++) sums[5 * bins + k] = 0;
      table[slot] = ++bins;
    }
    addPoint(sums, 5 * (table[slot] - 1), points, at, weights[at]);
  }
  return bins;
}

/** Turns bins into weighted points, the opaque ones first. Returns how many are opaque. */
export function finishBins(sums: Doubles, bins: int, points: Shorts, weights: Doubles): int {
  let opaque = 0;
  for (let bin = 0, translucent = bins; bin < bins; bin++) {
    const at = sums[5 * bin + 4] === 0 ? opaque++ : --translucent;
    const share = 1.0 / sums[5 * bin];
    weights[at] = sums[5 * bin];
    for (let axis = 0; axis < 4; axis++)
      points[4 * at + axis] = toInt(sums[5 * bin + 1 + axis] * share + 0.5);
  }
  return opaque;
}

/**
 * Makes each region of colour space count as its weight to the power 11/16, which protects small vivid areas from
 * large dull ones. `table` must be all zeros, and `totals` is room to work in.
 */
export function temperPopularity(
  points: Shorts,
  weights: Doubles,
  count: int,
  table: Ints,
  mask: int,
  totals: Doubles,
): void {
  let regions = 0;
  for (let at = 0; at < count; at++) {
    const slot = slotOf(table, mask, boxKey(points, at, REGION_BITS));
    if (table[slot] === 0) {
      regions++;
      table[slot] = regions;
      totals[regions] = 0;
    }
    totals[table[slot]] += weights[at];
  }
  for (let region = 1; region <= regions; region++) {
    const fourthRoot = Math.sqrt(Math.sqrt(totals[region]));
    totals[region] = 1.0 / (fourthRoot * Math.sqrt(Math.sqrt(fourthRoot)));
  }
  for (let at = 0; at < count; at++)
    weights[at] *= totals[table[slotOf(table, mask, boxKey(points, at, REGION_BITS))]];
}

/**
 * The two scans, over keys: a cell's cost times a power of two, plus its label. So the least key is the nearest site
 * with the lowest label. The keys lie in a grid with a margin of Infinity, which no step reaches across.
 */
import {
  lesser,
  quotient,
  toFloat,
  toInt,
  type Bytes,
  type Doubles,
  type float,
  type int,
  type Ints,
} from '../../../runtime/portable.js';
import { plantInBulk, readInBulk, relaxInBulk } from './scan.twin.js';

// Where a forward scan finds the sites. With FROM_KEYS it goes on from the last scan.
export const FROM_LABELS: int = 0;
export const FROM_MASK: int = 1;
export const FROM_KEYS: int = 2;

/** `axes` holds the first cell's place among the keys, and then each axis's side and stride there. */
function rowStart(axes: Ints, dimensions: int, row: int): int {
  let start = axes[0];
  for (let axis = 1, rest = row; axis < dimensions; axis++) {
    const above = quotient(rest, axes[2 * axis + 1]);
    start += (rest - above * axes[2 * axis + 1]) * axes[2 * axis + 2];
    rest = above;
  }
  return start;
}

/** `offsets` and `weights` are the steps to earlier rows, and `along` weighs the step within the row. */
function relaxRow(
  keys: Doubles,
  start: int,
  width: int,
  direction: int,
  offsets: Ints,
  weights: Doubles,
  steps: int,
  along: float,
): void {
  for (
    let done = relaxInBulk(keys, start, width, direction, offsets, weights, steps, along);
    done < width;
    done++
  ) {
    const cell = direction > 0 ? start + done : start + width - 1 - done;
    let least = lesser(keys[cell], keys[cell - direction] + along);
    for (let step = 0; step < steps; step++)
      least = lesser(least, keys[cell + direction * offsets[step]] + weights[step]);
    keys[cell] = least;
  }
}

/** For the rows `first` to `end`. */
export function scanForward(
  keys: Doubles,
  axes: Ints,
  dimensions: int,
  first: int,
  end: int,
  offsets: Ints,
  weights: Doubles,
  steps: int,
  along: float,
  labels: Ints,
  mask: Bytes,
  source: int,
): void {
  const width = axes[1];
  let margin = first > 0 ? rowStart(axes, dimensions, first - 1) + width : 0;
  for (let row = first; row < end; row++) {
    const start = rowStart(axes, dimensions, row);
    for (; margin < start; margin++) keys[margin] = Infinity;
    margin += width;
    let x = source === FROM_MASK ? plantInBulk(mask, row * width, width, keys, start) : 0;
    for (; x < width && source !== FROM_KEYS; x++) {
      const cell = row * width + x;
      const label = source === FROM_LABELS ? labels[cell] : mask[cell] !== 0 ? cell : -1;
      keys[start + x] = label < 0 ? Infinity : toFloat(label);
    }
    relaxRow(keys, start, width, 1, offsets, weights, steps, along);
  }
}

/** Leaves the labels of the rows `first` to `end`. `unit` is the power of two. */
export function scanBackward(
  keys: Doubles,
  axes: Ints,
  dimensions: int,
  first: int,
  end: int,
  offsets: Ints,
  weights: Doubles,
  steps: int,
  along: float,
  labels: Ints,
  unit: float,
): void {
  const width = axes[1];
  for (let row = end - 1; row >= first; row--) {
    const start = rowStart(axes, dimensions, row);
    relaxRow(keys, start, width, -1, offsets, weights, steps, along);
    for (let x = readInBulk(keys, start, width, unit, labels, row * width); x < width; x++)
      labels[row * width + x] = toInt(keys[start + x] - unit * Math.floor(keys[start + x] / unit));
  }
}

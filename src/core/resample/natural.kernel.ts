/**
 * The loops of natural.ts.
 *
 * `sums` holds a weight and then the weighted values for each node of a binary tree over each row of a band: node n
 * covers 2n and 2n + 1, and the cells are the nodes from the row's width on. So a wide ball costs few writes a row,
 * and nothing is ever subtracted, so a huge value leaves no trace beyond its own balls.
 */
import {
  greater,
  lesser,
  max,
  multiply,
  quotient,
  toFloat,
  toInt,
  type Doubles,
  type float,
  type int,
  type Ints,
} from '../runtime/portable.js';

// `geometry` holds these for each axis in turn.
const CELLS = 0;
const ORIGIN = 3;
const SPACING = 6;
const PARTS = 9;

// `level` holds the sources' stride along each axis, and then these.
const LEAST_RADIUS = 3;
const END_RADIUS = 4;
/** What a source weighs, and the first layer of sources that `labels` holds. */
const WEIGHT = 5;
const FIRST_LAYER = 6;

/** A cell at the very edge of a ball is outside it, so that a cell with a sample on its centre gets just that. */
const INSIDE = 1.0 - 1e-9;

/** The first cell beyond a position that is counted in cells, kept between two limits. */
function cellAbove(position: float, low: int, high: int): int {
  return toInt(lesser(toFloat(high), greater(toFloat(low), Math.floor(position) + 1.0)));
}

/** Where a source lies, counted in cells from the first one's centre. */
function placeOf(geometry: Doubles, axis: int, source: int): float {
  return (toFloat(source) + 0.5) / geometry[PARTS + axis] - 0.5;
}

function scatterBall(
  geometry: Doubles,
  x: float,
  y: float,
  z: float,
  squaredRadius: float,
  first: int,
  end: int,
  shares: Doubles,
  lanes: int,
  sums: Doubles,
): void {
  const width = toInt(geometry[CELLS]);
  const height = toInt(geometry[CELLS + 1]);
  const perX = 1.0 / geometry[SPACING];
  const reach = Math.sqrt(squaredRadius) / geometry[SPACING + 2];
  for (
    let layer = cellAbove(z - reach, first, end), stop = cellAbove(z + reach, first, end);
    layer < stop;
    layer++
  ) {
    const gapZ = (toFloat(layer) - z) * geometry[SPACING + 2];
    const inLayer = greater(0.0, squaredRadius - gapZ * gapZ);
    const reachY = Math.sqrt(inLayer) / geometry[SPACING + 1];
    for (
      let row = cellAbove(y - reachY, 0, height), endRow = cellAbove(y + reachY, 0, height);
      row < endRow;
      row++
    ) {
      const gapY = (toFloat(row) - y) * geometry[SPACING + 1];
      const half = Math.sqrt(greater(0.0, inLayer - gapY * gapY)) * perX;
      const start = ((layer - first) * height + row) * 2 * width;
      let from = width + cellAbove(x - half, 0, width);
      for (let to = width + cellAbove(x + half, 0, width); from < to; from = (from + 1) >> 1, to >>= 1) {
        for (let k = 0; k < lanes && (from & 1) === 1; k++) sums[(start + from) * lanes + k] += shares[k];
        for (let k = 0; k < lanes && (to & 1) === 1; k++) sums[(start + to - 1) * lanes + k] += shares[k];
      }
    }
  }
}

/** One place in a block of `stride`, chosen by some bits of a hash. */
function jitter(start: int, stride: int, bits: int): int {
  return start + (((bits & 1023) * stride) >> 10);
}

/**
 * Scatters one level's sources to the layers from `first` to `end`: one from each block, if its radius belongs to
 * the level. `shares` is room for one cell's sums.
 */
export function scatterLevel(
  geometry: Doubles,
  level: Doubles,
  labels: Ints,
  coordinates: Doubles,
  values: Doubles,
  channels: int,
  first: int,
  end: int,
  shares: Doubles,
  sums: Doubles,
): void {
  const width = toInt(geometry[CELLS] * geometry[PARTS]);
  const height = toInt(geometry[CELLS + 1] * geometry[PARTS + 1]);
  const depth = toInt(geometry[CELLS + 2] * geometry[PARTS + 2]);
  const strideX = toInt(level[0]);
  const strideY = toInt(level[1]);
  const strideZ = toInt(level[2]);
  const least = level[LEAST_RADIUS] * level[LEAST_RADIUS];
  const most = level[END_RADIUS] * level[END_RADIUS];
  const halo = level[END_RADIUS] / geometry[SPACING + 2];
  const low = cellAbove((toFloat(first) - halo) * geometry[PARTS + 2] - 1.0, 0, depth);
  const high = cellAbove((toFloat(end) + halo) * geometry[PARTS + 2], 0, depth);
  const firstLayer = toInt(level[FIRST_LAYER]);
  shares[0] = level[WEIGHT];

  for (let blockZ = quotient(low, strideZ) * strideZ; blockZ < high; blockZ += strideZ) {
    for (let blockY = 0; blockY < height; blockY += strideY) {
      for (let blockX = 0; blockX < width; blockX += strideX) {
        const mixed = multiply((blockZ * height + blockY) * width + blockX, -0x61c8864f);
        const bits = multiply(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 2;
        const sourceX = jitter(blockX, strideX, bits >> 20);
        const sourceY = jitter(blockY, strideY, bits);
        const sourceZ = jitter(blockZ, strideZ, bits >> 10);
        if (sourceX >= width || sourceY >= height || sourceZ < low || sourceZ >= high) continue;

        const label = labels[((sourceZ - firstLayer) * height + sourceY) * width + sourceX];
        const site = label * 3;
        const x = placeOf(geometry, 0, sourceX);
        const y = placeOf(geometry, 1, sourceY);
        const z = placeOf(geometry, 2, sourceZ);
        const gapX = geometry[ORIGIN] + x * geometry[SPACING] - coordinates[site];
        const gapY = geometry[ORIGIN + 1] + y * geometry[SPACING + 1] - coordinates[site + 1];
        const gapZ = geometry[ORIGIN + 2] + z * geometry[SPACING + 2] - coordinates[site + 2];
        const squaredRadius = gapX * gapX + gapY * gapY + gapZ * gapZ;
        const away = greater(toFloat(first) - z, z - toFloat(end - 1)) * geometry[SPACING + 2];
        if (squaredRadius < least || squaredRadius >= most || (away > 0 && away * away >= squaredRadius))
          continue;

        for (let k = 0; k < channels; k++) shares[1 + k] = shares[0] * values[label * channels + k];
        scatterBall(geometry, x, y, z, squaredRadius * INSIDE, first, end, shares, channels + 1, sums);
      }
    }
  }
}

/** Hands each row's sums down to its cells, and divides. A cell that no ball reached takes its nearest sample. */
export function finishBand(
  sums: Doubles,
  rows: int,
  width: int,
  nearest: Ints,
  values: Doubles,
  channels: int,
  ranges: Doubles,
  output: Doubles,
): void {
  const lanes = channels + 1;
  for (let row = 0; row < rows; row++) {
    const start = row * 2 * width;
    for (let node = 2; node < 2 * width; node++)
      for (let k = 0; k < lanes; k++)
        sums[(start + node) * lanes + k] += sums[(start + (node >> 1)) * lanes + k];
    for (let k = 0; k < channels; k++) {
      for (let x = 0, at = (start + width) * lanes; x < width; x++, at += lanes) {
        const weight = sums[at];
        const sum = sums[at + 1 + k];
        const label = nearest[row * width + x];
        const mean =
          weight === 0
            ? values[max(0, label) * channels + k]
            : lesser(ranges[2 * k + 1], greater(ranges[2 * k], sum / weight)) + 0.0;
        output[(row * width + x) * channels + k] = label < 0 ? NaN : mean;
      }
    }
  }
}

/** The loops that turn labels into values. A cell without an answer gets NaN. */
import { toFloat, type Doubles, type float, type int, type Ints } from '../runtime/portable.js';

export function copyNearest(labels: Ints, cells: int, values: Doubles, channels: int, output: Doubles): void {
  for (let cell = 0; cell < cells; cell++) {
    const label = labels[cell];
    for (let k = 0; k < channels; k++)
      output[cell * channels + k] = label < 0 ? NaN : values[label * channels + k];
  }
}

/**
 * One row of cells, each the mean of its `parts`^d labels in a finer grid. `labels` starts at the row's first part;
 * the parts of a cell lie `lineStride` apart along y and, if `depth` is above 1, `layerStride` apart along z.
 */
export function averageRow(
  labels: Ints,
  width: int,
  parts: int,
  depth: int,
  lineStride: int,
  layerStride: int,
  values: Doubles,
  channels: int,
  output: Doubles,
): void {
  for (let x = 0; x < width; x++) {
    for (let k = 0; k < channels; k++) {
      // Summed about the first value, so that a cell within one Voronoi cell gets exactly that value.
      let base: float = NaN;
      let sum = 0.0;
      let count = 0;
      for (let z = 0; z < depth; z++) {
        for (let y = 0; y < parts; y++) {
          for (let at = z * layerStride + y * lineStride + x * parts, end = at + parts; at < end; at++) {
            if (labels[at] < 0) continue;
            if (count++ === 0) base = values[labels[at] * channels + k];
            sum += values[labels[at] * channels + k] - base;
          }
        }
      }
      output[x * channels + k] = count === 0 ? NaN : base + sum / toFloat(count);
    }
  }
}

/**
 * Turns each cell's `order` distances into inverse squares, in place. They are relative to the nearest, so that none
 * overflows, and samples on the very centre share all of the weight.
 */
export function squareNearness(distances: Doubles, cells: int, order: int): void {
  for (let start = 0; start < cells * order; start += order) {
    const least = distances[start];
    for (let at = start; at < start + order; at++) {
      const nearness = distances[at] === 0 ? 1.0 : least / distances[at];
      distances[at] = nearness * nearness;
    }
  }
}

export function weighNeighbours(
  labels: Ints,
  weights: Doubles,
  cells: int,
  order: int,
  values: Doubles,
  channels: int,
  output: Doubles,
): void {
  for (let cell = 0; cell < cells; cell++) {
    const start = cell * order;
    for (let k = 0; k < channels; k++) {
      const base: float = labels[start] < 0 ? NaN : values[labels[start] * channels + k];
      let total = 0.0;
      let sum = 0.0;
      for (let at = start; at < start + order && labels[at] >= 0; at++) {
        total += weights[at];
        sum += weights[at] * (values[labels[at] * channels + k] - base);
      }
      output[cell * channels + k] = labels[start] < 0 ? NaN : base + sum / total;
    }
  }
}

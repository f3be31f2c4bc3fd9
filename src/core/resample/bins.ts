/** The methods that take the samples in each cell. This is labelling the other way round, which on a grid is a division. */
import { cellCount } from '../label/grid.js';
import { roundingOf } from './extent.js';
import type { Frame } from './frame.js';
import type { Samples } from './samples.js';
import { STATISTICS, type StatisticName } from './statistics.js';

/** Each sample's cell, or −1 outside the bounds. A sample on a wall, but for rounding, goes to the upper cell or the last. */
export function cellsOfSamples({ count, coords }: Samples, { size, bounds }: Frame): Int32Array {
  const cells = new Int32Array(count);
  for (let axis = size.length - 1; axis >= 0; axis--) {
    const [low, high, side] = [bounds[2 * axis], bounds[2 * axis + 1], size[axis]];
    const slack = Math.min(roundingOf([low, high]), (1e-6 * (high - low)) / side);
    for (let sample = 0; sample < count; sample++) {
      const position = coords[sample * size.length + axis];
      const index = Math.min(side - 1, Math.floor(((position - low + slack) * side) / (high - low)));
      cells[sample] =
        cells[sample] < 0 || index < 0 || position > high + slack ? -1 : cells[sample] * side + index;
    }
  }
  return cells;
}

/** Adds to `output` the samples in each cell, or their summed values, for each unit of its area or volume. */
export function addDensity(
  { values, channels }: Samples,
  cells: Int32Array,
  { size, bounds }: Frame,
  output: Float64Array,
): void {
  for (let sample = 0; sample < cells.length; sample++) {
    for (let k = 0; k < channels && cells[sample] >= 0; k++)
      output[cells[sample] * channels + k] += values ? values[sample * channels + k] : 1;
  }
  const cellArea = cellCount(size.map((side, axis) => (bounds[2 * axis + 1] - bounds[2 * axis]) / side));
  for (let at = 0; at < output.length; at++) output[at] /= cellArea;
}

/** A cell without samples gets NaN. */
export function summariseCells(
  { values = new Float64Array(0), channels }: Samples,
  cells: Int32Array,
  statistic: StatisticName,
  output: Float64Array,
): void {
  // A counting sort by cell, after which each cell's samples end where `ends` says.
  const ends = new Int32Array(output.length / channels + 1);
  let most = 0;
  for (let sample = 0; sample < cells.length; sample++)
    if (cells[sample] >= 0) most = Math.max(most, ++ends[cells[sample] + 1]);
  for (let cell = 1; cell < ends.length; cell++) ends[cell] += ends[cell - 1];
  const members = new Int32Array(cells.length);
  for (let sample = 0; sample < cells.length; sample++)
    if (cells[sample] >= 0) members[ends[cells[sample]]++] = sample;

  const room = new Float64Array(most);
  const summarise = STATISTICS[statistic];
  for (let cell = 0, start = 0; cell < ends.length - 1; start = ends[cell++]) {
    const count = ends[cell] - start;
    for (let k = 0; k < channels; k++) {
      for (let at = 0; at < count; at++) room[at] = values[members[start + at] * channels + k];
      output[cell * channels + k] = count > 0 ? summarise(room, count) : NaN;
    }
  }
}

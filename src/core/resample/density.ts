import { cellCount } from '../label/grid.js';
import type { Samples } from './options.js';

/**
 * Adds to `output` the samples in each cell, or their summed values, for each unit of its area or volume. This is
 * labelling the other way round, the nearest cell to each sample, which on a grid is a division. A sample on a wall
 * goes to the upper cell, or to the last. Returns how many lie outside the bounds.
 */
export function binSamples(
  { count, coords, values, channels }: Samples,
  size: readonly number[],
  bounds: readonly number[],
  output: Float64Array,
): number {
  let outside = 0;
  for (let sample = 0; sample < count; sample++) {
    let cell = 0;
    for (let axis = size.length - 1; axis >= 0 && cell >= 0; axis--) {
      const position = coords[sample * size.length + axis];
      const low = bounds[2 * axis];
      const high = bounds[2 * axis + 1];
      const index = Math.min(size[axis] - 1, Math.floor(((position - low) * size[axis]) / (high - low)));
      cell = position < low || position > high ? -1 : cell * size[axis] + index;
    }
    if (cell < 0) outside++;
    else
      for (let k = 0; k < channels; k++)
        output[cell * channels + k] += values ? values[sample * channels + k] : 1;
  }
  const cellArea = cellCount(size.map((side, axis) => (bounds[2 * axis + 1] - bounds[2 * axis]) / side));
  for (let at = 0; at < output.length; at++) output[at] /= cellArea;
  return outside;
}

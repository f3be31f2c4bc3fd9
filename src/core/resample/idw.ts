/** Inverse distance weighting (Shepard, 1968) over each cell's nearest few samples. */
import { distanceReader, type Labelled } from '../label/distances.js';
import { NO_SITE } from '../label/problem.js';
import { chunkRange, type Task } from '../runtime/task.js';
import type { ResampleSettings } from './options.js';
import { layerCells, layersFor, slabOf, type Filler, type Sampled } from './sampled.js';

interface Input {
  labelled: Labelled;
  power: number;
  values: Float64Array;
  channels: number;
  output: Float64Array;
}

const CELLS_PER_CHUNK = 4096;

export const idwTask: Task<Input> = {
  name: 'idw',
  prepare({ labelled, power, values, channels, output }: Input): (chunk: number) => void {
    const { labels, order } = labelled;
    const read = distanceReader(labelled);
    const distances = new Float64Array(CELLS_PER_CHUNK * order);

    function blend(cell: number, from: number): void {
      const best = labels[cell * order];
      const at = cell * channels;
      let total = 0;
      for (let k = 0; k < channels; k++) output[at + k] = 0;
      for (let rank = 0; rank < order && labels[cell * order + rank] !== NO_SITE; rank++) {
        // Relative to the nearest, so that no weight overflows, and samples on the very centre share all of it.
        const nearness = distances[from + rank] === 0 ? 1 : distances[from] / distances[from + rank];
        const weight = power === 2 ? nearness * nearness : nearness ** power;
        const sample = labels[cell * order + rank] * channels;
        total += weight;
        for (let k = 0; k < channels; k++)
          output[at + k] += weight * (values[sample + k] - values[best * channels + k]);
      }
      for (let k = 0; k < channels; k++)
        output[at + k] = best === NO_SITE ? NaN : values[best * channels + k] + output[at + k] / total;
    }

    return (chunk: number): void => {
      const [first, end] = chunkRange(chunk, CELLS_PER_CHUNK, labels.length / order);
      read(first * order, distances.subarray(0, (end - first) * order));
      for (let cell = first; cell < end; cell++) blend(cell, (cell - first) * order);
    };
  },
};

export async function idw(sampled: Sampled, { neighbors, power }: ResampleSettings): Promise<Filler> {
  const { job, grid, values, channels, count } = sampled;
  const order = Math.min(neighbors, count);
  const layers = layersFor(grid, order + 2 * channels);
  const labels = job.allocate(Int32Array, layers * layerCells(grid) * order);
  return {
    layers,
    async fill(first, end, output, until): Promise<void> {
      const labelled = await sampled.label(slabOf(grid, first, end), labels, until, { order });
      await job.run(
        idwTask,
        { labelled, power, values, channels, output },
        Math.ceil(labelled.labels.length / order / CELLS_PER_CHUNK),
      );
    },
  };
}

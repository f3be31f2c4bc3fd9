/**
 * The methods that take each cell's nearest few samples: inverse distance weighting (Shepard, 1968) and, for the holes
 * of a grid, which have no samples of their own, the statistics.
 */
import { distanceReader, type Labelled } from '../label/distances.js';
import { gaugeLength } from '../label/gauge.js';
import { NO_SITE } from '../label/problem.js';
import { chunkRange, type Task, type Thread } from '../runtime/task.js';
import * as blendLoops from './blend.kernel.js';
import type { ResampleSettings } from './options.js';
import { layerCells, layersFor, slabOf, type Filler, type Sampled } from './sampled.js';
import { isStatistic, STATISTICS, type StatisticName } from './statistics.js';

interface Input {
  labelled: Labelled;
  power: number;
  statistic: StatisticName | undefined;
  values: Float64Array;
  channels: number;
  scratch: { weights: Float64Array; room: Float64Array }[];
  output: Float64Array;
}

type Blend = (first: number, end: number) => void;

const cellsPerChunk = (order: number): number => Math.ceil(2 ** 15 / order);

function weighing(input: Input, { loops, index }: Thread): Blend {
  const { labelled, power, values, channels, output } = input;
  const { labels, order } = labelled;
  const { weights, room } = input.scratch[index];
  const read = distanceReader(labelled, { loops, room });
  const { squareNearness, weighNeighbours } = loops(blendLoops);
  return (first, end) => {
    const [cells, length] = [end - first, (end - first) * order];
    read(first * order, weights.subarray(0, length));
    squareNearness(weights, cells, order);
    for (let at = 0; power !== 2 && at < length; at++) weights[at] **= power / 2;
    const own = labels.subarray(first * order);
    weighNeighbours(own, weights, cells, order, values, channels, output.subarray(first * channels));
  };
}

function summarising({ labelled, values, channels, output }: Input, statistic: StatisticName): Blend {
  const { labels, order } = labelled;
  const room = new Float64Array(order);
  return (first, end) => {
    for (let cell = first; cell < end; cell++) {
      for (let k = 0; k < channels; k++) {
        let count = 0;
        for (; count < order && labels[cell * order + count] !== NO_SITE; count++)
          room[count] = values[labels[cell * order + count] * channels + k];
        output[cell * channels + k] = count > 0 ? STATISTICS[statistic](room, count) : NaN;
      }
    }
  };
}

export const neighboursTask: Task<Input> = {
  name: 'neighbours',
  prepare(input: Input, thread: Thread): (chunk: number) => void {
    const { labels, order } = input.labelled;
    const blend = input.statistic ? summarising(input, input.statistic) : weighing(input, thread);
    return (chunk: number): void => blend(...chunkRange(chunk, cellsPerChunk(order), labels.length / order));
  },
};

export async function fromNeighbours(
  sampled: Sampled,
  { method, neighbors, power }: ResampleSettings,
): Promise<Filler> {
  const { job, grid, values, channels, count, wanted } = sampled;
  const order = Math.min(neighbors, count);
  const layers = layersFor(grid, order + 2 * channels);
  const labels = job.allocate(Int32Array, layers * layerCells(grid) * order);
  const statistic = isStatistic(method) ? method : undefined;
  const scratch = job.perThread(() => ({
    weights: job.allocate(Float64Array, cellsPerChunk(order) * order),
    room: job.allocate(Float64Array, gaugeLength(grid.size.length)),
  }));
  return {
    layers,
    async fill(first, end, output, until): Promise<void> {
      const within = wanted?.subarray(first * layerCells(grid), end * layerCells(grid));
      const labelled = await sampled.label(slabOf(grid, first, end), labels, until, { order, within });
      await job.run(
        neighboursTask,
        { labelled, power, statistic, values, channels, scratch, output },
        Math.ceil(labelled.labels.length / order / cellsPerChunk(order)),
      );
    },
  };
}

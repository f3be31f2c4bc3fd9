/** Takes the answer away from cells outside the subset, and from sites beyond the greatest distance. */
import type { Job } from '../runtime/job.js';
import { chunkRange, type Task } from '../runtime/task.js';
import { distanceReader, type Labelled } from './distances.js';
import { NO_SITE } from './problem.js';

interface Input extends Labelled {
  within: Uint8Array | undefined;
  maxDistance: number;
}

const cellsPerChunk = (order: number): number => Math.ceil(2 ** 16 / order);

export const blankTask: Task<Input> = {
  name: 'blank',
  prepare(input: Input): (chunk: number) => void {
    const { labels, order, within, maxDistance } = input;
    const read = distanceReader(input);
    const room = new Float64Array(cellsPerChunk(order) * order);
    return (chunk: number): void => {
      const [first, end] = chunkRange(chunk, cellsPerChunk(order), labels.length / order);
      for (let cell = first; within && cell < end; cell++) {
        for (let rank = 0; rank < order && within[cell] === 0; rank++) labels[cell * order + rank] = NO_SITE;
      }
      if (maxDistance === Infinity) return;
      const distances = room.subarray(0, (end - first) * order);
      read(first * order, distances);
      for (let at = 0; at < distances.length; at++)
        if (Math.abs(distances[at]) > maxDistance) labels[first * order + at] = NO_SITE;
    };
  },
};

export async function blankCells(job: Job, input: Input): Promise<void> {
  if (!input.within && input.maxDistance === Infinity) return;
  await job.run(blankTask, input, Math.ceil(input.labels.length / input.order / cellsPerChunk(input.order)));
}

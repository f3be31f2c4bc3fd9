/** Distances without their labels, measured on all threads. */
import type { Job } from '../runtime/job.js';
import type { Pool } from '../runtime/pool.js';
import { chunkRange, type Task, type Thread } from '../runtime/task.js';
import { distanceReader, type Labelled } from './distances.js';
import { cellCount, wholeSpacing } from './grid.js';
import { labelInJob } from './label.js';
import { resolveLabelOptions, type LabelInput, type LabelOptions } from './options.js';
import type { Address } from '../runtime/machine.js';

export interface DistanceOptions extends LabelOptions {
  /** Round the distances to float32, which halves the memory to be filled. */
  float32?: boolean;
}

/** The exports of distances.simd.ts. */
interface Kernels {
  measureMaskRow(
    labels: Address,
    width: number,
    y: number,
    across: number,
    down: number,
    distances: Address,
    float32: number,
  ): void;
}

type Distances = Float32Array | Float64Array;

const rowsPerChunk = ({ grid, order }: Labelled): number => Math.ceil(2 ** 16 / grid.size[0] / order);
const rowCount = ({ grid }: Labelled): number => cellCount(grid.size) / grid.size[0];

/** Float32 distances may take the place of their labels. */
function rowMeasurer(labelled: Labelled, distances: Distances, thread: Thread): (row: number) => void {
  const kernels = thread.kernels<Kernels>();
  const { grid, labels, order, metric, coordinates, periods } = labelled;
  const length = grid.size[0] * order;
  const isPlainMask = !coordinates && order === 1 && grid.size.length === 2 && !periods.some(Boolean);
  if (kernels && isPlainMask && metric.family === 'l2' && wholeSpacing(grid)) {
    const [across, down] = grid.spacing;
    const bytes = distances.BYTES_PER_ELEMENT;
    return (row) =>
      kernels.measureMaskRow(
        labels.byteOffset + 4 * row * length,
        length,
        row,
        across,
        down,
        distances.byteOffset + bytes * row * length,
        Number(bytes === 4),
      );
  }
  const read = distanceReader(labelled);
  const exact = new Float64Array(length);
  return (row: number): void => {
    read(row * length, exact);
    distances.set(exact, row * length);
  };
}

export const distanceTask: Task<{ labelled: Labelled; distances: Distances }> = {
  name: 'distances',
  prepare({ labelled, distances }, thread: Thread): (chunk: number) => void {
    const measure = rowMeasurer(labelled, distances, thread);
    return (chunk: number): void => {
      const [first, end] = chunkRange(chunk, rowsPerChunk(labelled), rowCount(labelled));
      for (let row = first; row < end; row++) measure(row);
    };
  },
};

export async function transformDistances(
  pool: Pool,
  request: LabelInput & DistanceOptions,
): Promise<Distances> {
  const settings = resolveLabelOptions(request);
  const length = cellCount(settings.grid.size) * settings.order;
  return pool.run(request, async (job: Job): Promise<Distances> => {
    const reserved = job.reserve<Distances>(request.float32 ? Float32Array : Float64Array, length);
    const { labelled } = await labelInJob(job, request, settings, {
      resultBytes: length * (request.float32 ? 4 : 16),
      until: 0.8,
    });
    const { labels } = labelled;
    const distances = request.float32
      ? new Float32Array(labels.buffer, labels.byteOffset, length)
      : job.allocate(Float64Array, length);
    await job.run(
      distanceTask,
      { labelled, distances },
      Math.ceil(rowCount(labelled) / rowsPerChunk(labelled)),
      { until: 0.95 },
    );
    reserved().set(distances);
    return reserved();
  });
}

/** Distances without their labels, measured on all threads. */
import type { ArrayType } from '../runtime/arena.js';
import type { Job } from '../runtime/job.js';
import type { Pool } from '../runtime/pool.js';
import { chunkRange, type Task, type Thread } from '../runtime/task.js';
import { distanceReader, type Labelled } from './distances.js';
import { cellCount } from './grid.js';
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
    distances: Address,
    float32: number,
    row: number,
    width: number,
    height: number,
    ...originAndSpacing: number[]
  ): void;
}

type Distances = Float32Array | Float64Array;

/** The distances of as many rows as `distances` holds. Float32 ones may take the place of their labels. */
interface Input {
  labelled: Labelled;
  firstRow: number;
  distances: Distances;
}

const CHUNK_CELLS = 2 ** 16;
/** A slab's chunks: enough to keep the threads busy. */
const SLAB_CHUNKS = 32;

const rowLength = ({ grid, order }: Labelled): number => grid.size[0] * order;
const rowsPerChunk = (labelled: Labelled): number => Math.ceil(CHUNK_CELLS / rowLength(labelled));

/** Its rows count from the input's first. */
function rowMeasurer({ labelled, firstRow, distances }: Input, thread: Thread): (row: number) => void {
  const kernels = thread.kernels<Kernels>();
  const { grid, labels, order, metric, coordinates, periods } = labelled;
  const length = rowLength(labelled);
  const isPlainMask = !coordinates && order === 1 && grid.size.length <= 3 && !periods.some(Boolean);
  if (kernels && isPlainMask && metric.family === 'l2') {
    const placement = [grid.origin, grid.spacing].flatMap((values) => [...values, 0, 0].slice(0, 3));
    const bytes = distances.BYTES_PER_ELEMENT;
    return (row) =>
      kernels.measureMaskRow(
        labels.byteOffset + 4 * (firstRow + row) * length,
        distances.byteOffset + bytes * row * length,
        Number(bytes === 4),
        firstRow + row,
        length,
        grid.size[1] ?? 1,
        ...placement,
      );
  }
  const read = distanceReader(labelled);
  const exact = new Float64Array(length);
  return (row: number): void => {
    read((firstRow + row) * length, exact);
    distances.set(exact, row * length);
  };
}

export const distanceTask: Task<Input> = {
  name: 'distances',
  prepare(input: Input, thread: Thread): (chunk: number) => void {
    const measure = rowMeasurer(input, thread);
    const rows = input.distances.length / rowLength(input.labelled);
    return (chunk: number): void => {
      const [first, end] = chunkRange(chunk, rowsPerChunk(input.labelled), rows);
      for (let row = first; row < end; row++) measure(row);
    };
  },
};

function measureRows(job: Job, input: Input, until?: number): Promise<void> {
  const rows = input.distances.length / rowLength(input.labelled);
  return job.run(distanceTask, input, Math.ceil(rows / rowsPerChunk(input.labelled)), { until });
}

/** All the distances of labels in the arena, in slabs of whole rows. A slab is overwritten by the next. */
export async function* distanceSlabs<Slab extends Distances>(
  job: Job,
  labelled: Labelled,
  type: ArrayType<Slab>,
): AsyncGenerator<Slab> {
  const { length } = labelled.labels;
  const room = job.allocate(
    type,
    Math.min(length, SLAB_CHUNKS * rowsPerChunk(labelled) * rowLength(labelled)),
  );
  for (let first = 0; first < length; first += room.length) {
    const distances = room.subarray(0, length - first) as Slab;
    await measureRows(job, { labelled, firstRow: first / rowLength(labelled), distances });
    yield distances;
  }
}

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
    await measureRows(job, { labelled, firstRow: 0, distances }, 0.95);
    reserved().set(distances);
    return reserved();
  });
}

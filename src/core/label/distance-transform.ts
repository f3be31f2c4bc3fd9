/** Distances without their labels, measured on all threads. */
import type { ArrayType } from '../runtime/arena.js';
import type { Job } from '../runtime/job.js';
import type { Pool } from '../runtime/pool.js';
import { chunkRange, type Task, type Thread } from '../runtime/task.js';
import { distanceReader, type Labelled } from './distances.js';
import * as distanceLoops from './distances.kernel.js';
import { gaugeLength } from './gauge.js';
import { cellCount } from './grid.js';
import { labelInJob } from './label.js';
import { resolveLabelOptions, type LabelInput, type LabelOptions } from './options.js';

export interface DistanceOptions extends LabelOptions {
  /** Round the distances to float32, which halves the memory to be filled. */
  float32?: boolean;
}

type Distances = Float32Array | Float64Array;

/** As many distances as `distances` holds, from the label at `first`. */
interface Input {
  labelled: Labelled;
  first: number;
  distances: Distances;
  scratch: { room: Float64Array; exact: Float64Array }[];
}

const chunkLength = ({ order }: Labelled): number => order * Math.ceil(2 ** 14 / order);
/** Enough to keep the threads busy, and few enough to stay in the processor's cache. */
const SLAB_LENGTH = 2 ** 19;

export const distanceTask: Task<Input> = {
  name: 'distances',
  prepare({ labelled, first, distances, scratch }: Input, { loops, index }: Thread): (chunk: number) => void {
    const { room, exact } = scratch[index];
    const read = distanceReader(labelled, { loops, room });
    return (chunk: number): void => {
      const [from, to] = chunkRange(chunk, chunkLength(labelled), distances.length);
      if (distances instanceof Float64Array) {
        read(first + from, distances.subarray(from, to));
        return;
      }
      read(first + from, exact.subarray(0, to - from));
      loops(distanceLoops).narrow(exact, to - from, distances, from);
    };
  },
};

/**
 * All the distances of labels in the arena, in slabs of whole rows. A slab lasts until the one after the next is asked
 * for. The job's progress goes to `until`.
 */
export async function* distanceSlabs<Slab extends Distances>(
  job: Job,
  labelled: Labelled,
  type: ArrayType<Slab>,
  until: number = job.fractionDone,
): AsyncGenerator<Slab> {
  const { length } = labelled.labels;
  const row = labelled.grid.size[0] * labelled.order;
  const slabLength = Math.min(length, row * Math.ceil(SLAB_LENGTH / row));
  const rooms = [slabLength, Math.min(slabLength, length - slabLength)].map((room) =>
    job.allocate(type, room),
  );
  const scratch = job.perThread(() => ({
    room: job.allocate(Float64Array, gaugeLength(labelled.dimensions)),
    exact: job.allocate(Float64Array, chunkLength(labelled)),
  }));
  const from = job.fractionDone;
  for (let first = 0; first < length; first += slabLength) {
    const distances = rooms[(first / slabLength) % 2].subarray(0, length - first) as Slab;
    const chunks = Math.ceil(distances.length / chunkLength(labelled));
    await job.run(distanceTask, { labelled, first, distances, scratch }, chunks, {
      until: from + ((until - from) * (first + distances.length)) / length,
    });
    yield distances;
  }
}

export async function transformDistances(
  pool: Pool,
  request: LabelInput & DistanceOptions,
): Promise<Distances> {
  const settings = resolveLabelOptions(request);
  const length = cellCount(settings.grid.size) * settings.order;
  const type = request.float32 ? Float32Array : Float64Array;
  return pool.run(request, async (job: Job): Promise<Distances> => {
    const reserved = job.reserve<Distances>(type, length);
    const { labelled } = await labelInJob(job, request, settings, {
      resultBytes: length * type.BYTES_PER_ELEMENT,
      until: 0.8,
    });
    const result = reserved();
    // Only this thread can write to the result. It copies each slab while the workers start on the next.
    let copy: (() => void) | undefined;
    let copied = 0;
    for await (const slab of distanceSlabs<Distances>(job, labelled, type, 0.95)) {
      copy?.();
      copy = job.meanwhile((): void => {
        result.set(slab, copied);
        copied += slab.length;
      });
    }
    copy?.();
    return result;
  });
}

/** Distances are written a slab at a time, so that all of them need never be in the arena. */
import type { ArrayType } from '../runtime/arena.js';
import type { Job } from '../runtime/job.js';

export type Distances = Float32Array | Float64Array;

/** Fills a slab with the distances from the one at `first`, and takes the job's progress to `until`. */
export type SlabWriter = (first: number, slab: Distances, until: number) => Promise<void>;

export interface SlabSource {
  readonly length: number;
  /** A slab is a whole number of rows of this length. */
  readonly row: number;
  readonly write: SlabWriter;
}

/** Enough to keep the threads busy, and few enough to stay in the processor's cache. */
const SLAB_LENGTH = 2 ** 19;

/** A slab lasts until the one after the next is asked for. The job's progress goes to `until`. */
export async function* slabsOf<Slab extends Distances>(
  job: Job,
  { length, row, write }: SlabSource,
  type: ArrayType<Slab>,
  until: number,
): AsyncGenerator<Slab> {
  const slabLength = Math.min(length, row * Math.ceil(SLAB_LENGTH / row));
  const rooms = [slabLength, Math.min(slabLength, length - slabLength)].map((room) =>
    job.allocate(type, room),
  );
  const from = job.fractionDone;
  for (let first = 0; first < length; first += slabLength) {
    const slab = rooms[(first / slabLength) % 2].subarray(0, length - first) as Slab;
    await write(first, slab, from + ((until - from) * (first + slab.length)) / length);
    yield slab;
  }
}

/** Only the caller's thread can write to a result. It copies each slab while the workers start on the next. */
export async function copySlabs(job: Job, slabs: AsyncIterable<Distances>, result: Distances): Promise<void> {
  let copy: (() => void) | undefined;
  let copied = 0;
  for await (const slab of slabs) {
    copy?.();
    copy = job.meanwhile((): void => {
      result.set(slab, copied);
      copied += slab.length;
    });
  }
  copy?.();
}

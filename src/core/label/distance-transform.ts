/** Distances without their labels, measured on all threads. */
import type { ArrayType } from '../runtime/arena.js';
import type { Job } from '../runtime/job.js';
import type { Pool } from '../runtime/pool.js';
import { chunkRange, type Task, type Thread } from '../runtime/task.js';
import { checkCapacity } from './capacity.js';
import { costCount, planCosts, sweepCosts } from './costs/cost-transform.js';
import { distanceReader, type Labelled } from './distances.js';
import * as distanceLoops from './distances.kernel.js';
import { gaugeLength } from './gauge.js';
import { cellCount } from './grid.js';
import { labelInJob } from './label.js';
import { resolveLabelOptions, type LabelInput, type LabelOptions, type LabelSettings } from './options.js';
import { problemOf } from './problem-of.js';
import { copySlabs, slabsOf, type Distances, type SlabSource, type SlabWriter } from './slabs.js';

export interface DistanceOptions extends LabelOptions {
  /** Round the distances to float32, which halves the memory to be filled. */
  float32?: boolean;
}

/** As many distances as `distances` holds, from the label at `first`. */
interface Input {
  labelled: Labelled;
  first: number;
  distances: Distances;
  scratch: { room: Float64Array; exact: Float64Array }[];
}

const chunkLength = ({ order }: Labelled): number => order * Math.ceil(2 ** 14 / order);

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

function measuring(job: Job, labelled: Labelled): SlabSource {
  const scratch = job.perThread(() => ({
    room: job.allocate(Float64Array, gaugeLength(labelled.dimensions)),
    exact: job.allocate(Float64Array, chunkLength(labelled)),
  }));
  return {
    length: labelled.labels.length,
    row: labelled.grid.size[0] * labelled.order,
    write(first: number, distances: Distances, until: number): Promise<void> {
      const chunks = Math.ceil(distances.length / chunkLength(labelled));
      return job.run(distanceTask, { labelled, first, distances, scratch }, chunks, { until });
    },
  };
}

/**
 * All the distances of labels in the arena, in slabs of whole rows. A slab lasts until the one after the next is asked
 * for. The job's progress goes to `until`.
 */
export function distanceSlabs<Slab extends Distances>(
  job: Job,
  labelled: Labelled,
  type: ArrayType<Slab>,
  until: number = job.fractionDone,
): AsyncGenerator<Slab> {
  return slabsOf(job, measuring(job, labelled), type, until);
}

/** Does all that comes before the distances themselves: by costs alone where it can, and otherwise by labels. */
async function sourceOf(
  job: Job,
  request: LabelInput & LabelOptions,
  settings: LabelSettings,
  resultBytes: number,
): Promise<SlabSource> {
  const plan = planCosts(job, request, settings);
  if (!plan)
    return measuring(job, (await labelInJob(job, request, settings, { resultBytes, until: 0.8 })).labelled);
  const { size } = settings.grid;
  const length = cellCount(size);
  checkCapacity(
    size,
    { working: length * (request.signed ? 5 : 1) + 4 * costCount(plan), result: resultBytes },
    job.machineBytes,
  );
  const { sites, siteCount, objects } = problemOf(job, request, settings);
  const isOneObject = siteCount === length && objects?.every((object) => object === objects[0]);
  const write: SlabWriter =
    siteCount > 0 && !isOneObject
      ? await sweepCosts(job, plan, { mask: sites as Uint8Array, objects }, 0.5)
      : async (_, slab) => void slab.fill(Infinity);
  return { length, row: plan.sides[0], write };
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
    const source = await sourceOf(job, request, settings, length * type.BYTES_PER_ELEMENT);
    const result = reserved();
    await job.fetchReserved();
    await copySlabs(job, slabsOf<Distances>(job, source, type, 0.95), result);
    return result;
  });
}

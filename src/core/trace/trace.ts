/** Samples of a scene, and the densely sampled picture to hold their resampling against. */
import { checkChoice, checkInteger, refuse } from '../check.js';
import { checkCapacity } from '../label/capacity.js';
import { checkSize } from '../label/options.js';
import type { Job, JobOptions } from '../runtime/job.js';
import type { Pool } from '../runtime/pool.js';
import { chunkRange, type Task } from '../runtime/task.js';
import { seededRandom } from '../random.js';
import type { Field } from '../resample/resample.js';
import { Refinement } from './adaptive.js';
import { snapToRim } from './rim.js';
import { SCENE_NAMES, SCENES, type SceneName } from './scenes.js';
import { cameraOn } from './tracer.js';

export const SAMPLER_NAMES = ['adaptive', 'jittered', 'random'] as const;
export type SamplerName = (typeof SAMPLER_NAMES)[number];

const MAX_SAMPLES = 50_000_000;

export interface View {
  readonly scene: SceneName;
  readonly size: readonly number[];
}

/** x and y in pixels; red, green and blue as radiance. */
export interface Traced {
  readonly coords: Float64Array;
  readonly values: Float64Array;
}

export interface TraceOptions extends View, JobOptions {
  readonly samples: number;
  readonly sampler: SamplerName;
  /** Shown the samples so far, after each round. They must not be kept. */
  readonly onRound?: (traced: Traced) => void;
}

const SAMPLES_PER_CHUNK = 2048;

export const sampleTask: Task<View & Traced> = {
  name: 'trace-samples',
  prepare({ scene, size, coords, values }): (chunk: number) => void {
    const look = cameraOn(SCENES[scene], size);
    return (chunk: number): void => {
      const [first, end] = chunkRange(chunk, SAMPLES_PER_CHUNK, coords.length / 2);
      for (let sample = first; sample < end; sample++) {
        const { x: red, y: green, z: blue } = look(coords[2 * sample], coords[2 * sample + 1]);
        values[3 * sample] = red;
        values[3 * sample + 1] = green;
        values[3 * sample + 2] = blue;
      }
    };
  },
};

/** One row a chunk. Each pixel is the mean of `parts`² jittered samples. */
export const referenceTask: Task<View & { parts: number; values: Float64Array }> = {
  name: 'trace-reference',
  prepare({ scene, size, parts, values }): (row: number) => void {
    const look = cameraOn(SCENES[scene], size);
    const share = 1 / (parts * parts);
    return (y: number): void => {
      const random = seededRandom(y);
      for (let x = 0, at = 3 * y * size[0]; x < size[0]; x++, at += 3) {
        values.fill(0, at, at + 3);
        for (let part = 0; part < parts * parts; part++) {
          const light = look(
            x + ((part % parts) + random()) / parts,
            y + (Math.floor(part / parts) + random()) / parts,
          );
          values[at] += share * light.x;
          values[at + 1] += share * light.y;
          values[at + 2] += share * light.z;
        }
      }
    };
  },
};

function checkView({ scene, size }: View): View {
  if (checkSize(size).length !== 2) refuse('size', 'a width and a height', size.join('x'));
  return { scene: checkChoice('scene', scene, SCENE_NAMES), size };
}

/** One sample in each cell of rows that are as near to square cells as the count allows. */
function placeJittered([width, height]: readonly number[], coords: Float64Array): void {
  const random = seededRandom(1);
  const count = coords.length / 2;
  const rows = Math.min(count, Math.max(1, Math.round(Math.sqrt((count * height) / width))));
  for (let row = 0, at = 0; row < rows; row++) {
    const columns = Math.floor(((row + 1) * count) / rows) - Math.floor((row * count) / rows);
    for (let column = 0; column < columns; column++) {
      coords[at++] = ((column + random()) * width) / columns;
      coords[at++] = ((row + random()) * height) / rows;
    }
  }
}

/** Returns a function that places some more samples, and says how many there then are. */
function samplerFor(name: SamplerName, size: readonly number[], { coords, values }: Traced): () => number {
  if (name === 'adaptive') {
    const refinement = new Refinement(size, coords, values);
    return (): number => (refinement.addRound(), refinement.count);
  }
  if (name === 'jittered') placeJittered(size, coords);
  else
    for (let at = 0, random = seededRandom(1); at < coords.length; at++) coords[at] = random() * size[at % 2];
  snapToRim(size, coords);
  const total = coords.length / 2;
  let count = 0;
  return (): number => (count = Math.min(total, count + Math.ceil(total / 8)));
}

export function traceSamples(pool: Pool, options: TraceOptions): Promise<Traced> {
  const view = checkView(options);
  const total = checkInteger('samples', options.samples, 1, MAX_SAMPLES);
  const sampler = checkChoice('sampler', options.sampler, SAMPLER_NAMES);
  return pool.run(options, async (job: Job): Promise<Traced> => {
    const coords = job.allocate(Float64Array, 2 * total);
    const values = job.allocate(Float64Array, 3 * total);
    const between = (first: number, end: number): Traced => ({
      coords: coords.subarray(2 * first, 2 * end),
      values: values.subarray(3 * first, 3 * end),
    });
    const placeMore = samplerFor(sampler, view.size, { coords, values });
    for (let done = 0, placed: number; done < total; done = placed) {
      placed = placeMore();
      await job.run(
        sampleTask,
        { ...view, ...between(done, placed) },
        Math.ceil((placed - done) / SAMPLES_PER_CHUNK),
        { until: placed / total },
      );
      options.onRound?.(between(0, placed));
    }
    return { coords: coords.slice(), values: values.slice() };
  });
}

export function traceReference(pool: Pool, options: View & JobOptions, parts: number = 6): Promise<Field> {
  const view = checkView(options);
  const [width, height] = view.size;
  checkCapacity(view.size, { working: 24 * width * height, result: 24 * width * height }, pool.host.memory);
  return pool.run(options, async (job: Job): Promise<Field> => {
    const values = job.allocate(Float64Array, 3 * width * height);
    await job.run(referenceTask, { ...view, parts, values }, height, { until: 1 });
    return {
      size: view.size,
      channels: 3,
      values: values.slice(),
      bounds: [0, width, 0, height],
      yAxis: 'down',
    };
  });
}

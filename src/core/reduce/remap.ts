/** Gives every pixel its palette entry, in strips that threads can take in any order. */
import { toPoints, type Lattice } from '../colour/lattice.js';
import {
  allocateDiffuser,
  createDiffuser,
  type DiffuserMemory,
  type DiffuserSetting,
} from '../dither/diffuser.js';
import type { DitherTarget, Row, RowDiffuser } from '../dither/floyd-steinberg.js';
import { hullProjector } from '../dither/hull.js';
import { fillStrengths, type StrengthMap } from '../dither/strength.js';
import { rowOf, STRIP_ROWS } from '../dither/strip.js';
import { DITHERERS } from '../dither/table.js';
import { alphaOf, type PackedImage } from '../image.js';
import { createLocator, LATTICE_SIDE, type Locator } from '../label/lattice.js';
import type { Metric } from '../metric/metric.js';
import { paletteSites } from '../palette/sites.js';
import type { Job } from '../runtime/job.js';
import { chunkRange, type Task, type Thread } from '../runtime/task.js';
import { searchMethodNamed } from './algorithms.js';
import { labelPresentColours } from './present-colours.js';
import * as scoreLoops from './score.kernel.js';

export interface Mapping {
  readonly lattice: Lattice;
  readonly metric: Metric;
  readonly algorithm: string;
  readonly cubeBits: number;
  /** Absent for no dithering. */
  readonly dither: StrengthMap | undefined;
}

export interface Remapped {
  /** How many pixels have each entry. */
  readonly counts: Uint32Array;
  readonly squaredError: number;
}

interface Scratch extends DiffuserMemory {
  /** The ditherer's own. */
  memory: unknown;
  counts: Int32Array;
}

interface Input extends Mapping, DiffuserSetting {
  image: PackedImage;
  colours: Int32Array;
  /** The labels of the opaque colours, if they were worked out beforehand. */
  cube: Uint8Array | undefined;
  scratch: Scratch[];
  indices: Uint8Array;
  stripErrors: Float64Array;
}

function lookUpInCube(cube: Uint8Array, { clearEntry }: DitherTarget, translucent: Locator): RowDiffuser {
  const point = new Float64Array(4);
  return ({ pixels, points, labels }: Row): void => {
    for (let x = 0; x < pixels.length; x++) {
      const alpha = alphaOf(pixels[x]);
      if (alpha === 255) labels[x] = cube[pixels[x] & 0xffffff];
      else if (alpha === 0 && clearEntry >= 0) labels[x] = clearEntry;
      else {
        point.set(points.subarray(4 * x, 4 * x + 4));
        labels[x] = translucent(point);
      }
    }
  };
}

function chooseDiffuser(input: Input, thread: Thread): RowDiffuser {
  const { metric, algorithm, forTranslucent, cube, cubeStep, scratch } = input;
  const method = searchMethodNamed(algorithm);
  if (cube) return lookUpInCube(cube, input, createLocator(method, forTranslucent, metric, cubeStep));
  return createDiffuser(method, input, scratch[thread.index], thread);
}

export const remapTask: Task<Input> = {
  name: 'remap',
  prepare(input: Input, thread: Thread): (strip: number) => void {
    const { image, lattice, dither, colours, indices, stripErrors, points: sites } = input;
    const { width, height, pixels } = image;
    const { memory, counts } = input.scratch[thread.index];
    const project = dither?.mayOverreach ? hullProjector(input.forOpaque) : undefined;

    function load(y: number, points: Int16Array, strengths: Uint8Array): void {
      toPoints(lattice, rowOf(pixels, width, y), points, thread);
      project?.(points, width);
      if (dither) fillStrengths(thread.loops, dither, image, y, strengths);
    }
    const tools = { image, thread, sites, indices, diffuse: chooseDiffuser(input, thread), load };
    const mapRows = DITHERERS[dither?.name ?? 'none'].prepare(tools, memory);

    return (strip: number): void => {
      const [first, end] = chunkRange(strip, STRIP_ROWS, height);
      mapRows(first, end);
      const from = first * width;
      stripErrors[strip] = thread
        .loops(scoreLoops)
        .scoreRow(pixels.subarray(from), indices.subarray(from), (end - first) * width, colours, counts);
    };
  },
};

/** Fills `indices`, which is in the arena. */
export async function remap(
  job: Job,
  image: PackedImage,
  palette: readonly number[],
  mapping: Mapping,
  indices: Uint8Array,
  until: number,
): Promise<Remapped> {
  const { width, height } = image;
  const { lattice, metric, algorithm, cubeBits, dither } = mapping;
  const colours = job.share(Int32Array, palette);
  const points = job.allocate(Int16Array, 4 * colours.length);
  toPoints(lattice, colours, points, job.thread);
  const sites = paletteSites(job, points);

  const { traversal } = searchMethodNamed(algorithm);
  const cube =
    traversal && !dither && cubeBits === 8
      ? await labelPresentColours(job, image, {
          lattice,
          sites: sites.forOpaque,
          metric,
          algorithm,
          traversal,
        })
      : undefined;
  const scratch = job.perThread((): Scratch => ({
    memory: DITHERERS[dither?.name ?? 'none'].allocate(job, width, colours.length),
    ...allocateDiffuser(job),
    counts: job.allocate(Int32Array, colours.length).fill(0),
  }));
  const stripErrors = job.allocate(Float64Array, Math.ceil(height / STRIP_ROWS));
  const target = {
    points,
    clearEntry: palette.findIndex((colour) => alphaOf(colour) === 0),
    cubeStep: LATTICE_SIDE >> cubeBits,
    slack: dither?.mayOverreach ? LATTICE_SIDE / 2 : 0,
    // Smaller boxes have shorter lists, but a small picture does not repay making so many.
    cellBits: image.pixels.length < 1e6 ? 6 : 5,
  };
  const input = { ...mapping, ...sites, ...target, image, colours, cube, scratch, indices, stripErrors };
  await job.run(remapTask, input, stripErrors.length, { until });

  return {
    counts: Uint32Array.from(palette, (_, entry) =>
      scratch.reduce((total, { counts }) => total + counts[entry], 0),
    ),
    squaredError: stripErrors.reduce((total, error) => total + error),
  };
}

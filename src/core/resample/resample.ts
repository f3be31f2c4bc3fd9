/** The second job: scattered samples onto a grid. */
import { checkCapacity } from '../label/capacity.js';
import { cellCount, type Grid } from '../label/grid.js';
import { approximationWarning } from '../label/label.js';
import { resolveLabelOptions } from '../label/options.js';
import { problemOf } from '../label/problem-of.js';
import { NO_SITE, type SiteList } from '../label/problem.js';
import type { Job } from '../runtime/job.js';
import type { Pool } from '../runtime/pool.js';
import { formatCount } from '../units.js';
import { area } from './area.js';
import { binSamples } from './density.js';
import { idw } from './idw.js';
import { natural } from './natural.js';
import { nearest } from './nearest.js';
import {
  checkSamples,
  extentOf,
  resolveResampleOptions,
  type ResampleInput,
  type ResampleOptions,
  type ResampleSettings,
  type Samples,
  type YAxis,
} from './options.js';
import { layerCells, Sampled, type Filler } from './sampled.js';

/** Values on a grid. */
export interface Field {
  readonly size: readonly number[];
  readonly channels: number;
  /** For each cell, x fastest, its `channels` values; NaN where there is no answer. */
  readonly values: Float64Array;
  /** The grid's outer edges: x0, x1, y0, y1, … */
  readonly bounds: readonly number[];
  readonly yAxis: YAxis;
}

export interface ResampleResult extends Field {
  /** The labelling algorithm that ran, if any did. */
  readonly algorithm: string | undefined;
  /** What the user should know about the result, each a line of text. */
  readonly warnings: readonly string[];
}

type Request = ResampleInput & ResampleOptions;

const FILLERS = { nearest, area, natural, idw } satisfies Record<
  string,
  (sampled: Sampled, settings: ResampleSettings) => Promise<Filler>
>;

/** The cells' centres, and the samples, in the units that distances are measured in. */
export function placeSamples(
  coords: Float64Array,
  size: readonly number[],
  bounds: readonly number[],
  rescale: boolean,
): Grid & { sites: Float64Array } {
  const extent = rescale ? extentOf(coords, size.length) : size.flatMap(() => [0, 1]);
  const place = (position: number, axis: number): number =>
    (position - extent[2 * axis]) / (extent[2 * axis + 1] - extent[2 * axis]);
  const spacing = size.map(
    (side, axis) => (place(bounds[2 * axis + 1], axis) - place(bounds[2 * axis], axis)) / side,
  );
  const origin = spacing.map((step, axis) => place(bounds[2 * axis], axis) + step / 2);
  return {
    size,
    spacing,
    origin,
    sites: rescale ? coords.map((position, at) => place(position, at % size.length)) : coords,
  };
}

function shareSamples(job: Job, request: Request, samples: Samples, bounds: readonly number[]): Sampled {
  const { metric, algorithm, maxDistance, size, rescale = false } = request;
  const labelling = {
    ...placeSamples(samples.coords, size, bounds, rescale),
    metric,
    algorithm,
    maxDistance,
  };
  const settings = resolveLabelOptions(labelling);
  const problem = problemOf(job, labelling, settings);
  const values = job.share(Float64Array, samples.values ?? []);
  return new Sampled(
    job,
    problem,
    settings,
    (problem.sites as SiteList).coordinates,
    values,
    samples.channels,
  );
}

async function fillInSlabs(
  { job, grid, channels }: Sampled,
  filler: Filler,
  values: Float64Array,
): Promise<void> {
  const total = grid.size[grid.size.length - 1];
  const perLayer = layerCells(grid) * channels;
  const slab = job.allocate(Float64Array, Math.min(total, filler.layers) * perLayer);
  const begun = job.fractionDone;
  for (let first = 0; first < total; first += filler.layers) {
    const end = Math.min(total, first + filler.layers);
    const until = begun + ((0.99 - begun) * end) / total;
    await filler.fill(first, end, slab, until);
    values.set(slab.subarray(0, (end - first) * perLayer), first * perLayer);
    await job.checkpoint(until);
  }
}

/** Turns each 2D slice upside down, in place. */
export function flipRows(cells: Float64Array | Int32Array, size: readonly number[]): void {
  const height = size[1] ?? 1;
  const rowLength = (cells.length / cellCount(size)) * size[0];
  for (let slice = 0; slice < cells.length; slice += rowLength * height) {
    for (
      let upper = slice, lower = slice + (height - 1) * rowLength;
      upper < lower;
      upper += rowLength, lower -= rowLength
    ) {
      const kept = cells.slice(upper, upper + rowLength);
      cells.copyWithin(upper, lower, lower + rowLength);
      cells.set(kept, lower);
    }
  }
}

export async function resampleGrid(pool: Pool, request: Request): Promise<ResampleResult> {
  const settings = resolveResampleOptions(request);
  const { size, method, yAxis } = settings;
  const samples = checkSamples(request, settings);
  const { channels, count } = samples;
  const bounds = request.bounds ? Array.from(request.bounds) : extentOf(samples.coords, size.length);
  const cells = cellCount(size);
  checkCapacity(
    size,
    { working: 4 * cells + 40 * samples.coords.length, result: 8 * cells * channels },
    pool.host.memory,
  );

  return pool.run(request, async (job: Job): Promise<ResampleResult> => {
    const sampled = shareSamples(job, { ...request, size }, samples, bounds);
    const values = new Float64Array(cells * channels);
    const warnings = count === 0 ? ['there are no samples'] : [];
    if (method === 'density') {
      const outside = binSamples(samples, size, bounds, values);
      if (outside > 0) warnings.push(`left out ${formatCount(outside, 'sample')} outside the bounds`);
      if (request.maxDistance !== undefined && count > 0) {
        (await sampled.labelCells(0.9)).labels.forEach(
          (label, cell) => label === NO_SITE && values.fill(NaN, cell * channels, (cell + 1) * channels),
        );
      }
    } else if (count === 0) values.fill(NaN);
    else await fillInSlabs(sampled, await FILLERS[method](sampled, settings), values);
    if (yAxis === 'up') flipRows(values, size);
    const { algorithm } = sampled;
    return {
      size,
      channels,
      values,
      bounds,
      yAxis,
      algorithm: algorithm?.name,
      warnings: [...warnings, ...(algorithm ? approximationWarning(algorithm) : [])],
    };
  });
}

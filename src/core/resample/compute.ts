/** Checked samples onto a settled grid, by any method. */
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
import { addDensity, cellsOfSamples, summariseCells } from './bins.js';
import { onTriangles } from './delaunay/interpolate.js';
import { extentOf } from './extent.js';
import type { Frame } from './frame.js';
import { flipRows, turnedRow } from './flip.js';
import { natural } from './natural.js';
import { nearest } from './nearest.js';
import { fromNeighbours } from './neighbours.js';
import type { ResampleOptions, ResampleSettings } from './options.js';
import { averageRepeats, dropRepeats, findRepeats } from './repeats.js';
import { layerCells, Sampled, type Filler } from './sampled.js';
import type { Samples } from './samples.js';
import { isStatistic } from './statistics.js';

export interface Plan {
  /** For the labelling and the job. */
  readonly options: ResampleOptions;
  readonly settings: ResampleSettings;
  readonly frame: Frame;
  readonly samples: Samples;
  /** How many of the samples are the user's, and not copies of those. */
  readonly given: number;
  /** If not all cells need an answer, 1 for those that do. */
  readonly wanted?: Uint8Array;
}

export interface Computed {
  readonly values: Float64Array;
  readonly algorithm: string | undefined;
  readonly warnings: string[];
}

/** The cells' centres, and the samples, in the units that distances are measured in. */
export function placeSamples(
  coords: Float64Array,
  { size, bounds }: Frame,
  rescale: boolean,
  measured: Float64Array = coords,
): Grid & { sites: Float64Array } {
  const extent = rescale ? extentOf(measured, size.length) : size.flatMap(() => [0, 1]);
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

export const isBinned = ({ method, fill }: ResampleSettings): boolean =>
  method === 'density' || (isStatistic(method) && !fill);

function repeatWarnings(pairs: Int32Array, { given, settings }: Plan): string[] {
  const count = pairs.filter((sample, at) => at % 2 === 1 && sample < given).length;
  if (count === 0) return [];
  const outcome = isBinned(settings)
    ? 'each of them counts'
    : `${settings.method === 'nearest' ? 'the first value' : 'the mean of the values'} there is used`;
  return [
    `${formatCount(count, 'sample')} repeat${count === 1 ? 's' : ''} the position of an earlier one; ${outcome}`,
  ];
}

/** Samples that share a position become one site. */
async function shareSamples(job: Job, plan: Plan): Promise<Sampled> {
  const { options, settings, frame, samples, given, wanted } = plan;
  const { dimensions, method, rescale = false, maxDistance } = settings;
  const { channels, coords } = samples;
  const labelling = {
    ...placeSamples(coords, frame, rescale, coords.subarray(0, given * dimensions)),
    metric: options.metric,
    algorithm: options.algorithm,
    maxDistance,
  };
  const labelSettings = resolveLabelOptions(labelling);
  const problem = problemOf(job, labelling, labelSettings);
  const all = problem.sites as SiteList;
  const mayRepeat = method !== 'density' && !settings.fill;
  const pairs = mayRepeat ? await findRepeats(job, all.coordinates, dimensions) : new Int32Array(0);
  const values = job.share(Float64Array, isBinned(settings) ? [] : (samples.values ?? []));
  if (method !== 'nearest' && values.length > 0) averageRepeats(values, channels, pairs);
  const siteCount = samples.count - pairs.length / 2;
  const sites = {
    coordinates: dropRepeats(all.coordinates, dimensions, pairs),
    labels: all.labels.subarray(0, siteCount),
  };
  const sampled = new Sampled(job, { ...problem, sites, siteCount }, labelSettings, {
    values: dropRepeats(values, channels, pairs),
    channels,
    wanted: wanted && job.share(Uint8Array, wanted),
  });
  sampled.warnings.push(...repeatWarnings(pairs, plan));
  return sampled;
}

function fillerFor(sampled: Sampled, settings: ResampleSettings): Promise<Filler> {
  const { method, dimensions } = settings;
  if (method === 'nearest') return nearest(sampled);
  if (method === 'area') return area(sampled);
  if (method !== 'natural' && method !== 'linear') return fromNeighbours(sampled, settings);
  return dimensions === 2 ? onTriangles(sampled, settings) : natural(sampled);
}

/** Each row is copied straight to its place, which with `isTurned` is upside down. */
async function fillInSlabs(
  sampled: Sampled,
  filler: Filler,
  result: () => Promise<Float64Array>,
  isTurned: boolean,
): Promise<Float64Array> {
  const { job, grid, channels } = sampled;
  const total = grid.size[grid.size.length - 1];
  const [perLayer, perRow] = [layerCells(grid) * channels, grid.size[0] * channels];
  const slab = job.allocate(Float64Array, Math.min(total, filler.layers) * perLayer);
  const [begun, values] = [job.fractionDone, await result()];
  for (let first = 0; first < total; first += filler.layers) {
    const end = Math.min(total, first + filler.layers);
    const until = begun + ((0.99 - begun) * end) / total;
    await filler.fill(first, end, slab, until);
    const length = (end - first) * perLayer;
    if (!isTurned) values.set(slab.subarray(0, length), first * perLayer);
    for (let at = 0; at < length && isTurned; at += perRow)
      values.set(
        slab.subarray(at, at + perRow),
        turnedRow((first * perLayer + at) / perRow, grid.size[1]) * perRow,
      );
    await job.checkpoint(until);
  }
  return values;
}

async function fillFromBins(
  sampled: Sampled,
  { samples, frame, settings }: Plan,
  values: Float64Array,
): Promise<void> {
  const { method, maxDistance } = settings;
  const { channels, count } = samples;
  const cells = cellsOfSamples(samples, frame);
  const outside = cells.reduce((sum, cell) => sum + Number(cell < 0), 0);
  if (outside > 0) sampled.warnings.push(`left out ${formatCount(outside, 'sample')} outside the bounds`);
  if (isStatistic(method)) summariseCells(samples, cells, method, values);
  else addDensity(samples, cells, frame, values);
  if (maxDistance === Infinity || count === 0) return;
  (await sampled.labelCells(0.9)).labels.forEach(
    (label, cell) => label === NO_SITE && values.fill(NaN, cell * channels, (cell + 1) * channels),
  );
}

function blankOutside(
  spans: Int32Array,
  values: Float64Array,
  channels: number,
  placeOf: (row: number) => number,
): void {
  for (let row = 0, length = (2 * values.length) / spans.length; 2 * row < spans.length; row++) {
    const start = placeOf(row) * length;
    values.fill(NaN, start, start + spans[2 * row] * channels);
    values.fill(NaN, start + spans[2 * row + 1] * channels, start + length);
  }
}

/** Zeros, whose pages the host fetches meanwhile if it can: that takes as long as triangulating does. */
function freshValues({ host }: Pool, length: number, threads: number): () => Promise<Float64Array> {
  const values = new Float64Array(length);
  const fetching =
    threads > 1 &&
    length > 2 ** 18 &&
    host.zero?.(new Uint8Array(values.buffer, 0, Math.min(2 ** 30, 8 * length)));
  return async (): Promise<Float64Array> => (await fetching, values);
}

export function compute(pool: Pool, plan: Plan): Promise<Computed> {
  const { options, settings, frame, samples } = plan;
  const { channels, count } = samples;
  const cells = cellCount(frame.size);
  const isTurned = settings.yAxis === 'up' && !settings.fill && frame.size.length > 1;
  const need = { working: 4 * cells + 40 * samples.coords.length, result: 8 * cells * channels };
  checkCapacity(frame.size, need, pool.host.memory);

  return pool.run(options, async (job: Job): Promise<Computed> => {
    const result = freshValues(pool, cells * channels, job.threads);
    const sampled = await shareSamples(job, plan);
    const spans =
      settings.hull &&
      count > 0 &&
      (await import('./hull/spans.js')).hullSpans(sampled.coordinates, sampled.grid);
    let values: Float64Array;
    if (count > 0 && !isBinned(settings))
      values = await fillInSlabs(sampled, await fillerFor(sampled, settings), result, isTurned);
    else {
      values = await result();
      if (isBinned(settings)) await fillFromBins(sampled, plan, values);
      else values.fill(NaN);
      if (isTurned) flipRows(values, frame.size);
    }
    if (spans)
      blankOutside(spans, values, channels, (row) => (isTurned ? turnedRow(row, frame.size[1]) : row));
    const { algorithm, warnings } = sampled;
    return {
      values,
      algorithm: algorithm?.name,
      warnings: [...warnings, ...(algorithm ? approximationWarning(algorithm) : [])],
    };
  });
}

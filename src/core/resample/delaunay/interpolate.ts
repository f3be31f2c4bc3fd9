/** `linear`, and `natural` in 2D: the methods that rest on the samples' Delaunay triangulation. */
import { positionOf, type Grid } from '../../label/grid.js';
import { labelInJob } from '../../label/label.js';
import { resolveLabelOptions } from '../../label/options.js';
import { NO_SITE } from '../../label/problem.js';
import type { Job } from '../../runtime/job.js';
import { chunkRange, type Task, type Thread } from '../../runtime/task.js';
import { extentOf } from '../extent.js';
import type { ResampleSettings } from '../options.js';
import { type Filler, type Sampled } from '../sampled.js';
import * as meshLoops from './mesh.kernel.js';
import * as rowLoops from './rows.kernel.js';
import { MOST_WAITING } from './sibson.kernel.js';
import type { Mesh } from './triangulate.js';

/** For each square of `stride` cells a side, a triangle near it. */
interface Seeds {
  readonly triangles: Int32Array;
  readonly stride: number;
}

interface Input {
  mesh: Mesh;
  seeds: Seeds;
  grid: Grid;
  xs: Float64Array;
  /** For each row, the first cell in the hull and one past the last. */
  spans: Int32Array;
  /** For each cell; or one row, for all. */
  wanted: Uint8Array;
  values: Float64Array;
  channels: number;
  isSibson: boolean;
  carriesOn: boolean;
  scratch: { sums: Float64Array; waiting: Int32Array }[];
  chunkRows: number;
  first: number;
  end: number;
  output: Float64Array;
}

/** Linear cells are so quick that a worker would take longer to start than millions of them do. */
const CELLS_PER_CHUNK = { natural: 2 ** 13, linear: 2 ** 16 };
const LINEAR_CELLS_ALONE = 2 ** 23;
/** A walk from a seed is so short beside its row that more of them would not pay. */
const SEEDS_PER_SIDE = 48;
const SEED_SITES = 4096;

export const delaunayTask: Task<Input> = {
  name: 'delaunay',
  prepare(input: Input, { loops, index }: Thread): (chunk: number) => void {
    const { mesh, seeds, grid, xs, spans, values, channels, carriesOn } = input;
    const { points, corners, twins, ring, tolerance } = mesh;
    const { sums, waiting } = input.scratch[index];
    const { interpolateInside, interpolateOutside } = loops(rowLoops);
    const width = xs.length;

    function fillRow(row: number, output: Float64Array): void {
      const y = positionOf(grid, 1, row);
      const wanted = input.wanted.subarray((row * width) % input.wanted.length);
      const inside = [spans[2 * row], spans[2 * row + 1]] as const;
      const near = seeds.triangles.subarray(Math.floor(row / seeds.stride) * Math.ceil(width / seeds.stride));
      output.fill(NaN, 0, width * channels);
      if (corners.length > 0)
        interpolateInside(
          points,
          corners,
          twins,
          corners.length,
          values,
          channels,
          Number(input.isSibson),
          xs,
          y,
          wanted,
          ...inside,
          near,
          seeds.stride,
          sums,
          waiting,
          output,
        );
      const [from, to] = carriesOn ? [0, width] : inside;
      interpolateOutside(
        points,
        ring,
        ring.length,
        tolerance,
        values,
        channels,
        xs,
        y,
        wanted,
        from,
        to,
        output,
      );
    }

    return (chunk: number): void => {
      const [from, to] = chunkRange(chunk, input.chunkRows, input.end - input.first);
      for (let row = from; row < to; row++)
        fillRow(input.first + row, input.output.subarray(row * width * channels));
    };
  },
};

async function wantedCells(sampled: Sampled, { maxDistance }: ResampleSettings): Promise<Uint8Array> {
  const { job, grid, wanted } = sampled;
  if (maxDistance === Infinity) return wanted ?? job.allocate(Uint8Array, grid.size[0]).fill(1);
  const { labels } = await sampled.labelCells(0.2);
  const reached = job.allocate(Uint8Array, labels.length);
  for (let cell = 0; cell < labels.length; cell++)
    reached[cell] = Number(labels[cell] !== NO_SITE && wanted?.[cell] !== 0);
  return reached;
}

/** In place, since ten million samples leave no room for a copy. They are of no more use as sites. */
function sortSamples({ job, coordinates, values, channels, count }: Sampled): Promise<void> {
  return job.borrowing(async () => {
    const order = job.allocate(Int32Array, count);
    for (let sample = 0; sample < count; sample++) order[sample] = sample;
    job.thread.loops(meshLoops).sortPoints(coordinates, order, 0, count);
    job.thread.loops(meshLoops).gatherValues(job.share(Float64Array, values), channels, order, count, values);
  });
}

/** The labelling core finds a sample near each square of cells, among some from every part. */
async function findSeeds(sampled: Sampled, { points, edgeOf }: Mesh, grid: Grid): Promise<Seeds> {
  const { job } = sampled;
  const stride = Math.ceil(Math.max(...grid.size) / SEEDS_PER_SIDE);
  const step = Math.ceil(edgeOf.length / SEED_SITES);
  const sites = new Float64Array(2 * Math.ceil(edgeOf.length / step)).map(
    (_, at) => points[2 * step * (at >> 1) + (at & 1)],
  );
  const request = {
    sites,
    size: grid.size.map((side) => Math.ceil(side / stride)),
    origin: grid.origin.map((_, axis) => positionOf(grid, axis, (stride - 1) / 2)),
    spacing: grid.spacing.map((gap) => gap * stride),
    algorithm: 'kd-tree',
  };
  const extras = { resultBytes: 0, until: job.fractionDone };
  const { labelled, algorithm } = await labelInJob(job, request, resolveLabelOptions(request), extras);
  sampled.algorithm ??= algorithm;
  const triangles = labelled.labels;
  const anyEdge = edgeOf.find((edge) => edge >= 0) ?? 0;
  triangles.forEach((site, seed) => {
    const edge = edgeOf[site * step] < 0 ? anyEdge : edgeOf[site * step];
    triangles[seed] = edge - (edge % 3);
  });
  return { triangles, stride };
}

/** Delaunator takes points within 2⁻⁵² for one, and areas are squared. A power of two changes nothing else. */
function scaleFor(box: readonly number[]): number {
  const exponent = Math.round(Math.log2(Math.max(box[1] - box[0], box[3] - box[2])));
  return exponent > -8 && exponent < 40 ? 1 : 2 ** Math.min(400, -exponent);
}

function scratchFor(job: Job, width: number): Input['scratch'] {
  return job.perThread(() => ({
    sums: job.allocate(Float64Array, 2 * width),
    waiting: job.allocate(Int32Array, 3 * MOST_WAITING),
  }));
}

export async function onTriangles(sampled: Sampled, settings: ResampleSettings): Promise<Filler> {
  const { job, coordinates: points, values, channels } = sampled;
  const [{ triangulate }, { hullSpans }] = await Promise.all([
    import('./triangulate.js'),
    import('../hull/spans.js'),
  ]);
  const wanted = await wantedCells(sampled, settings);
  await sortSamples(sampled);
  const box = extentOf(points, 2, 0);
  const scale = sampled.count > 1 ? scaleFor(box) : 1;
  const scaled = (numbers: readonly number[]): number[] => numbers.map((number) => number * scale);
  for (let at = 0; scale !== 1 && at < points.length; at++) points[at] *= scale;
  const { size, origin, spacing } = sampled.grid;
  const grid = { size, origin: scaled(origin), spacing: scaled(spacing) };

  const mesh = await triangulate(job, points, scaled(box));
  await job.checkpoint(0.4);
  const isSibson = settings.method === 'natural';
  const isLine = mesh.corners.length === 0;
  if (isLine && !isSibson && !settings.hull)
    sampled.warnings.push(
      'the samples lie in one line and make no triangle, so each cell takes the value at its nearest point',
    );
  const rim = new Float64Array(2 * mesh.ring.length).map(
    (_, at) => points[2 * mesh.ring[at >> 1] + (at & 1)],
  );
  const xs = job.allocate(Float64Array, size[0]);
  for (let x = 0; x < xs.length; x++) xs[x] = positionOf(grid, 0, x);
  const chunkRows = Math.ceil(CELLS_PER_CHUNK[isSibson ? 'natural' : 'linear'] / size[0] / channels);
  const isAlone = !isSibson && size[0] * size[1] * channels <= LINEAR_CELLS_ALONE;
  const shared = {
    ...{ chunkRows, mesh, grid, xs, wanted, values, channels, isSibson },
    seeds: await findSeeds(sampled, mesh, grid),
    spans: job.share(Int32Array, hullSpans(rim, grid)),
    carriesOn: !settings.hull && (isSibson || isLine || settings.fill === true),
    scratch: scratchFor(job, size[0]),
  };
  return {
    layers: chunkRows * (isAlone ? 1 : job.threads * (isSibson ? 32 : 8)),
    fill: (first, end, output, until): Promise<void> =>
      job.run(delaunayTask, { ...shared, first, end, output }, Math.ceil((end - first) / chunkRows), {
        until,
      }),
  };
}

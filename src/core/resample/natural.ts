/**
 * Discrete Sibson interpolation: Park, Linsen, Kreylos, Owens and Hamann (2006). A new site at p would take over
 * just the points q that are nearer to p than to their own site. So each q, a source, gives its site's value to every
 * cell within that distance, and a cell's value is the mean of what it is given: never outside the samples' range.
 *
 * Sources are the cells of a finer grid where samples are dense. Where they are sparse the balls are wide and much
 * alike, so each doubling of the radius halves the sources along every axis: the cost a cell stays bounded, however
 * wide the empty areas.
 */
import { finiteRange } from '../colour/paint.js';
import { cellCount, type Grid } from '../label/grid.js';
import { chunkRange, type Task, type Thread } from '../parallel/task.js';
import { layerCells, layersFor, refine, type Filler, type Sampled } from './sampled.js';

/** By number of dimensions, the fewest sources along a ball's radius before they are thinned. */
const SOURCES_PER_RADIUS = [0, 0, 10, 4];
/** However wide the balls, at least this many sources are left along each axis. */
const SOURCES_PER_SIDE = 24;
const MAX_SOURCES = 2 ** 24;

interface Input {
  size: readonly number[];
  geometry: Float64Array;
  levels: Float64Array[];
  sources: Int32Array;
  nearest: Int32Array;
  coordinates: Float64Array;
  values: Float64Array;
  channels: number;
  ranges: Float64Array;
  scratch: { shares: Float64Array; sums: Float64Array }[];
  bandLayers: number;
  first: number;
  end: number;
  output: Float64Array;
}

export const naturalTask: Task<Input> = {
  name: 'natural',
  prepare(input: Input, { loops, index }: Thread): (band: number) => void {
    const { size, geometry, levels, sources, nearest, coordinates, values, channels, ranges, output } = input;
    const { shares, sums } = input.scratch[index];
    const cells = cellCount(size.slice(0, -1));
    return (band: number): void => {
      const [from, to] = chunkRange(band, input.bandLayers, input.end - input.first);
      const first = input.first + from;
      sums.fill(0);
      for (const level of levels) {
        loops.scatterLevel(
          geometry,
          level,
          sources,
          coordinates,
          size.length,
          values,
          channels,
          first,
          input.first + to,
          shares,
          sums,
        );
      }
      const rows = ((to - from) * cells) / size[0];
      loops.finishBand(
        sums,
        rows,
        size[0],
        nearest.subarray(first * cells),
        values,
        channels,
        ranges,
        output.subarray(from * cells * channels),
      );
    };
  },
};

/** The kernel's three axes. */
const padded = (perAxis: readonly number[], middle: number): number[] =>
  perAxis.length === 3 ? [...perAxis] : [perAxis[0], middle, perAxis[1]];

/** Sources along each axis of a cell: enough for about a hundred to each sample, if memory allows. */
function partsFor({ grid, count }: Sampled): number {
  const cells = cellCount(grid.size);
  const perAxis = (sources: number): number => (sources / cells) ** (1 / grid.size.length);
  return Math.max(1, Math.min(5, Math.round(perAxis(100 * count)), Math.floor(perAxis(MAX_SOURCES))));
}

/** Each level is its strides and its range of radii, as the kernel reads them. */
function levelsOf({ size, spacing }: Grid): number[][] {
  const perRadius = SOURCES_PER_RADIUS[size.length];
  const widest = size.map((side) => Math.max(1, Math.floor(side / SOURCES_PER_SIDE)));
  const levels = [];
  for (let gap = Math.min(...spacing); ; gap *= 2) {
    const strides = spacing.map((step, axis) => Math.max(1, Math.min(widest[axis], Math.floor(gap / step))));
    const last = strides.every((stride, axis) => stride === widest[axis]);
    levels.push([
      ...padded(strides, 1),
      levels.length === 0 ? 0 : perRadius * gap,
      last ? Infinity : 2 * perRadius * gap,
    ]);
    if (last) return levels;
  }
}

export async function natural(sampled: Sampled): Promise<Filler> {
  const { job, grid, coordinates, values, channels } = sampled;
  const { size } = grid;
  const parts = partsFor(sampled);
  const fine = refine(grid, parts);
  const { labels: nearest } = await sampled.labelCells(0.1);
  const sources =
    parts === 1 && !nearest.includes(-1)
      ? nearest
      : (await sampled.label(fine, job.allocate(Int32Array, cellCount(fine.size)), 0.3, { limited: false }))
          .labels;

  const bandLayers = Math.min(64, layersFor(grid, 8 * (channels + 1)));
  const bandSums = ((bandLayers * layerCells(grid)) / size[0]) * (size[0] + 1) * (channels + 1);
  const shared = {
    size,
    geometry: job.share(Float64Array, [
      ...padded(size, 1),
      ...padded(grid.origin, 0),
      ...padded(grid.spacing, 1),
      ...padded(
        size.map(() => parts),
        1,
      ),
    ]),
    levels: levelsOf(fine).map((level) => job.share(Float64Array, level)),
    ranges: job.share(
      Float64Array,
      Array.from({ length: channels }, (_, k) => finiteRange(values, k, channels)).flat(),
    ),
    scratch: job.perThread(() => ({
      shares: job.allocate(Float64Array, channels + 1),
      sums: job.allocate(Float64Array, bandSums),
    })),
    ...{ sources, nearest, coordinates, values, channels, bandLayers },
  };
  return {
    layers: bandLayers * 2 * job.threads,
    fill: (first, end, output, until) =>
      job.run(naturalTask, { ...shared, first, end, output }, Math.ceil((end - first) / bandLayers), {
        until,
      }),
  };
}

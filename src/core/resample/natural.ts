/**
 * `natural` in 3D, by discrete Sibson interpolation: Park, Linsen, Kreylos, Owens and Hamann (2006).
 * A new site at p would take over just the points q that are nearer to p than to their own site. So each q,
 * a source, gives its site's value to every cell within that distance, and a cell's value is the mean of what it is
 * given: never outside the samples' range.
 *
 * For small balls the sources are the cells of a finer grid. Where samples are sparse the balls are wide and much
 * alike, so each doubling of the radius halves the sources along every axis: the cost a cell stays bounded, however
 * wide the empty areas.
 */
import { finiteRange } from '../colour/paint.js';
import { cellCount, type Grid } from '../label/grid.js';
import { NO_SITE } from '../label/problem.js';
import type { Job } from '../runtime/job.js';
import { chunkRange, type Task, type Thread } from '../runtime/task.js';
import { layerCells, layersFor, refine, slabOf, type Filler, type Sampled } from './sampled.js';
import * as naturalLoops from './natural.kernel.js';

/** The fewest sources along a ball's radius before they are thinned. */
const SOURCES_PER_RADIUS = 4;
/** However wide the balls, at least this many sources are left along each axis. */
const SOURCES_PER_SIDE = 24;
const MAX_SOURCES = 2 ** 25;
const BANDS_PER_SLAB = 8;

/** Sources of one stride and one range of radii, as the kernel reads them. */
interface Level {
  geometry: Float64Array;
  facts: Float64Array;
  labels: Int32Array;
}

interface Input {
  size: readonly number[];
  levels: Level[];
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
    const { size, levels, nearest, coordinates, values, channels, ranges, output } = input;
    const { shares, sums } = input.scratch[index];
    const cells = cellCount(size.slice(0, -1));
    return (band: number): void => {
      const [from, to] = chunkRange(band, input.bandLayers, input.end - input.first);
      const first = input.first + from;
      sums.fill(0);
      for (const { geometry, facts, labels } of levels) {
        loops(naturalLoops).scatterLevel(
          geometry,
          facts,
          labels,
          coordinates,
          values,
          channels,
          first,
          input.first + to,
          shares,
          sums,
        );
      }
      const rows = ((to - from) * cells) / size[0];
      loops(naturalLoops).finishBand(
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

/** Sources along each axis of a cell: enough for about a hundred to each sample, within a budget. */
function partsFor({ grid, count }: Sampled): number {
  const cells = cellCount(grid.size);
  const perAxis = (sources: number): number => (sources / cells) ** (1 / grid.size.length);
  return Math.max(1, Math.min(5, Math.round(perAxis(100 * count)), Math.floor(perAxis(MAX_SOURCES))));
}

/** The levels of a grid cut into `parts`, for the radii in a range. A source weighs `unit` for each that it stands for. */
function levelsOf(
  job: Job,
  grid: Grid,
  parts: number,
  [from, to]: number[],
  unit: number,
  labels: Int32Array,
  firstLayer: number,
): Level[] {
  const { size, spacing } = refine(grid, parts);
  const geometry = job.share(
    Float64Array,
    [grid.size, grid.origin, grid.spacing, size.map(() => parts)].flat(),
  );
  const widest = size.map((side) => Math.max(1, Math.floor(side / SOURCES_PER_SIDE)));
  const levels = [];
  for (let gap = Math.min(...spacing), least = from; least < to; gap *= 2) {
    const strides = spacing.map((step, axis) => Math.max(1, Math.min(widest[axis], Math.floor(gap / step))));
    const isLast = strides.every((stride, axis) => stride === widest[axis]);
    const end = isLast ? to : Math.min(to, 2 * SOURCES_PER_RADIUS * gap);
    levels.push({
      geometry,
      facts: job.share(Float64Array, [...strides, least, end, unit * cellCount(strides), firstLayer]),
      labels,
    });
    least = end;
  }
  return levels;
}

export async function natural(sampled: Sampled): Promise<Filler> {
  const { job, grid, coordinates, values, channels } = sampled;
  const { size } = grid;
  const { labels: nearest } = await sampled.labelCells(0.1);
  const unlimited = nearest.includes(NO_SITE)
    ? (await sampled.label(grid, job.allocate(Int32Array, nearest.length), 0.2, { limited: false })).labels
    : nearest;

  // Balls below this radius take their sources from the finer grid, which is labelled a slab at a time.
  const parts = partsFor(sampled);
  const small = parts === 1 ? 0 : SOURCES_PER_RADIUS * Math.min(...grid.spacing);
  const halo = SOURCES_PER_RADIUS + 1;
  const wide = levelsOf(job, grid, 1, [small, Infinity], parts ** size.length, unlimited, 0);
  const bandLayers = Math.min(32, layersFor(grid, 8 * (channels + 1)));
  const layers = BANDS_PER_SLAB * bandLayers;
  const total = size[size.length - 1];
  const fine = job.allocate(
    Int32Array,
    parts === 1 ? 0 : Math.min(total, layers + 2 * halo) * layerCells(grid) * parts ** size.length,
  );

  const bandSums = 2 * bandLayers * layerCells(grid) * (channels + 1);
  const ranges = job.share(
    Float64Array,
    Array.from({ length: channels }, (_, k) => finiteRange(values, k, channels)).flat(),
  );
  const scratch = job.perThread(() => ({
    shares: job.allocate(Float64Array, channels + 1),
    sums: job.allocate(Float64Array, bandSums),
  }));
  return {
    layers,
    async fill(first, end, output, until): Promise<void> {
      const low = Math.max(0, first - halo);
      if (parts > 1)
        await sampled.label(
          refine(slabOf(grid, low, Math.min(total, end + halo)), parts),
          fine,
          job.fractionDone,
          { limited: false },
        );
      const levels = [...levelsOf(job, grid, parts, [0, small], 1, fine, low * parts), ...wide];
      const input = {
        size,
        levels,
        nearest,
        coordinates,
        values,
        channels,
        ranges,
        scratch,
        bandLayers,
        first,
        end,
        output,
      };
      await job.run(naturalTask, input, Math.ceil((end - first) / bandLayers), { until });
    },
  };
}

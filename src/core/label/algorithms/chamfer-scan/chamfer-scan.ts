/**
 * The classic raster scan (Rosenfeld and Pfaltz, 1966; Borgefors, 1986): O(N·m) for a mask of m steps, on one thread.
 *
 * Under a norm a shortest path can take its forward steps first and its backward steps after, without leaving the
 * box between its ends. So one scan each way finds it, and carrying (distance, label) pairs finds the lowest label.
 */
import { maskFromWeights, reflections, type Mask } from '../../../metric/chamfer/mask.js';
import type { Job } from '../../../runtime/job.js';
import type { Task, Thread } from '../../../runtime/task.js';
import type { Algorithm } from '../../algorithm.js';
import { cellCount, stridesOf, wholeSpacing } from '../../grid.js';
import type { Problem, Shape } from '../../problem.js';
import { plantSites } from '../../sites.js';
import { addToTally } from '../../tally.js';
import * as scanLoops from './scan.kernel.js';

type Scanned = Pick<Shape, 'metric' | 'dimensions' | 'grid' | 'siteCount'>;

/** The steps that fit in the grid and lead to an earlier row. Their mirror images serve the backward scan. */
export function stepsToEarlierRows({ metric, dimensions, grid }: Scanned): Mask {
  const mask =
    metric.family === 'chamfer'
      ? metric.mask
      : maskFromWeights(new Array<number>(metric.family === 'l1' ? 1 : dimensions).fill(1), dimensions);
  return mask
    .filter(({ vector }) => vector.every((value, axis) => value < grid.size[axis]))
    .flatMap(reflections)
    .filter(({ vector }) => (vector.slice(1).findLast(Boolean) ?? 0) < 0);
}

/** One margin along each axis serves both of its ends. */
function marginsFor(steps: Mask, { size }: Scanned['grid']): number[] {
  return size.map((_, axis) =>
    Math.max(Number(axis === 0), ...steps.map(({ vector }) => Math.abs(vector[axis]))),
  );
}

const labelUnit = ({ grid, siteCount }: Scanned): number =>
  2 ** Math.ceil(Math.log2(Math.max(cellCount(grid.size), siteCount)));

interface Band {
  problem: Problem;
  forward: boolean;
  first: number;
  end: number;
  keys: Float64Array;
  axes: Int32Array;
  offsets: Int32Array;
  weights: Float64Array;
  labels: Int32Array;
}

const task: Task<Band> = {
  name: 'chamfer-scan',
  prepare(
    { problem, forward, first, end, keys, axes, offsets, weights, labels }: Band,
    thread: Thread,
  ): () => void {
    const { metric, sites, dimensions, grid } = problem;
    const { scanForward, scanBackward } = thread.loops(scanLoops);
    const unit = labelUnit(problem);
    const along = unit * (metric.family === 'chamfer' ? metric.unit : 1);
    const band = [
      keys,
      axes,
      dimensions,
      first,
      end,
      offsets,
      weights,
      offsets.length,
      along,
      labels,
    ] as const;
    return (): void => {
      if (!forward) scanBackward(...band, unit);
      else if (sites instanceof Uint8Array) scanForward(...band, sites, 1);
      else scanForward(...band, new Uint8Array(labels.buffer, 0, 0), 0);
      addToTally(problem, thread, { evaluations: (end - first) * grid.size[0] * (offsets.length + 1) });
    };
  },
};

/** A band of rows takes about this many steps, between which the job can be cancelled. */
const STEPS_PER_BAND = 2 ** 23;

async function run(job: Job, problem: Problem, labels: Int32Array, until: number): Promise<void> {
  const { grid, sites } = problem;
  const { size } = grid;
  const steps = stepsToEarlierRows(problem);
  const margins = marginsFor(steps, grid);
  const strides = stridesOf(size.map((side, axis) => side + margins[axis]));
  const offsetOf = (vector: readonly number[]): number =>
    vector.reduce((sum, value, axis) => sum + value * strides[axis], 0);
  const lead = offsetOf(margins);
  const tail = lead + offsetOf(size.map((side) => side - 1)) + 1;
  const scan = {
    problem,
    labels,
    keys: job.allocate(Float64Array, tail + lead).fill(Infinity, tail),
    axes: job.share(Int32Array, [lead, ...size.flatMap((side, axis) => [side, strides[axis]])]),
    offsets: job.share(
      Int32Array,
      steps.map(({ vector }) => offsetOf(vector)),
    ),
    weights: job.share(
      Float64Array,
      steps.map(({ weight }) => weight * labelUnit(problem)),
    ),
  };
  if (!(sites instanceof Uint8Array)) plantSites(problem, labels);
  const rows = labels.length / size[0];
  const rowsPerBand = Math.ceil(STEPS_PER_BAND / (steps.length + 8) / size[0]);
  for (const forward of [true, false]) {
    for (let done = 0; done < rows; done += rowsPerBand) {
      const after = Math.min(rows, done + rowsPerBand);
      const [first, end] = forward ? [done, after] : [rows - after, rows - done];
      await job.run(task, { ...scan, forward, first, end }, 1, {
        until: (until * (after / rows + Number(!forward))) / 2,
        handOver: true,
      });
    }
  }
}

export const chamferScan: Algorithm = {
  name: 'chamfer-scan',
  source: 'Rosenfeld and Pfaltz, 1966; Borgefors, 1986',
  exact: true,
  takes: {
    dimensions: [1, 6],
    metrics: ['l1', 'linf', 'chamfer'],
    offGrid: false,
    spacing: 'equal',
    periodic: false,
    ranks: false,
    subsets: false,
  },
  tasks: [task],
  declines(shape: Shape): string | undefined {
    const { metric, grid } = shape;
    // A list's coordinates are rounded one by one, which can decide a tie.
    if (!shape.fromMask && !wholeSpacing(grid)) return 'is not exact for a list of sites at this spacing';
    const heaviest = metric.family === 'chamfer' ? Math.max(...metric.mask.map(({ weight }) => weight)) : 1;
    const longest = grid.size.reduce((sum, side) => sum + side) * shape.dimensions * heaviest;
    return longest * labelUnit(shape) < 2 ** 52 ? undefined : 'cannot hold the costs of so large a grid';
  },
  workingBytes(shape: Shape): number {
    const margins = marginsFor(stepsToEarlierRows(shape), shape.grid);
    return 8 * cellCount(shape.grid.size.map((side, axis) => side + 2 * margins[axis]));
  },
  run,
};

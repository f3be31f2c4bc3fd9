/**
 * The classic raster scan (Rosenfeld and Pfaltz, 1966; Borgefors, 1986): O(N·m) for a mask of m steps, on one thread.
 *
 * Under a norm a shortest path can take its forward steps first and its backward steps after, without leaving the
 * box between its ends. So one scan each way finds it, and carrying (distance, label) pairs finds the lowest label.
 * It crosses the wall of each periodic axis at most once, and each crossing takes one more pair of scans.
 */
import type { Job } from '../../../runtime/job.js';
import type { Task, Thread } from '../../../runtime/task.js';
import type { Algorithm } from '../../algorithm.js';
import { cellCount, stridesOf, wholeSpacing } from '../../grid.js';
import { NO_SITE, type Problem, type Shape } from '../../problem.js';
import { plantSites } from '../../sites.js';
import { addToTally } from '../../tally.js';
import { forEachRealRow, refreshGhosts, type Widened } from './ghosts.js';
import { FROM_KEYS, FROM_LABELS, FROM_MASK } from './scan.kernel.js';
import * as scanLoops from './scan.kernel.js';
import { stepsOf, type Scanned, type Steps } from './steps.js';

interface Layout extends Widened, Steps {
  /** One margin along each axis serves both of its ends. */
  readonly margins: readonly number[];
  /** How many pairs of scans it takes. */
  readonly rounds: number;
}

/** For a problem that it does not decline. */
function layOut(scanned: Scanned): Layout {
  const steps = stepsOf(scanned) as Steps;
  const { grid, periods } = scanned;
  const margins = grid.size.map((_, axis) =>
    steps.earlier.reduce((most, { vector }) => Math.max(most, Math.abs(vector[axis])), Number(axis === 0)),
  );
  const ghosts = margins.map((margin, axis) => (periods[axis] > 0 ? margin : 0));
  const size = grid.size.map((side, axis) => side + 2 * ghosts[axis]);
  return { ...steps, margins, ghosts, size, rounds: 1 + ghosts.filter(Boolean).length };
}

/** Roughly, for a problem that it does not decline. */
export function scanNanosecondsACell(scanned: Scanned): number {
  const { earlier, rounds, size } = layOut(scanned);
  return ((4 + 0.5 * earlier.length) * rounds * cellCount(size)) / cellCount(scanned.grid.size);
}

const labelUnit = ({ grid, siteCount }: Scanned): number =>
  2 ** Math.ceil(Math.log2(Math.max(cellCount(grid.size), siteCount)));

interface Band {
  problem: Problem;
  forward: boolean;
  source: number;
  first: number;
  end: number;
  keys: Float64Array;
  axes: Int32Array;
  offsets: Int32Array;
  weights: Float64Array;
  along: number;
  labels: Int32Array;
}

const task: Task<Band> = {
  name: 'chamfer-scan',
  prepare(
    { problem, forward, source, first, end, keys, axes, offsets, weights, along, labels }: Band,
    thread: Thread,
  ): () => void {
    const { sites, dimensions } = problem;
    const { scanForward, scanBackward } = thread.loops(scanLoops);
    const mask = sites instanceof Uint8Array ? sites : new Uint8Array(labels.buffer, 0, 0);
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
      if (forward) scanForward(...band, mask, source);
      else scanBackward(...band, labelUnit(problem));
      addToTally(problem, thread, { evaluations: (end - first) * axes[1] * (offsets.length + 1) });
    };
  },
};

/** A band of rows takes about this many steps, between which the job can be cancelled. */
const STEPS_PER_BAND = 2 ** 23;

/** `labels` has room for the ghosts, and holds the sites unless they are to come from the mask. */
async function scan(
  job: Job,
  problem: Problem,
  labels: Int32Array,
  source: number,
  until: number,
): Promise<void> {
  const layout = layOut(problem);
  const { size, margins, earlier, rounds } = layout;
  const unit = labelUnit(problem);
  const strides = stridesOf(size.map((side, axis) => side + margins[axis]));
  const offsetOf = (vector: readonly number[]): number =>
    vector.reduce((sum, value, axis) => sum + value * strides[axis], 0);
  const lead = offsetOf(margins);
  const tail = lead + offsetOf(size.map((side) => side - 1)) + 1;
  const common = {
    problem,
    labels,
    keys: job.allocate(Float64Array, tail + lead).fill(Infinity, tail),
    axes: job.share(Int32Array, [lead, ...size.flatMap((side, axis) => [side, strides[axis]])]),
    offsets: job.share(
      Int32Array,
      earlier.map(({ vector }) => offsetOf(vector)),
    ),
    weights: job.share(
      Float64Array,
      earlier.map(({ weight }) => weight * unit),
    ),
    along: layout.along * unit,
  };
  const rows = labels.length / size[0];
  const rowsPerBand = Math.ceil(STEPS_PER_BAND / (earlier.length + 8) / size[0]);
  for (let turn = 0; turn < 2 * rounds; turn++) {
    const forward = turn % 2 === 0;
    if (forward && turn > 0) refreshGhosts(layout, common.keys, lead, strides);
    for (let done = 0; done < rows; done += rowsPerBand) {
      const after = Math.min(rows, done + rowsPerBand);
      const [first, end] = forward ? [done, after] : [rows - after, rows - done];
      await job.run(task, { ...common, source: turn > 0 ? FROM_KEYS : source, forward, first, end }, 1, {
        until: (until * (turn + after / rows)) / (2 * rounds),
        handOver: true,
      });
    }
  }
}

async function run(job: Job, problem: Problem, labels: Int32Array, until: number): Promise<void> {
  const layout = layOut(problem);
  if (layout.rounds === 1 && problem.sites instanceof Uint8Array)
    return scan(job, problem, labels, FROM_MASK, until);
  plantSites(problem, labels);
  if (layout.rounds === 1) return scan(job, problem, labels, FROM_LABELS, until);
  const [width] = problem.grid.size;
  const wider = job.allocate(Int32Array, cellCount(layout.size)).fill(NO_SITE);
  forEachRealRow(layout, (real, wide) => wider.set(labels.subarray(real, real + width), wide));
  await scan(job, problem, wider, FROM_LABELS, until);
  forEachRealRow(layout, (real, wide) => labels.set(wider.subarray(wide, wide + width), real));
}

export const chamferScan: Algorithm = {
  name: 'chamfer-scan',
  source: 'Rosenfeld and Pfaltz, 1966; Borgefors, 1986',
  exact: true,
  takes: {
    dimensions: [1, 6],
    metrics: ['l1', 'linf', 'chamfer'],
    offGrid: false,
    spacing: 'any',
    periodic: true,
    ranks: false,
    subsets: false,
  },
  tasks: [task],
  declines(shape: Shape): string | undefined {
    // A list's coordinates are rounded one by one, which can decide a tie.
    if (!shape.fromMask && !wholeSpacing(shape.grid))
      return 'is not exact for a list of sites at this spacing';
    if (!stepsOf(shape)) return 'needs spacings in a ratio of small whole numbers';
    const { earlier, along, size } = layOut(shape);
    // No shortest path is longer than one along the axes. Longer ones may be rounded, since they never win.
    const longest = earlier
      .filter(({ vector }) => Math.hypot(...vector) === 1)
      .reduce((sum, { vector, weight }) => sum + weight * size[vector.indexOf(-1)], along * size[0]);
    return longest * labelUnit(shape) < 2 ** 52 ? undefined : 'cannot hold the costs of so large a grid';
  },
  workingBytes(shape: Shape): number {
    const { size, margins, rounds } = layOut(shape);
    return (rounds > 1 ? 12 : 8) * cellCount(size.map((side, axis) => side + 2 * margins[axis]));
  },
  run,
};

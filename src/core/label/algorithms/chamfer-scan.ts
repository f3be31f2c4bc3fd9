/**
 * The classic raster scan (Rosenfeld and Pfaltz, 1966; Borgefors, 1986): O(N·m) for a mask of m steps, on one thread.
 *
 * Under a norm a shortest path can take its forward steps first and its backward steps after, without leaving the
 * box between its ends. So one scan each way finds it, and carrying (distance, label) pairs finds the lowest label.
 */
import { maskFromWeights, reflections, type Mask } from '../../metric/chamfer/mask.js';
import type { Job } from '../../runtime/job.js';
import type { Algorithm } from '../algorithm.js';
import { cellCount, stridesOf } from '../grid.js';
import { NO_SITE, type Problem, type Shape } from '../problem.js';
import { plantSites } from '../sites.js';
import { addToTally } from '../tally.js';

function maskOf({ metric, dimensions }: Problem): Mask {
  if (metric.family === 'chamfer') return metric.mask;
  return maskFromWeights(new Array<number>(metric.family === 'l1' ? 1 : dimensions).fill(1), dimensions);
}

class Scan {
  evaluations = 0;
  private readonly size: readonly number[];
  /** The steps to cells that this scan has already passed. */
  private readonly steps: { vector: readonly number[]; weight: number; offset: number }[];

  constructor(
    problem: Problem,
    private readonly direction: 1 | -1,
    private readonly labels: Int32Array,
    private readonly costs: Float64Array,
  ) {
    this.size = problem.grid.size;
    const strides = stridesOf(this.size);
    this.steps = maskOf(problem)
      .flatMap(reflections)
      .filter(({ vector }) => Math.sign(vector.findLast(Boolean) ?? 0) === -direction)
      .map((step) => ({
        ...step,
        offset: step.vector.reduce((offset, value, axis) => offset + value * strides[axis], 0),
      }))
      // A step within the row must come last: it builds on what the others gave the cells before.
      .sort((a, b) => Number(b.vector.slice(1).some(Boolean)) - Number(a.vector.slice(1).some(Boolean)));
  }

  scanRow(row: number): void {
    const { size, direction } = this;
    const first = row * size[0];
    for (const { vector, weight, offset } of this.steps) {
      let inside = true;
      for (let axis = 1, rest = row; axis < size.length; rest = Math.floor(rest / size[axis++])) {
        const index = (rest % size[axis]) + vector[axis];
        inside &&= index >= 0 && index < size[axis];
      }
      const low = first + Math.max(0, -vector[0]);
      const high = first + size[0] - 1 - Math.max(0, vector[0]);
      if (inside && low <= high) this.relax(direction > 0 ? low : high, high - low + 1, offset, weight);
    }
  }

  private relax(start: number, count: number, offset: number, weight: number): void {
    const { labels, costs, direction } = this;
    for (let cell = start, left = count; left > 0; left--, cell += direction) {
      const cost = costs[cell + offset] + weight;
      if (cost < costs[cell] || (cost === costs[cell] && labels[cell + offset] < labels[cell])) {
        costs[cell] = cost;
        labels[cell] = labels[cell + offset];
      }
    }
    this.evaluations += count;
  }
}

async function run(job: Job, problem: Problem, labels: Int32Array, until: number): Promise<void> {
  plantSites(problem, labels);
  const costs = new Float64Array(labels.length);
  for (let cell = 0; cell < labels.length; cell++) if (labels[cell] === NO_SITE) costs[cell] = Infinity;
  const rows = labels.length / problem.grid.size[0];
  const rowsPerTurn = Math.ceil(2 ** 14 / problem.grid.size[0]);
  for (const direction of [1, -1] as const) {
    const scan = new Scan(problem, direction, labels, costs);
    for (let done = 0; done < rows; done++) {
      scan.scanRow(direction > 0 ? done : rows - 1 - done);
      if (done % rowsPerTurn === 0) await job.checkpoint((until * (done / rows + Number(direction < 0))) / 2);
    }
    addToTally(problem, job.thread, scan);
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
  tasks: [],
  workingBytes: ({ grid }: Shape): number => 8 * cellCount(grid.size),
  run,
};

/**
 * A neighbourhood sequence by its definition (Rosenfeld and Pfaltz, 1966): at each step, every cell reached so far
 * passes its label to the neighbours that the step allows. O(N·3^d), on one thread.
 *
 * A move along j axes need be tried from a cell only once, at the first step that allows it. So the cells wait in one
 * queue, in the order reached, and each j has its own place in it.
 */
import type { Job } from '../../runtime/job.js';
import type { Algorithm } from '../algorithm.js';
import { cellCount, stridesOf } from '../grid.js';
import { NO_SITE, type Problem, type Shape } from '../problem.js';
import { plantSites } from '../sites.js';
import { addToTally } from '../tally.js';

const CELLS_PER_TURN = 2 ** 13;

class Front {
  evaluations = 0;
  /** How many cells the queue holds. */
  reached = 0;
  private readonly strides: number[];
  /** For the cell that is spreading, the way to each neighbour along an axis; 0 where there is none. */
  private readonly ways: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly labels: Int32Array,
    private readonly queue: Int32Array,
  ) {
    this.strides = stridesOf(problem.grid.size);
    this.ways = new Int32Array(2 * problem.dimensions);
    for (let cell = 0; cell < labels.length; cell++)
      if (labels[cell] !== NO_SITE) queue[this.reached++] = cell;
  }

  /** Passes the label of the queue's cell `at` to the neighbours that differ from it along just that many axes. */
  spread(at: number, axes: number): void {
    const { ways, strides } = this;
    const { grid, periods } = this.problem;
    const cell = this.queue[at];
    for (let axis = 0, rest = cell; axis < strides.length; axis++) {
      const side = grid.size[axis];
      const index = rest % side;
      const around = periods[axis] > 0 ? (side - 1) * strides[axis] : 0;
      ways[2 * axis] = index > 0 ? -strides[axis] : around;
      ways[2 * axis + 1] = index < side - 1 ? strides[axis] : -around;
      rest = (rest / side) | 0;
    }
    this.move(cell, 0, axes, this.labels[cell]);
  }

  private move(cell: number, firstWay: number, axes: number, label: number): void {
    const { ways, labels } = this;
    for (let way = firstWay; way < ways.length - 2 * (axes - 1); way++) {
      if (ways[way] === 0) continue;
      const next = cell + ways[way];
      if (axes > 1) this.move(next, (way | 1) + 1, axes - 1, label);
      else if (labels[next] === NO_SITE) labels[(this.queue[this.reached++] = next)] = label;
    }
    if (axes === 1) this.evaluations += ways.length - firstWay;
  }
}

async function run(job: Job, problem: Problem, labels: Int32Array, until: number): Promise<void> {
  const { metric, dimensions } = problem;
  const steps = metric.family === 'sequence' ? metric.steps : [1];
  plantSites(problem, labels);
  const front = new Front(problem, labels, job.allocate(Int32Array, labels.length));
  const done = new Array<number>(dimensions + 1).fill(0);
  const from = job.fractionDone;
  for (let step = 0, turn = 0; front.reached < labels.length; step++) {
    const { reached } = front;
    for (let axes = 1; axes <= Math.min(dimensions, steps[step % steps.length]); axes++) {
      while (done[axes] < reached) {
        front.spread(done[axes]++, axes);
        if (++turn % CELLS_PER_TURN === 0)
          await job.checkpoint(from + ((until - from) * done[1]) / labels.length);
      }
    }
  }
  addToTally(problem, job.thread, front);
}

export const wavefront: Algorithm = {
  name: 'wavefront',
  source: 'Rosenfeld and Pfaltz, 1966',
  exact: true,
  ownTies: ['sequence'],
  takes: {
    dimensions: [1, 6],
    metrics: ['sequence'],
    offGrid: false,
    spacing: 'unit',
    periodic: true,
    ranks: false,
    subsets: false,
  },
  tasks: [],
  workingBytes: ({ grid }: Shape): number => 4 * cellCount(grid.size),
  run,
};

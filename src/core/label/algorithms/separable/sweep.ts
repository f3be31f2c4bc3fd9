/** One pass of the separable algorithm, for any metric, and for sites in a list or a mask. */
import { nearestImage } from '../../../metric/ruler.js';
import { chunkRange, type Task, type Thread } from '../../../runtime/task.js';
import { cellCount, locateCell, stridesOf } from '../../grid.js';
import { NO_SITE, type Problem } from '../../problem.js';
import { addToTally } from '../../tally.js';
import { edgeFinder, type EdgeFinder } from './edges.js';
import { Span } from './span.js';

export interface Pass {
  problem: Problem;
  axis: number;
  labels: Int32Array;
  /** If present, 1 for each cell whose label rounding may have decided. */
  doubts: Uint8Array | undefined;
}

const CELLS_PER_CHUNK = 2 ** 12;

const spansPerChunk = ({ problem, axis }: Pass): number =>
  Math.ceil(CELLS_PER_CHUNK / problem.grid.size[axis]);
const spanCount = ({ problem, axis }: Pass): number => cellCount(problem.grid.size) / problem.grid.size[axis];
export const passChunks = (pass: Pass): number => Math.ceil(spanCount(pass) / spansPerChunk(pass));

class Sweep {
  readonly span: Span;
  private readonly edge: EdgeFinder;
  private readonly stride: number;
  private readonly tolerance: number;
  /** The candidates that label part of the span so far, and the first cell of each. */
  private readonly stack: Int32Array;
  private readonly starts: Int32Array;
  private readonly winners: Int32Array;
  /** The doubt that each candidate brings from earlier passes. */
  private readonly inherited: Uint8Array;

  constructor(private readonly pass: Pass) {
    const { problem, axis } = pass;
    this.span = new Span(problem, axis);
    this.edge = edgeFinder(this.span, problem.metric, problem.grid.spacing[axis]);
    this.stride = stridesOf(problem.grid.size)[axis];
    this.tolerance = Span.tolerance(problem);
    this.stack = new Int32Array(this.span.labels.length);
    this.starts = new Int32Array(this.span.labels.length + 1);
    this.inherited = new Uint8Array(this.span.labels.length);
    this.winners = new Int32Array(this.span.cells);
  }

  labelSpan(index: number): void {
    const { span, stride, winners } = this;
    const { labels, doubts } = this.pass;
    const first = (index % stride) + Math.floor(index / stride) * stride * span.cells;
    this.gather(first);
    if (span.count === 0) return;
    this.findWinners();
    for (let cell = 0; cell < span.cells; cell++) labels[first + cell * stride] = span.labels[winners[cell]];
    if (!doubts) return;
    if (this.pass.problem.metric.family === 'sequence') this.markBrinks(doubts, first);
    else this.markDoubts(doubts, first);
  }

  private gather(first: number): void {
    const { span, stride, inherited } = this;
    const { problem, axis, labels, doubts } = this.pass;
    const { grid, sites, dimensions, periods } = problem;
    const { coordinates, point } = span;
    locateCell(grid, first, point);
    let count = 0;
    for (let cell = first, end = first + span.cells * stride; cell < end; cell += stride) {
      const label = labels[cell];
      if (label === NO_SITE) continue;
      const at = count * dimensions;
      if (sites instanceof Uint8Array) locateCell(grid, label, coordinates, at);
      else
        for (let k = 0; k < dimensions; k++) coordinates[at + k] = sites.coordinates[label * dimensions + k];
      for (let k = 0; k < axis; k++) {
        if (periods[k] > 0) coordinates[at + k] = nearestImage(coordinates[at + k], periods[k], point[k]);
      }
      if (doubts) inherited[count] = doubts[cell];
      span.labels[count++] = label;
    }
    span.count = count;
    if (periods[axis] === 0) return;

    // Along a periodic axis the candidates come three times: a period early, in place, and a period late.
    for (const copy of [1, 2]) {
      coordinates.copyWithin(copy * count * dimensions, 0, count * dimensions);
      span.labels.copyWithin(copy * count, 0, count);
      inherited.copyWithin(copy * count, 0, count);
    }
    for (let candidate = 0; candidate < count; candidate++) {
      coordinates[candidate * dimensions + axis] -= periods[axis];
      coordinates[(2 * count + candidate) * dimensions + axis] += periods[axis];
    }
    span.count = 3 * count;
  }

  /**
   * The paper's Algorithm 2. The stack remembers where each candidate's stretch starts, so `hiddenBy` comes down to
   * asking whether the newcomer is `closest` there, and each edge is searched for once.
   */
  private findWinners(): void {
    const { span, stack, starts, winners } = this;
    let top = -1;
    for (let candidate = 0; candidate < span.count; candidate++) {
      while (top >= 0 && span.closest(starts[top], candidate, stack[top])) top--;
      const start = top < 0 ? 0 : this.edge(stack[top], candidate, starts[top]);
      if (start === span.cells) continue;
      stack[++top] = candidate;
      starts[top] = start;
    }
    for (let cell = span.cells - 1; cell >= 0; cell--) {
      if (cell < starts[top]) top--;
      winners[cell] = stack[top];
    }
  }

  /** Under a sequence any tied site will do, so a near tie matters only where it may save a whole step. */
  private markBrinks(doubts: Uint8Array, first: number): void {
    const { span, winners, stride, tolerance } = this;
    for (let cell = 0; cell < span.cells; cell++) {
      const cost = span.cost(winners[cell], cell);
      doubts[first + cell * stride] = Number(cost > 0 && Math.ceil(cost - tolerance) < Math.ceil(cost));
    }
  }

  /**
   * A cell is in doubt if its winner was, or if another candidate comes within the tolerance of it. A candidate
   * behind the winner only falls further behind along the span, so one pointer from each end finds all of those.
   */
  private markDoubts(doubts: Uint8Array, first: number): void {
    const { span, winners, stride, tolerance, inherited } = this;
    for (let cell = 0, rival = 0; cell < span.cells; cell++) {
      const winner = winners[cell];
      const reach = span.cost(winner, cell) + tolerance;
      while (rival < winner && span.cost(rival, cell) > reach) rival++;
      doubts[first + cell * stride] = inherited[winner] | Number(rival < winner);
    }
    for (let cell = span.cells - 1, rival = span.count - 1; cell >= 0; cell--) {
      const winner = winners[cell];
      const reach = span.cost(winner, cell) + tolerance;
      while (rival > winner && span.cost(rival, cell) > reach) rival--;
      if (rival > winner) doubts[first + cell * stride] = 1;
    }
  }
}

export const sweepTask: Task<Pass> = {
  name: 'separable-sweep',
  prepare(pass: Pass, thread: Thread): (chunk: number) => void {
    const sweep = new Sweep(pass);
    return (chunk: number): void => {
      const [first, end] = chunkRange(chunk, spansPerChunk(pass), spanCount(pass));
      for (let span = first; span < end; span++) sweep.labelSpan(span);
      addToTally(pass.problem, thread, sweep.span.ruler);
    };
  },
};

/** `separable` for a mask under L2, L1 or L∞: linear in the cells, at any spacing and for any shape. */
import type { Job } from '../../../../runtime/job.js';
import { chunkRange, type Task, type Thread } from '../../../../runtime/task.js';
import { gaugeLength, gaugeOf, kernelMetric, type Axis } from '../../../gauge.js';
import { cellCount, stridesOf, wholeSteps } from '../../../grid.js';
import type { Problem, Shape } from '../../../problem.js';
import { BLOCK, FAR, REACH, REST, STRETCH } from './plan.kernel.js';
import * as scanLoops from './scan.kernel.js';
import * as spanLoops from './span.kernel.js';

interface Scratch {
  plan: Float64Array;
  gauge: Float64Array;
  costs: Float64Array;
  keys: Int32Array;
  places: Int32Array;
  stack: Float64Array;
  copies: Int32Array;
}

interface Pass {
  side: number;
  stride: number;
  spans: number;
  spansPerChunk: number;
  periodic: boolean;
  plan: number[];
  gauge: number[];
  /** Only the first pass has it. */
  mask: Uint8Array | undefined;
  objects: Int32Array | undefined;
  labels: Int32Array;
  scratch: Scratch[];
}

/** The first pass takes bands of this many neighbouring spans. */
const BAND = 256;
const CELLS_PER_CHUNK = 2 ** 15;

export const maskTask: Task<Pass> = {
  name: 'separable-mask',
  prepare(pass: Pass, { loops, index }: Thread): (chunk: number) => void {
    const { side, stride, mask, objects, labels } = pass;
    const { plan, gauge, costs, keys, places, stack, copies } = pass.scratch[index];
    const { scanMask, scanObjects, plantMask } = loops(scanLoops);
    const { sweepSpans } = loops(spanLoops);
    plan.set(pass.plan);
    gauge.set(pass.gauge);
    return (chunk: number): void => {
      const [first, end] = chunkRange(chunk, pass.spansPerChunk, pass.spans);
      if (mask && !pass.periodic) {
        if (objects) scanObjects(objects, labels, stride, side, first, end);
        else scanMask(mask, labels, stride, side, first, end);
        return;
      }
      if (mask) plantMask(mask, labels, stride, side, first, end, objects ? -1 : 0);
      sweepSpans(
        plan,
        gauge,
        labels,
        objects ?? labels,
        stride,
        side,
        first,
        end,
        costs,
        keys,
        places,
        stack,
        copies,
      );
    };
  },
};

const overlapOf = ({ side, periodic }: Omit<Axis, 'step'>): number => (periodic ? Math.floor(side / 2) : 0);

/** The axes longer than one cell, or else just one. The others add nothing to an index or a cost. */
function longAxes({ size }: { size: readonly number[] }): number[] {
  const long = [...size.keys()].filter((axis) => size[axis] > 1);
  return long.length > 0 ? long : [0];
}

/** For one thread: the cells of the longest span with its padding, and of the largest block of spans. */
function scratchCells({
  grid,
  periods,
  signed,
}: Pick<Shape, 'grid' | 'periods' | 'signed'>): [span: number, block: number] {
  const strides = stridesOf(grid.size);
  const swept = longAxes(grid).filter((axis, at, all) => at < all.length - 1 || periods[axis] > 0);
  const padded = swept.map((axis) => grid.size[axis] * (periods[axis] > 0 ? 2 : 1) + 2 * REACH);
  const blocks = swept.map((axis) =>
    strides[axis] > 1 ? Math.min(BLOCK, strides[axis]) * grid.size[axis] : 0,
  );
  return [Math.max(0, ...padded), Math.max(0, ...blocks) * (signed ? 2 : 1)];
}

export function maskScratchBytes(shape: Shape): number {
  const [span, block] = scratchCells(shape);
  return span * (16 + 8 * STRETCH) + 4 * block;
}

export async function sweepMask(
  job: Job,
  problem: Problem,
  mask: Uint8Array,
  labels: Int32Array,
  until: number,
): Promise<void> {
  const { grid, metric, periods, objects } = problem;
  const whole = wholeSteps(grid);
  const axes = longAxes(grid).map((axis): Axis => ({
    side: grid.size[axis],
    step: (whole ?? grid.spacing)[axis],
    periodic: periods[axis] > 0,
  }));
  const [span, block] = scratchCells({ grid, periods, signed: objects !== undefined });
  const scratch = job.perThread((): Scratch => ({
    plan: job.allocate(Float64Array, REST + 1),
    gauge: job.allocate(Float64Array, gaugeLength(axes.length)),
    costs: job.allocate(Float64Array, span),
    keys: job.allocate(Int32Array, span),
    places: job.allocate(Int32Array, span),
    stack: job.allocate(Float64Array, STRETCH * span),
    copies: job.allocate(Int32Array, block),
  }));
  const strides = stridesOf(axes.map(({ side }) => side));
  const from = job.fractionDone;
  for (let at = axes.length - 1; at >= 0; at--) {
    const { side, step, periodic } = axes[at];
    const isFirst = at === axes.length - 1;
    const squared = metric.family === 'l2';
    const weight = squared ? step * step : step;
    const windows =
      whole !== undefined && squared && !periodic && !objects && weight * (REACH + 1) ** 2 < FAR;
    // Whole costs tie only when equal. Others are rounded, so a few roundings' difference counts as a tie.
    const ties = whole ? [0.5, 0] : [weight * 2 ** -50, 2 ** -50];
    const spans = cellCount(grid.size) / side;
    const spansPerChunk = Math.max(isFirst ? BAND : 0, BLOCK * Math.ceil(CELLS_PER_CHUNK / BLOCK / side));
    const pass: Pass = {
      side,
      stride: strides[at],
      spans,
      spansPerChunk,
      periodic,
      plan: [
        kernelMetric(metric) ?? NaN,
        weight,
        ...ties,
        overlapOf(axes[at]),
        Number(objects !== undefined),
        Number(windows),
      ],
      gauge: gaugeOf(metric, axes.slice(at + 1), 'costs'),
      mask: isFirst ? mask : undefined,
      objects,
      labels,
      scratch,
    };
    await job.run(maskTask, pass, Math.ceil(spans / spansPerChunk), {
      until: from + ((until - from) * (axes.length - at)) / axes.length,
    });
  }
}

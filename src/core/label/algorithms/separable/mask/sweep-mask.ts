/** `separable` for a mask under L2, L1 or L∞: linear in the cells, at any spacing and for any shape. */
import type { Job } from '../../../../runtime/job.js';
import { chunkRange, type Task, type Thread } from '../../../../runtime/task.js';
import { gaugeLength, gaugeOf, kernelMetric, type Axis } from '../../../gauge.js';
import { cellCount, longAxes, stridesOf, wholeSteps } from '../../../grid.js';
import { NO_SITE, type Problem, type Shape } from '../../../problem.js';
import { BLOCK, PLAN_LENGTH, REACH } from './plan.kernel.js';
import * as scanLoops from './scan.kernel.js';
import * as spanLoops from './span.kernel.js';

interface Scratch {
  plan: Float64Array;
  gauge: Float64Array;
  lanes: Int32Array;
  copies: Int32Array;
  arrays: [
    Int32Array,
    Int32Array,
    Int32Array,
    Int32Array,
    Int32Array,
    Float32Array,
    Float32Array,
    Float64Array,
  ];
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
const BAND = 1024;
/** How wide windows may be, by the number of axes swept before. With more of them, more candidates outlive the sieve. */
const MEAN_REACH = [0, 9, 14];
const CELLS_PER_CHUNK = 2 ** 15;

/** For each set of four lanes, the bytes of a swizzle that brings them to the front. */
const LANES = Array.from({ length: 16 }, (_, set) =>
  [0, 1, 2, 3].sort((a, b) => ((set >> b) & 1) - ((set >> a) & 1)),
)
  .flat()
  .map((lane) => 0x03020100 + 0x04040404 * lane);

/** The numbers that plan.kernel.ts lays out, for the pass along the first of `axes`. */
function planOf({ metric, objects }: Problem, [along, ...later]: Axis[], isWhole: boolean): number[] {
  const squared = metric.family === 'l2';
  const weight = squared ? along.step ** 2 : along.step;
  // Whole costs tie only when equal. Others are rounded, so a few roundings' difference counts as a tie.
  const ties = isWhole ? [0.5, 0] : [weight * 2 ** -50, 2 ** -50];
  const fitsSingles = [along, ...later].every(({ step }) => step > 1e-6 && step < 1e9);
  const quick =
    squared &&
    fitsSingles &&
    !later.some(({ periodic }) => periodic) &&
    (later.length === 1 || (later.length === 2 && later[0].side * later[1].side <= 2 ** 22));
  const windows =
    isWhole && squared && !along.periodic && !objects && fitsSingles && weight * (REACH + 1) ** 2 < 2 ** 23;
  return [
    kernelMetric(metric) ?? NaN,
    weight,
    ...ties,
    overlapOf(along),
    Number(objects !== undefined),
    windows ? MEAN_REACH[Math.min(later.length, 2)] : 0,
    fitsSingles ? 1 : 1 / weight,
    Number(quick),
  ];
}

export const maskTask: Task<Pass> = {
  name: 'separable-mask',
  prepare(pass: Pass, { loops, index }: Thread): (chunk: number) => void {
    const { side, stride, mask, objects, labels } = pass;
    const { plan, gauge, lanes, copies, arrays } = pass.scratch[index];
    const { scanMask, scanObjects, plantMask } = loops(scanLoops);
    const { lendScratch, openPass, sweepSpans } = loops(spanLoops);
    plan.set(pass.plan);
    gauge.set(pass.gauge);
    // The margins offer nothing, at an infinite cost.
    for (const array of arrays) array.fill(array instanceof Int32Array ? NO_SITE : Infinity);
    return (chunk: number): void => {
      const [first, end] = chunkRange(chunk, pass.spansPerChunk, pass.spans);
      if (mask && !pass.periodic) {
        if (objects) scanObjects(objects, labels, stride, side, first, end);
        else scanMask(mask, labels, stride, side, first, end);
        return;
      }
      if (mask) plantMask(mask, labels, stride, side, first, end, objects ? -1 : 0);
      openPass(plan, gauge, side, lanes, copies);
      lendScratch(...arrays);
      sweepSpans(labels, objects ?? labels, stride, first, end);
    };
  },
};

const overlapOf = ({ side, periodic }: Omit<Axis, 'step'>): number => (periodic ? Math.floor(side / 2) : 0);

/** For one thread: the cells of the longest span with its padding, and of the largest block of spans. */
function scratchCells({
  grid,
  periods,
  signed,
}: Pick<Shape, 'grid' | 'periods' | 'signed'>): [span: number, block: number] {
  const strides = stridesOf(grid.size);
  const swept = longAxes(grid).filter((axis, at, all) => at < all.length - 1 || periods[axis] > 0);
  const padded = swept.map((axis) => grid.size[axis] * (periods[axis] > 0 ? 2 : 1) + 2 * REACH + 8);
  const blocks = swept.map((axis) =>
    strides[axis] > 1 ? Math.min(BLOCK, strides[axis]) * grid.size[axis] : 0,
  );
  return [Math.max(0, ...padded), Math.max(0, ...blocks) * (signed ? 2 : 1)];
}

export function maskScratchBytes(shape: Shape): number {
  const [span, block] = scratchCells(shape);
  return 36 * span + 4 * block;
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
  const ints = (length: number): Int32Array => job.allocate(Int32Array, length);
  const singles = (length: number): Float32Array => job.allocate(Float32Array, length);
  const lanes = job.share(Int32Array, LANES);
  const scratch = job.perThread((): Scratch => ({
    plan: job.allocate(Float64Array, PLAN_LENGTH),
    gauge: job.allocate(Float64Array, gaugeLength(axes.length)),
    lanes,
    copies: ints(block),
    arrays: [
      ints(span),
      ints(span),
      ints(span),
      ints(span),
      ints(span),
      singles(span),
      singles(span),
      job.allocate(Float64Array, span),
    ],
  }));
  const strides = stridesOf(axes.map(({ side }) => side));
  const from = job.fractionDone;
  for (let at = axes.length - 1; at >= 0; at--) {
    const { side, periodic } = axes[at];
    const isFirst = at === axes.length - 1;
    const spans = cellCount(grid.size) / side;
    const spansPerChunk = Math.max(
      isFirst ? Math.min(BAND, BLOCK * Math.ceil(spans / 2 / BLOCK)) : 0,
      BLOCK * Math.ceil(CELLS_PER_CHUNK / BLOCK / side),
    );
    const pass: Pass = {
      side,
      stride: strides[at],
      spans,
      spansPerChunk,
      periodic,
      plan: planOf(problem, axes.slice(at), whole !== undefined),
      gauge: gaugeOf(metric, axes.slice(at + 1)),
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

/**
 * Maurer, Qi and Raghavan (2003); Coeurjolly and Sivignon, "Efficient Distance Transformation for Path-based
 * Metrics" (2020). One pass an axis: after the pass along axis q, each cell holds the nearest site among those that
 * share its coordinates beyond q. O(N) under L1, L2 and L∞; other metrics add a logarithm.
 *
 * A mask under those three metrics goes through the kernels in mask/. Lists of sites and the other metrics take the
 * general sweep, where rounding can decide a near tie otherwise than in brute force: it marks the cells where it
 * could, and settle.ts finishes them.
 *
 * It declines path-based metrics beyond 2D. The paper's Proposition 2 does not hold there: a plane's nearest site
 * need not stay so as one leaves the plane. Under 3-4-5, (5, 5, 0) is nearer to the origin than (7, 0, 0) is, 20 to
 * 21, but further from (0, 0, 10), 40 to 37.
 */
import type { Job } from '../../../runtime/job.js';
import { EVERYTHING, listBytes, type Algorithm } from '../../algorithm.js';
import { kernelMetric } from '../../gauge.js';
import { cellCount, wholeSpacing, wholeSteps } from '../../grid.js';
import type { Problem, Shape } from '../../problem.js';
import { plantSites } from '../../sites.js';
import { maskScratchBytes, maskTask, sweepMask } from './mask/sweep-mask.js';
import { settleDoubts, settleTask } from './settle.js';
import { isSummed } from './span.js';
import { passChunks, sweepTask } from './sweep.js';

type Measured = Pick<Shape, 'grid' | 'metric' | 'periods'>;

/** A norm ranks a mask's cells alike at any scale, so 0.1 may as well be 1. A sequence is no norm. */
function inWholeSteps<Given extends Measured>(given: Given, fromMask: boolean): Given {
  const { grid, metric, periods } = given;
  const spacing = fromMask && metric.family !== 'sequence' && !wholeSpacing(grid) && wholeSteps(grid);
  if (!spacing) return given;
  return {
    ...given,
    grid: { size: grid.size, spacing, origin: spacing.map(() => 0) },
    periods: periods.map((period, axis) => period && grid.size[axis] * spacing[axis]),
  };
}

/** Whether the general sweep must mark the cells that rounding may have decided. */
function hasDoubts({ metric, grid }: Measured): boolean {
  if (metric.family === 'sequence') return !wholeSpacing(grid);
  return (
    'power' in metric && isSummed(metric.family) && !(wholeSpacing(grid) && Number.isInteger(metric.power))
  );
}

function declines(shape: Shape): string | undefined {
  const { metric, dimensions, fromMask } = shape;
  if (metric.family !== 'chamfer' && metric.family !== 'sequence') return undefined;
  if (dimensions > 2) return `is not exact under ${metric.name} beyond 2D`;
  return metric.family === 'sequence' || wholeSpacing(inWholeSteps(shape, fromMask).grid)
    ? undefined
    : `is not exact under ${metric.name} at this spacing`;
}

async function sweepAny(job: Job, problem: Problem, labels: Int32Array, until: number): Promise<void> {
  const doubts = hasDoubts(problem) ? job.allocate(Uint8Array, labels.length).fill(0) : undefined;
  const stages = problem.dimensions + Number(doubts !== undefined);
  const from = job.fractionDone;
  plantSites(problem, labels);
  for (let axis = 0; axis < problem.dimensions; axis++) {
    const pass = { problem, axis, labels, doubts };
    await job.run(sweepTask, pass, passChunks(pass), {
      until: from + ((until - from) * (axis + 1)) / stages,
    });
  }
  if (doubts) await settleDoubts(job, problem, labels, doubts, until);
}

export const separable: Algorithm = {
  name: 'separable',
  source: 'Maurer, Qi and Raghavan, 2003; Coeurjolly and Sivignon, 2020',
  exact: true,
  ownTies: ['linf', 'chamfer', 'sequence'],
  takes: { ...EVERYTHING, offGrid: false, ranks: false, subsets: false },
  tasks: [maskTask, sweepTask, settleTask],
  declines,
  workingBytes(shape: Shape): number {
    if (shape.fromMask && kernelMetric(shape.metric) !== undefined) return maskScratchBytes(shape);
    const settling = hasDoubts(inWholeSteps(shape, shape.fromMask))
      ? cellCount(shape.grid.size) + 4 * listBytes(shape)
      : 0;
    return 128 * Math.max(...shape.grid.size) + settling;
  },
  run(job: Job, problem: Problem, labels: Int32Array, until: number): Promise<void> {
    const { sites, metric } = problem;
    const fromMask = sites instanceof Uint8Array;
    return fromMask && kernelMetric(metric) !== undefined
      ? sweepMask(job, problem, sites, labels, until)
      : sweepAny(job, inWholeSteps(problem, fromMask), labels, until);
  },
};

/**
 * Maurer, Qi and Raghavan (2003); Coeurjolly and Sivignon, "Efficient Distance Transformation for Path-based
 * Metrics" (2020). One pass an axis: after the pass along axis q, each cell holds the nearest site among those that
 * share its coordinates beyond q. O(N) under L1, L2 and L∞; other metrics add a logarithm.
 *
 * Two cases need more than the sweep, and settle.ts finishes them.
 *
 * - Rounding. With a spacing like 0.1, or a fractional p, a near tie can fall otherwise than in brute force. The
 *   sweep marks the cells where it could.
 * - Path-based metrics beyond 2D. The paper's Proposition 2 does not hold there: a plane's nearest site need not
 *   stay so as one leaves the plane. Under 3-4-5, (5, 5, 0) is nearer to the origin than (7, 0, 0) is, 20 to 21,
 *   but further from (0, 0, 10), 40 to 37. The sweep then gives only a close upper bound.
 */
import type { Job } from '../../../runtime/job.js';
import { EVERYTHING, listBytes, type Algorithm } from '../../algorithm.js';
import { cellCount, wholeSpacing } from '../../grid.js';
import type { Problem, Shape } from '../../problem.js';
import { plantSites } from '../../sites.js';
import { labelMask, maskTask } from './mask-l2.js';
import { settleDoubts, settleTask } from './settle.js';
import { isSummed } from './span.js';
import { passChunks, sweepTask } from './sweep.js';
import { hasSimd } from '../../../runtime/machine.js';

/** Which cells the sweep cannot vouch for. */
export function cellsInDoubt({ metric, grid, dimensions }: Shape | Problem): 'none' | 'marked' | 'all' {
  if (metric.family === 'linf') return 'none';
  const whole = wholeSpacing(grid) !== undefined;
  if (!isSummed(metric.family)) return whole && dimensions <= 2 ? 'none' : 'all';
  const wholePower = 'power' in metric && Number.isInteger(metric.power);
  return whole && wholePower ? 'none' : 'marked';
}

async function run(job: Job, problem: Problem, labels: Int32Array, until: number): Promise<void> {
  const { grid, sites, metric, periods, dimensions } = problem;
  const spacing = wholeSpacing(grid);
  if (
    hasSimd(job.thread) &&
    spacing &&
    sites instanceof Uint8Array &&
    metric.family === 'l2' &&
    !periods.some(Boolean)
  ) {
    await labelMask(job, grid.size, spacing, sites, labels, until);
    return;
  }
  const inDoubt = cellsInDoubt(problem);
  const doubts = inDoubt === 'marked' ? job.allocate(Uint8Array, labels.length).fill(0) : undefined;
  const stages = dimensions + Number(inDoubt !== 'none');
  plantSites(problem, labels);
  for (let axis = 0; axis < dimensions; axis++) {
    const pass = { problem, axis, labels, doubts };
    await job.run(sweepTask, pass, passChunks(pass), { until: (until * (axis + 1)) / stages });
  }
  if (inDoubt !== 'none') await settleDoubts(job, problem, labels, doubts, until);
}

export const separable: Algorithm = {
  name: 'separable',
  source: 'Maurer, Qi and Raghavan, 2003; Coeurjolly and Sivignon, 2020',
  exact: true,
  ownTies: ['linf', 'chamfer', 'sequence'],
  takes: { ...EVERYTHING, offGrid: false, ranks: false, subsets: false },
  tasks: [maskTask, sweepTask, settleTask],
  workingBytes: (shape: Shape): number =>
    128 * Math.max(...shape.grid.size) +
    (cellsInDoubt(shape) === 'none' ? 0 : cellCount(shape.grid.size) + 4 * listBytes(shape)),
  run,
};

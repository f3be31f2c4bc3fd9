/** Whether a mask's few sites are scattered all over it. Then no cell has many that are nearly equally near. */
import type { Job } from '../runtime/job.js';
import { longAxes, wholeSpacing } from './grid.js';
import type { Problem } from './problem.js';
import { cellsOf } from './sites.js';

/** By the number of axes: with fewer cells a site than this, the sweep is as quick as pruning. */
const MIN_CELLS_A_SITE = [Infinity, Infinity, 4096, 3000];

/** It is only asked where `box-prune` has its kernel, and gives the very labels that `separable` does. */
export function isScattered(job: Job, problem: Problem): boolean {
  const { grid, metric, periods, sites: mask, siteCount: count } = problem;
  const axes = longAxes(grid);
  if (!(mask instanceof Uint8Array)) return false;
  if (metric.family !== 'l2' || periods.some(Boolean) || !wholeSpacing(grid)) return false;
  if (!(count > 0 && mask.length / count >= MIN_CELLS_A_SITE[axes.length])) return false;
  // The grid is cut into near cubes, with two sites or more for each. Random sites leave a seventh of them empty.
  const lengths = axes.map((axis) => grid.size[axis] * grid.spacing[axis]);
  const cuts = axes.map(() => 1);
  for (let parts = 2; 2 * parts <= count; parts *= 2) {
    const widths = lengths.map((length, at) => length / cuts[at]);
    cuts[widths.indexOf(Math.max(...widths))] *= 2;
  }
  const taken = new Set<number>();
  for (const cell of cellsOf(job, mask, count)) {
    let part = 0;
    for (let at = 0, rest = cell; at < axes.length; at++) {
      const side = grid.size[axes[at]];
      part = part * cuts[at] + Math.floor(((rest % side) * cuts[at]) / side);
      rest = Math.floor(rest / side);
    }
    taken.add(part);
  }
  return taken.size >= 0.7 * cuts.reduce((parts, along) => parts * along);
}

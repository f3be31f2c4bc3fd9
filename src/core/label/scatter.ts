/** Whether a few sites are scattered all over the grid. Then no cell has many that are nearly equally near. */
import type { Job } from '../runtime/job.js';
import { longAxes, meanGap, wholeSpacing, type Grid } from './grid.js';
import type { Problem } from './problem.js';
import { listSites } from './sites.js';

/** So few that it hardly matters where they lie. */
const HANDFUL = 64;
/** With fewer cells a site than this, a mask is swept as quickly as it is pruned. */
const MIN_CELLS_A_SITE = 3000;
/** With more sites than this, or by the number of axes a smaller gap between them, stamping beats sorted lists. */
const MAX_LISTED = 2048;
const MIN_LISTED_GAP = [Infinity, Infinity, 18, 5];

/** The grid is cut into near cubes, with two sites or more for each. Random sites leave a seventh of them empty. */
function fillsGrid(grid: Grid, coordinates: Float64Array): boolean {
  const { size, origin, spacing } = grid;
  const lengths = size.map((side, axis) => (side > 1 ? side * spacing[axis] : 0));
  const cuts = size.map(() => 1);
  for (let parts = 2; 2 * parts * size.length <= coordinates.length; parts *= 2) {
    const widths = lengths.map((length, axis) => length / cuts[axis]);
    cuts[widths.indexOf(Math.max(...widths))] *= 2;
  }
  const taken = new Set<number>();
  for (let at = 0; at < coordinates.length; at += size.length) {
    let part = 0;
    for (let axis = 0; axis < size.length; axis++) {
      const cut = Math.floor(
        ((coordinates[at + axis] - origin[axis]) / spacing[axis] / size[axis]) * cuts[axis],
      );
      part = part * cuts[axis] + Math.max(0, Math.min(cuts[axis] - 1, cut));
    }
    taken.add(part);
  }
  return taken.size >= 0.7 * cuts.reduce((parts, along) => parts * along);
}

/** It is only worked out where it can change the choice: for a mask under L2, and for a list under L1 or L∞. */
export function isScattered(job: Job, problem: Problem): boolean {
  const { grid, dimensions, metric, periods, sites, siteCount } = problem;
  const axes = longAxes(grid).length;
  if (axes < 2 || axes > 3 || periods.some(Boolean) || siteCount === 0) return false;
  const areFew =
    sites instanceof Uint8Array
      ? metric.family === 'l2' && wholeSpacing(grid) && sites.length >= MIN_CELLS_A_SITE * siteCount
      : (metric.family === 'l1' || metric.family === 'linf') &&
        dimensions <= 3 &&
        siteCount <= MAX_LISTED &&
        meanGap(grid, siteCount) >= MIN_LISTED_GAP[axes];
  return Boolean(areFew) && (siteCount <= HANDFUL || fillsGrid(grid, listSites(job, problem).coordinates));
}

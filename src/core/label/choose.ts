/** Which algorithms can take a problem, and which one `auto` picks. */
import { OptionError } from '../errors.js';
import type { Algorithm } from './algorithm.js';
import { boxPrune } from './algorithms/box-prune/box-prune.js';
import { chamferScan } from './algorithms/chamfer-scan.js';
import { kdTree } from './algorithms/kd-tree.js';
import { locallySorted } from './algorithms/locally-sorted.js';
import { cellsInDoubt, separable } from './algorithms/separable/separable.js';
import { cellCount, wholeSpacing } from './grid.js';
import type { Shape } from './problem.js';
import { ALGORITHMS } from './table.js';

/** What the problem has that the algorithm cannot take, if anything. */
export function obstacle({ takes }: Algorithm, shape: Shape): string | undefined {
  const { dimensions, metric, grid } = shape;
  if (dimensions < takes.dimensions[0] || dimensions > takes.dimensions[1]) return `a ${dimensions}D grid`;
  if (!takes.metrics.includes(metric.family)) return `the metric ${metric.name}`;
  if (!takes.offGrid && !shape.onGrid) return 'sites between grid points or outside the grid';
  if (!takes.ranks && (shape.order > 1 || shape.furthest)) return shape.furthest ? 'furthest sites' : 'an order above 1';
  if (!takes.periodic && shape.periods.some(Boolean)) return 'periodic axes';
  if (takes.spacing === 'any') return undefined;
  if (!wholeSpacing(grid)) return 'a spacing or origin whose arithmetic float64 must round';
  return takes.spacing === 'equal' && new Set(grid.spacing).size > 1 ? 'unequal spacing' : undefined;
}

/** The thresholds are where the times cross in `npm run bench -- auto`. */
function fastest(shape: Shape, simd: boolean): Algorithm {
  const { grid, siteCount, wantedCells, metric, dimensions } = shape;
  const cellsPerSite = cellCount(grid.size) / siteCount;
  if (shape.order > 1 || shape.furthest) return siteCount < Math.sqrt(wantedCells) * 4 && dimensions <= 4 ? locallySorted : kdTree;

  const inKernel = simd && metric.family === 'l2';
  if (wantedCells * (inKernel ? 100 : 10) < cellCount(grid.size) && siteCount < wantedCells) return kdTree;
  // Roughly how many cells lie between neighbouring sites along an axis.
  const gap = cellsPerSite ** (1 / Math.max(1, grid.size.filter((side) => side > 1).length));
  if (inKernel && shape.fromMask && cellsInDoubt(shape) === 'none' && !shape.periods.some(Boolean)) {
    return gap < 20 ? separable : boxPrune;
  }
  if (shape.onGrid && !inKernel) {
    const steps = metric.family === 'chamfer' ? metric.mask.length * 2 ** dimensions : metric.family === 'l1' ? 2 * dimensions : 3 ** dimensions;
    if (!obstacle(chamferScan, shape) && steps * gap < 1500) return chamferScan;
    // Where the sweep breaks ties its own way, it has to save a good deal of time to be worth that.
    if (gap < 16 && cellsInDoubt(shape) !== 'all' && siteCount > 2000) return separable;
  }
  if (inKernel && shape.fromMask && gap < 2) return separable;
  return gap < (inKernel ? 0.7 : 3) ? kdTree : boxPrune;
}

export function chooseAlgorithm(asked: Algorithm | undefined, shape: Shape, simd: boolean): Algorithm {
  if (!asked) return fastest(shape, simd);
  const cause = obstacle(asked, shape);
  if (cause === undefined) return asked;
  const able = ALGORITHMS.filter((algorithm) => algorithm.exact && obstacle(algorithm, shape) === undefined);
  throw new OptionError(`${asked.name} cannot take ${cause}; use auto, ${able.map(({ name }) => name).join(', ')}`);
}

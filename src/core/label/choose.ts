/** Which algorithms can take a problem, and which one `auto` picks. */
import { OptionError } from '../errors.js';
import { reflections } from '../metric/chamfer/mask.js';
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
  if (!takes.ranks && (shape.order > 1 || shape.furthest))
    return shape.furthest ? 'furthest sites' : 'an order above 1';
  if (!takes.periodic && shape.periods.some(Boolean)) return 'periodic axes';
  if (takes.spacing === 'any') return undefined;
  if (!wholeSpacing(grid)) return 'a spacing or origin whose arithmetic float64 must round';
  return takes.spacing === 'equal' && new Set(grid.spacing).size > 1 ? 'unequal spacing' : undefined;
}

/**
 * On the plain paths, by rough nanoseconds a cell. `gap` is about how many cells lie between neighbouring sites.
 * The figures here and in `fastest` are fitted to `npm run bench -- auto`.
 */
function fastestPlain(shape: Shape, gap: number): Algorithm {
  const { metric, dimensions, siteCount } = shape;
  const dearness = ['l1', 'l2', 'linf'].includes(metric.family) ? 1 : metric.family === 'chamfer' ? 1.7 : 2.2;
  const estimates: [Algorithm, number][] = [
    [boxPrune, dearness * (12 + 1400 / gap)],
    [kdTree, dearness * 750],
  ];
  if (!obstacle(chamferScan, shape)) {
    const steps =
      metric.family === 'chamfer'
        ? metric.mask.flatMap(reflections).length
        : metric.family === 'l1'
          ? 2 * dimensions
          : 3 ** dimensions - 1;
    estimates.push([chamferScan, 22 + 4.4 * steps]);
  }
  // On a small problem the time saved is not worth the sweep's own way with ties.
  if (shape.onGrid && cellsInDoubt(shape) !== 'all' && siteCount > 2000) {
    const sweeping = metric.family === 'chamfer' ? 5 : dearness ** 2;
    estimates.push([separable, dimensions * sweeping * (cellsInDoubt(shape) === 'none' ? 85 : 250)]);
  }
  return estimates.reduce((best, other) => (other[1] < best[1] ? other : best))[0];
}

function fastest(shape: Shape, simd: boolean): Algorithm {
  const { grid, siteCount, wantedCells, metric, dimensions } = shape;
  const fewSites = siteCount < Math.sqrt(wantedCells) * 4;
  if (shape.order > 1 || shape.furthest) return fewSites && dimensions <= 4 ? locallySorted : kdTree;

  const inKernel = metric.family === 'l2';
  if (wantedCells * (inKernel ? 100 : 10) < cellCount(grid.size) && siteCount < wantedCells) return kdTree;
  const longAxes = Math.max(1, grid.size.filter((side) => side > 1).length);
  const gap = (cellCount(grid.size) / siteCount) ** (1 / longAxes);
  if (!inKernel || !simd) return fastestPlain(shape, gap);

  if (shape.fromMask && cellsInDoubt(shape) === 'none') {
    const widestGap = shape.periods.some(Boolean) ? 2.5 : longAxes <= 2 ? 14 : 6;
    if (gap < widestGap) return separable;
  }
  // In many dimensions a box's corners are so far apart that few close sites can be pruned.
  if (longAxes >= 6 && gap < 3 && !shape.periods.some(Boolean)) return fewSites ? locallySorted : kdTree;
  return gap < 0.6 ? kdTree : boxPrune;
}

export function chooseAlgorithm(asked: Algorithm | undefined, shape: Shape, simd: boolean): Algorithm {
  if (!asked) return fastest(shape, simd);
  const cause = obstacle(asked, shape);
  if (cause === undefined) return asked;
  const able = ALGORITHMS.filter((algorithm) => algorithm.exact && obstacle(algorithm, shape) === undefined);
  throw new OptionError(
    `${asked.name} cannot take ${cause}; use auto, ${able.map(({ name }) => name).join(', ')}`,
  );
}

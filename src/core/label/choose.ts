/** Which algorithms can take a problem, and which one `auto` picks. The choice is the same with or without SIMD. */
import { OptionError } from '../errors.js';
import type { Algorithm } from './algorithm.js';
import { boxPrune } from './algorithms/box-prune/box-prune.js';
import { chamferScan, scanNanosecondsACell } from './algorithms/chamfer-scan/chamfer-scan.js';
import { kdTree } from './algorithms/kd-tree.js';
import { locallySorted } from './algorithms/locally-sorted.js';
import { separable } from './algorithms/separable/separable.js';
import { wavefront } from './algorithms/wavefront.js';
import { kernelMetric } from './gauge.js';
import { cellCount, longAxes, meanGap, wholeSpacing } from './grid.js';
import type { Shape } from './problem.js';
import { ALGORITHMS } from './table.js';

/** What the problem has that the algorithm cannot take, if anything. */
export function obstacle(algorithm: Algorithm, shape: Shape): string | undefined {
  const { takes } = algorithm;
  const { dimensions, metric, grid } = shape;
  if (shape.signed && algorithm !== separable) return 'signed distances';
  if (dimensions < takes.dimensions[0] || dimensions > takes.dimensions[1]) return `a ${dimensions}D grid`;
  if (!takes.metrics.includes(metric.family)) return `the metric ${metric.name}`;
  if (!takes.offGrid && !shape.onGrid) return 'sites between grid points or outside the grid';
  if (!takes.ranks && (shape.order > 1 || shape.furthest))
    return shape.furthest ? 'furthest sites' : 'an order above 1';
  if (!takes.periodic && shape.periods.some(Boolean)) return 'periodic axes';
  if (takes.spacing === 'whole' && !wholeSpacing(grid))
    return 'a spacing or origin whose arithmetic float64 must round';
  if (takes.spacing === 'unit' && !(wholeSpacing(grid) && grid.spacing.every((step) => step === 1)))
    return 'a spacing other than 1, or an origin that float64 must round';
  return undefined;
}

export interface Choice {
  readonly algorithm: Algorithm;
  /** If `box-prune` has measured `budget` distances and is not done, the other algorithm does it all instead. */
  readonly fallback?: { readonly algorithm: Algorithm; readonly budget: number };
  /** Why it is not the one that was asked for. */
  readonly warning?: string;
}

/** With rough nanoseconds a cell. The figures in this file are fitted to `npm run bench -- auto`, and decide only speed. */
type Estimate = [Algorithm, number];

const quickest = (estimates: Estimate[]): Estimate =>
  estimates.reduce((best, other) => (other[1] < best[1] ? other : best));

/** How long it takes to measure a distance in TypeScript, in units of the quickest. */
const dearness = ({ metric }: Shape): number =>
  kernelMetric(metric) !== undefined ? 1 : metric.family === 'chamfer' ? 1.7 : 2.2;
const NANOSECONDS_A_DISTANCE = 12;

/** The scan's keys take 8 bytes a cell, which is too much for a grid larger than this. */
const MAX_SCANNED_CELLS = 2 ** 26;

/** The algorithms whose time is linear in the cells, whatever shape the sites have. */
function linearPaths(shape: Shape): Estimate[] {
  const { metric, dimensions, fromMask, grid } = shape;
  const able = (algorithm: Algorithm): boolean => !obstacle(algorithm, shape) && !algorithm.declines?.(shape);
  const estimates: Estimate[] = [];
  const inKernels = fromMask && kernelMetric(metric) !== undefined;
  const isPlain = new Set(grid.spacing).size === 1 && !shape.periods.some(Boolean);
  const fits = !inKernels || cellCount(grid.size) <= MAX_SCANNED_CELLS;
  if ((isPlain || metric.family === 'chamfer') && fits && able(chamferScan)) {
    // It also gives every tie to the lowest label, as `separable` does not under L∞.
    if (metric.family === 'linf' && dimensions <= 4) return [[chamferScan, 0]];
    estimates.push([chamferScan, scanNanosecondsACell(shape)]);
  }
  if (able(wavefront)) estimates.push([wavefront, 30 + 8 * 3 ** dimensions]);
  if (able(separable))
    estimates.push([
      separable,
      dimensions * (inKernels ? 4 : 85 * (metric.family === 'chamfer' ? 5 : dearness(shape) ** 2)),
    ]);
  return estimates;
}

/** The quickest of the algorithms that take sites anywhere, if the sites are spread evenly. */
function bySites(shape: Shape): Estimate {
  const { grid, siteCount, metric, periods } = shape;
  const axes = longAxes(grid).length;
  const gap = meanGap(grid, siteCount);
  const plainTime = dearness(shape) * (12 + 1400 / gap);
  if (kernelMetric(metric) === undefined)
    return quickest([
      [boxPrune, plainTime],
      [kdTree, dearness(shape) * 750],
    ]);
  if (shape.scattered && !shape.fromMask) return [locallySorted, 25];
  const time = metric.family === 'l2' ? 2 + 60 / gap : Math.min(plainTime, 70);
  // In many dimensions a box's corners are so far apart that few close sites can be pruned, and none are stamped.
  const manyAxesGap = metric.family !== 'l2' ? 24 : periods.some(Boolean) ? axes / 2 : 1.3;
  return [gap < (axes > 3 ? manyAxesGap : 0.7) ? kdTree : boxPrune, time];
}

/** On a problem this small, the time saved is not worth the sweep's own way with ties. */
const isSmall = ({ grid, siteCount }: Shape): boolean => siteCount <= 256 && cellCount(grid.size) <= 2 ** 17;

function fastest(shape: Shape): Choice {
  const { grid, siteCount, wantedCells, metric, fromMask } = shape;
  const inKernels = kernelMetric(metric) !== undefined;
  if (shape.signed) return { algorithm: separable };
  if (shape.order > 1 || shape.furthest)
    return { algorithm: !inKernels && siteCount <= 64 ? locallySorted : kdTree };
  const cells = cellCount(grid.size);
  // A subset or a list so short that even brute force would be linear in the cells.
  const isSmallSubset = wantedCells * (inKernels ? 100 : 10) < cells && siteCount < wantedCells;
  if (isSmallSubset && (!fromMask || wantedCells * siteCount < 100 * cells)) return { algorithm: kdTree };

  if (shape.scattered && fromMask && !isSmall(shape)) return { algorithm: boxPrune };

  const [general, generalTime] = bySites(shape);
  const paths = linearPaths(shape).filter(
    ([path]) => !(isSmall(shape) && path.ownTies?.includes(metric.family)),
  );
  if (paths.length === 0) return { algorithm: general };
  const [linear, linearTime] = quickest(paths);
  if ((fromMask && inKernels) || linearTime < generalTime) return { algorithm: linear };
  if (inKernels) return { algorithm: general };
  const budget = (cells * linearTime) / (NANOSECONDS_A_DISTANCE * dearness(shape));
  return { algorithm: boxPrune, fallback: { algorithm: linear, budget } };
}

export function chooseAlgorithm(asked: Algorithm | undefined, shape: Shape): Choice {
  if (!asked) return fastest(shape);
  const cause = obstacle(asked, shape);
  if (cause !== undefined) {
    const able = ALGORITHMS.filter(
      (algorithm) => algorithm.exact && obstacle(algorithm, shape) === undefined,
    );
    throw new OptionError(
      `${asked.name} cannot take ${cause}; use auto, ${able.map(({ name }) => name).join(', ')}`,
    );
  }
  const reason = asked.declines?.(shape);
  return reason === undefined
    ? { algorithm: asked }
    : { ...fastest(shape), warning: `${asked.name} ${reason}` };
}

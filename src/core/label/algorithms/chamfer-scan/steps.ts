/** The steps that the scans take on a grid. */
import { maskFromWeights, reflections, type Mask } from '../../../metric/chamfer/mask.js';
import { stretchMask } from '../../../metric/chamfer/stretch.js';
import { normOf } from '../../../metric/norm.js';
import { wholeSteps } from '../../grid.js';
import type { Shape } from '../../problem.js';

export type Scanned = Pick<Shape, 'metric' | 'dimensions' | 'grid' | 'periods' | 'siteCount'>;

export interface Steps {
  /** Those that fit in the grid and lead to an earlier row. Their mirror images serve the backward scan. */
  readonly earlier: Mask;
  /** The weight of the step within a row. */
  readonly along: number;
}

function maskOf({ metric, dimensions, grid }: Scanned): Mask | undefined {
  const mask =
    metric.family === 'chamfer'
      ? metric.mask
      : maskFromWeights(new Array<number>(metric.family === 'l1' ? 1 : dimensions).fill(1), dimensions);
  if (new Set(grid.spacing).size === 1) return mask;
  const spacing = wholeSteps(grid);
  return spacing && stretchMask(mask, normOf(metric, dimensions), spacing, grid.size);
}

function findSteps(scanned: Scanned): Steps | undefined {
  const { grid, periods } = scanned;
  const fits = (value: number, axis: number): boolean =>
    periods[axis] > 0 ? 2 * value <= grid.size[axis] : value < grid.size[axis];
  const mask = maskOf(scanned)?.filter(({ vector }) => vector.every(fits));
  const isAlong = (value: number, axis: number): boolean => value === Number(axis === 0);
  return (
    mask && {
      earlier: mask.flatMap(reflections).filter(({ vector }) => (vector.slice(1).findLast(Boolean) ?? 0) < 0),
      along: mask.find(({ vector }) => vector.every(isAlong))?.weight ?? 1,
    }
  );
}

/** Choosing an algorithm asks several times. */
const found = new WeakMap<Scanned['grid'], Scanned & { steps: Steps | undefined }>();

/** Undefined if the spacings are in no ratio of whole numbers that are small enough. */
export function stepsOf({ metric, dimensions, grid, periods, siteCount }: Scanned): Steps | undefined {
  const known = found.get(grid);
  if (known?.metric === metric && known.periods === periods) return known.steps;
  const scanned = { metric, dimensions, grid, periods, siteCount };
  const steps = findSteps(scanned);
  found.set(grid, { ...scanned, steps });
  return steps;
}

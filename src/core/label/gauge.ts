import type { Metric } from '../metric/metric.js';
import { AXIS, FIRST_AXIS, L1, L2, LINF } from './gauge.kernel.js';
import { wholeSpacing, wholeSteps, type Grid } from './grid.js';

const CODES: Partial<Record<Metric['family'], number>> = { l2: L2, l1: L1, linf: LINF };

/** How the kernels know a metric; undefined for one that only TypeScript measures. */
export const kernelMetric = ({ family }: Metric): number | undefined => CODES[family];

export interface Axis {
  readonly side: number;
  readonly step: number;
  readonly periodic: boolean;
}

export const gaugeLength = (axes: number): number => FIRST_AXIS + AXIS * axes;

/** How a mask's cells are measured: a cost in `steps` is scaled, under L2 has its root taken, and is scaled again. */
export interface Measure {
  readonly steps: readonly number[];
  readonly beforeRoot: number;
  readonly afterRoot: number;
  /** Whether the costs are exact whole numbers, so that all tied sites give the very same distance. */
  readonly isWhole: boolean;
}

/** Whole steps are used only with a unit that makes each of them its spacing again, to the last digit. */
export function measureOf(grid: Grid, metric: Metric): Measure {
  const { size, spacing } = grid;
  const steps = kernelMetric(metric) === undefined ? undefined : wholeSteps(grid);
  const unit = steps
    ?.map((step, axis) => spacing[axis] / step)
    .flatMap((near) => [near, near * (1 - 2 ** -53), near * (1 + 2 ** -52)])
    .find((near) => steps.every((step, axis) => step * near === spacing[axis]));
  if (!steps || !unit) return { steps: spacing, beforeRoot: 1, afterRoot: 1, isWhole: false };
  // Where the scaled cost is exact too, the root is the only rounding.
  return metric.family === 'l2' && wholeSpacing({ size, spacing, origin: [] })
    ? { steps, beforeRoot: unit * unit, afterRoot: 1, isWhole: true }
    : { steps, beforeRoot: 1, afterRoot: unit, isWhole: true };
}

/** The numbers that gauge.kernel.ts lays out. With a measure it gives the distances of a row of cells, and else costs. */
export function gaugeOf(metric: Metric, axes: readonly Axis[], measure?: Measure): number[] {
  return [
    kernelMetric(metric) ?? NaN,
    Number(measure !== undefined && metric.family === 'l2'),
    Number(measure !== undefined),
    gaugeLength(axes.length),
    axes.length <= 3 && !axes.some(({ periodic }) => periodic) ? axes.length : 0,
    measure?.beforeRoot ?? 1,
    measure?.afterRoot ?? 1,
    ...axes.flatMap(({ side, step, periodic }) => [side, 1 / side, step, periodic ? side : Infinity, 0]),
  ];
}

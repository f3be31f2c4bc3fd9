import type { Metric } from '../metric/metric.js';
import { AXIS, FIRST_AXIS, L1, L2, LINF } from './gauge.kernel.js';

const CODES: Partial<Record<Metric['family'], number>> = { l2: L2, l1: L1, linf: LINF };

/** How the kernels know a metric; undefined for one that only TypeScript measures. */
export const kernelMetric = ({ family }: Metric): number | undefined => CODES[family];

export interface Axis {
  readonly side: number;
  readonly step: number;
  readonly periodic: boolean;
}

export const gaugeLength = (axes: number): number => FIRST_AXIS + AXIS * axes;

/** The numbers that gauge.kernel.ts lays out. A gauge for `distances` measures a row of cells, and takes roots. */
export function gaugeOf(metric: Metric, axes: readonly Axis[], gives: 'costs' | 'distances'): number[] {
  const distances = gives === 'distances';
  return [
    kernelMetric(metric) ?? NaN,
    Number(distances && metric.family === 'l2'),
    Number(distances),
    gaugeLength(axes.length),
    axes.length <= 3 && !axes.some(({ periodic }) => periodic) ? axes.length : 0,
    ...axes.flatMap(({ side, step, periodic }) => [side, 1 / side, step, periodic ? side : Infinity, 0]),
  ];
}

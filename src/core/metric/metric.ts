import type { Mask } from './chamfer/mask.js';
import type { WedgeTree } from './chamfer/wedge-tree.js';

/** Plain data, so that it can be sent to a worker; `normOf` gives it behaviour. */
export type Metric = LpMetric | ChamferMetric | SequenceMetric;

export interface LpMetric {
  readonly family: 'l1' | 'l2' | 'linf' | 'lp';
  readonly name: string;
  readonly power: number;
}

export interface ChamferMetric {
  readonly family: 'chamfer';
  readonly name: string;
  readonly mask: Mask;
  readonly wedges: WedgeTree;
  /** The cost of one step along x. Distances are reported in these. */
  readonly unit: number;
}

export interface SequenceMetric {
  readonly family: 'sequence';
  readonly name: string;
  /** How many axes each step of a path may change. The sequence repeats. */
  readonly steps: readonly number[];
}

export type MetricFamily = Metric['family'];

/**
 * A way to measure a vector from its `gaps`, the absolute differences along each axis. No cost ever falls when a
 * gap grows, which is what lets a box bound the costs of the points inside it.
 */
export interface Norm {
  /** A number that orders vectors as their lengths do, and may be cheaper: the squared length under L2. */
  cost(gaps: Float64Array): number;
  distance(cost: number): number;
  /** Where costs are too coarse to order near ties: the sign of |a| − |b|. */
  settle?: (a: Float64Array, b: Float64Array) => number;
}

/** Costs that differ by less than this fraction may owe the difference to rounding. */
export const ROUNDING = 2 ** -44;

export const L1: LpMetric = { family: 'l1', name: 'l1', power: 1 };
export const L2: LpMetric = { family: 'l2', name: 'l2', power: 2 };
export const LINF: LpMetric = { family: 'linf', name: 'linf', power: Infinity };

import type { MetricFamily } from '../metric/metric.js';
import type { Job } from '../runtime/job.js';
import type { Task } from '../runtime/task.js';
import type { Problem, Shape } from './problem.js';
import type { SearchMethod } from './search/search.js';

/** What an algorithm can take. The conformance test tries each one on all that it claims here. */
export interface Abilities {
  readonly dimensions: readonly [min: number, max: number];
  readonly metrics: readonly MetricFamily[];
  /** Sites between grid points or outside the grid. */
  readonly offGrid: boolean;
  /** `whole`: only what `wholeSpacing` accepts. `unit`: 1, from an origin that `wholeSpacing` accepts. */
  readonly spacing: 'any' | 'whole' | 'unit';
  readonly periodic: boolean;
  /** `order` and `furthest`. */
  readonly ranks: boolean;
  /** It does less work for a subset of the grid. The others label it all, and the rest is blanked afterwards. */
  readonly subsets: boolean;
}

/** A row of the table of algorithms. */
export interface Algorithm {
  readonly name: string;
  readonly source: string;
  readonly exact: boolean;
  /** Metrics under which it may break a tie otherwise than to the lowest label, though always the same way. */
  readonly ownTies?: readonly MetricFamily[];
  readonly takes: Abilities;
  /** Present if it can also answer point by point, as mapping colours to a palette needs. */
  readonly search?: SearchMethod;
  /** Its SIMD kernels count their distance evaluations. Other algorithms count only on the plain path. */
  readonly countsInKernels?: boolean;
  /** The tasks that `run` gives to the pool. */
  readonly tasks: readonly Task<never>[];
  /** Why it leaves to `auto` a problem that it takes, if it does: the rest of a sentence that starts with its name. */
  declines?(shape: Shape): string | undefined;
  /** An upper estimate of the memory it needs beside the problem and the labels. */
  workingBytes(shape: Shape): number;
  /** Fills `labels`, which has `order` entries a cell, and takes the job's progress to `until`. */
  run(job: Job, problem: Problem, labels: Int32Array, until: number): Promise<void>;
}

export const NORMS: readonly MetricFamily[] = ['l2', 'l1', 'linf', 'lp', 'chamfer'];

export const EVERYTHING: Abilities = {
  dimensions: [1, Infinity],
  metrics: [...NORMS, 'sequence'],
  offGrid: true,
  spacing: 'any',
  periodic: true,
  ranks: true,
  subsets: true,
};

/** The bytes of one `SiteList` of all the sites. */
export function listBytes({ siteCount, dimensions }: Shape): number {
  return siteCount * (8 * dimensions + 4);
}

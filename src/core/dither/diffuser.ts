import { boxPruneSearch } from '../label/algorithms/box-prune/pruned-cells.js';
import {
  allocateIndex,
  createLocator,
  hasLatticeKernel,
  openIndex,
  type LatticeKernels,
} from '../label/lattice.js';
import type { SearchMethod } from '../label/search/search.js';
import type { Metric } from '../metric/metric.js';
import type { PaletteSites } from '../palette/sites.js';
import type { Job } from '../runtime/job.js';
import type { Thread } from '../runtime/task.js';
import {
  plainDiffuser,
  simdDiffuser,
  type DiffusionKernels,
  type DitherTarget,
  type RowDiffuser,
} from './floyd-steinberg.js';

export interface DiffuserSetting extends DitherTarget, PaletteSites {
  readonly metric: Metric;
  /** The kernel's boxes are 2^`cellBits` wide for opaque colours. */
  readonly cellBits: number;
}

/** One thread's memory for the kernel. */
export interface DiffuserMemory {
  readonly opaqueIndex: Uint8Array;
  readonly translucentIndex: Uint8Array;
}

export function allocateDiffuser(job: Job): DiffuserMemory {
  return { opaqueIndex: allocateIndex(job), translucentIndex: allocateIndex(job) };
}

/** The kernel where it can stand in for the search asked for, and the plain code otherwise. */
export function createDiffuser(
  method: SearchMethod,
  setting: DiffuserSetting,
  memory: DiffuserMemory,
  thread: Thread,
): RowDiffuser {
  const kernels = thread.kernels<LatticeKernels & DiffusionKernels>();
  const { metric, forOpaque, forTranslucent, cubeStep, cellBits } = setting;
  if (kernels && method === boxPruneSearch && hasLatticeKernel(metric)) {
    openIndex(kernels, memory.opaqueIndex, forOpaque, metric, cellBits);
    openIndex(kernels, memory.translucentIndex, forTranslucent, metric, cellBits + 1);
    return simdDiffuser(kernels, setting, memory.opaqueIndex, memory.translucentIndex);
  }
  const [opaque, translucent] = [forOpaque, forTranslucent].map((sites) =>
    createLocator(method, sites, metric, cubeStep),
  );
  return plainDiffuser(setting, opaque, translucent);
}

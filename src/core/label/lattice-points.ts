import { L2 } from '../metric/metric.js';
import type { Job } from '../runtime/job.js';
import { boxPruneSearch } from './algorithms/box-prune/pruned-cells.js';
import {
  allocateIndex,
  createLocator,
  openIndex,
  type LatticeKernels,
  type LatticeSites,
} from './lattice.js';

export type PointLabeller = (sites: LatticeSites, points: Int16Array, labels: Uint8Array) => void;

/** Labels a few thousand lattice points under L2 on the caller's thread, with new sites at each call. */
export function pointLabeller(job: Job): PointLabeller {
  const kernels = job.thread.kernels<LatticeKernels>();
  const index = allocateIndex(job);
  return (sites: LatticeSites, points: Int16Array, labels: Uint8Array): void => {
    if (labels.length === 0) return;
    if (kernels) {
      openIndex(kernels, index, sites, L2, 7);
      kernels.labelLatticePoints(index.byteOffset, points.byteOffset, labels.byteOffset, labels.length);
      return;
    }
    const locate = createLocator(boxPruneSearch, sites, L2, 8);
    const point = new Float64Array(4);
    for (let at = 0; at < labels.length; at++) {
      for (let axis = 0; axis < 4; axis++) point[axis] = points[4 * at + axis];
      labels[at] = locate(point);
    }
  };
}

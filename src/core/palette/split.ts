/** A first palette by variance splitting: again and again, cut the widest cluster across its principal axis. */
import type { Job } from '../runtime/job.js';
import { CLUSTER_LENGTH, MEAN, SPREAD } from './clusters.kernel.js';
import type { Histogram } from './histogram.js';
import * as clustersLoops from './clusters.kernel.js';

interface Cluster {
  readonly first: number;
  readonly end: number;
  readonly description: Float64Array;
}

/**
 * Up to `count` centres in the arena, four coordinates each. Opaque and translucent colours never share one, and
 * the histogram's bins are reordered within those two groups.
 */
export function splitClusters(
  job: Job,
  { points, weights, opaqueBins }: Histogram,
  count: number,
): Float64Array {
  const { loops } = job.thread;
  const clusters: Cluster[] = [];
  /** What cutting each cluster would remove of the squared error, roughly. */
  const spreads: number[] = [];

  function describe(at: number, first: number, end: number): void {
    const description = clusters[at]?.description ?? job.allocate(Float64Array, CLUSTER_LENGTH);
    loops(clustersLoops).describeCluster(points, weights, first, end, description);
    clusters[at] = { first, end, description };
    spreads[at] = description[SPREAD];
  }

  if (opaqueBins > 0 && count > 0) describe(0, 0, opaqueBins);
  if (opaqueBins < weights.length && clusters.length < count)
    describe(clusters.length, opaqueBins, weights.length);
  for (let most: number; clusters.length < count && (most = Math.max(...spreads)) > 0;) {
    const widest = spreads.indexOf(most);
    const { first, end, description } = clusters[widest];
    const middle = loops(clustersLoops).splitCluster(points, weights, first, end, description);
    if (middle === first || middle === end) {
      spreads[widest] = 0;
      continue;
    }
    describe(widest, first, middle);
    describe(clusters.length, middle, end);
  }

  const centres = job.allocate(Float64Array, 4 * clusters.length);
  clusters.forEach(({ description }, at) => centres.set(description.subarray(MEAN, MEAN + 4), 4 * at));
  return centres;
}

/** A first palette by variance splitting: again and again, cut the widest cluster across its principal axis. */
import type { Histogram } from './histogram.js';

interface Cluster {
  readonly bins: Int32Array;
  readonly mean: number[];
  readonly axis: number[];
  /** The weighted squared error along `axis`, which is about what a cut would remove. */
  readonly spread: number;
}

/** The dominant eigenvector of a covariance matrix and its eigenvalue, by power iteration. */
function principalAxis(covariance: Float64Array): [axis: number[], spread: number] {
  let widest = 0;
  for (let axis = 1; axis < 4; axis++) if (covariance[5 * axis] > covariance[5 * widest]) widest = axis;
  let [x, y, z, w] = [0, 0, 0, 0].with(widest, 1);
  const row = (at: number): number =>
    covariance[at] * x + covariance[at + 1] * y + covariance[at + 2] * z + covariance[at + 3] * w;
  let spread = 0;
  for (let round = 0; round < 6; round++) {
    const next = [row(0), row(4), row(8), row(12)];
    spread = Math.sqrt(next[0] * next[0] + next[1] * next[1] + next[2] * next[2] + next[3] * next[3]);
    if (spread === 0) break;
    x = next[0] / spread;
    y = next[1] / spread;
    z = next[2] / spread;
    w = next[3] / spread;
  }
  return [[x, y, z, w], spread];
}

function describe({ points, weights }: Histogram, bins: Int32Array): Cluster {
  // Sums are taken about the first bin, so that a cluster of one point has no spread at all.
  const origin = 4 * bins[0];
  const sums = new Float64Array(4);
  const products = new Float64Array(16);
  let total = 0;
  for (let at = 0; at < bins.length; at++) {
    const point = 4 * bins[at];
    const weight = weights[bins[at]];
    const x = points[point] - points[origin];
    const y = points[point + 1] - points[origin + 1];
    const z = points[point + 2] - points[origin + 2];
    const w = points[point + 3] - points[origin + 3];
    total += weight;
    for (let axis = 0; axis < 4; axis++) {
      const weighted = weight * (points[point + axis] - points[origin + axis]);
      sums[axis] += weighted;
      products[4 * axis] += weighted * x;
      products[4 * axis + 1] += weighted * y;
      products[4 * axis + 2] += weighted * z;
      products[4 * axis + 3] += weighted * w;
    }
  }
  for (let at = 0; at < 16; at++) products[at] -= (sums[at >> 2] * sums[at & 3]) / total;
  const [axis, spread] = principalAxis(products);
  return { bins, mean: [0, 1, 2, 3].map((k) => points[origin + k] + sums[k] / total), axis, spread };
}

/** Reorders the cluster's bins, and returns how many lie below its mean. */
function partition({ points }: Histogram, { bins, mean, axis }: Cluster): number {
  const [x, y, z, w] = axis;
  const wall = x * mean[0] + y * mean[1] + z * mean[2] + w * mean[3];
  let below = 0;
  for (let at = 0; at < bins.length; at++) {
    const bin = bins[at];
    bins[at] = bins[below];
    bins[below] = bin;
    below += +(
      x * points[4 * bin] + y * points[4 * bin + 1] + z * points[4 * bin + 2] + w * points[4 * bin + 3] <
      wall
    );
  }
  return below;
}

/** Up to `count` centres, four coordinates each. Opaque and translucent colours never share one. */
export function splitClusters(histogram: Histogram, count: number): Float64Array {
  const bins = new Int32Array(histogram.weights.length);
  for (let bin = 0; bin < bins.length; bin++) bins[bin] = bin;
  const clusters = [bins.subarray(0, histogram.opaqueBins), bins.subarray(histogram.opaqueBins)]
    .filter((part) => part.length > 0)
    .slice(0, count)
    .map((part) => describe(histogram, part));

  while (clusters.length > 0 && clusters.length < count) {
    let at = 0;
    for (let other = 1; other < clusters.length; other++)
      if (clusters[other].spread > clusters[at].spread) at = other;
    const widest = clusters[at];
    if (widest.spread === 0) break;
    const below = partition(histogram, widest);
    if (below === 0 || below === widest.bins.length) {
      clusters[at] = { ...widest, spread: 0 };
      continue;
    }
    clusters[at] = describe(histogram, widest.bins.subarray(0, below));
    clusters.push(describe(histogram, widest.bins.subarray(below)));
  }
  return Float64Array.from(clusters.flatMap(({ mean }) => mean));
}

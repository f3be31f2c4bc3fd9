/** Weighted k-means (Lloyd, 1982). The assignment step is the labelling core. */
import { pointLabeller, type PointLabeller } from '../label/lattice-points.js';
import type { Job } from '../parallel/job.js';
import type { Histogram } from './histogram.js';
import { paletteSites } from './sites.js';

/** Centres go this many times the way to their means, which about halves the rounds needed. */
const OVERSHOOT = 1.7;

export class KMeans {
  private readonly label: PointLabeller;
  private readonly labels: Uint8Array;
  /** Each centre's total weight, and then its weighted sum along each axis. */
  private readonly sums: Float64Array;
  private readonly pinned: boolean[];

  /** Moves `centres` in place. One that is opaque stays so. */
  constructor(
    private readonly job: Job,
    private readonly histogram: Histogram,
    private readonly centres: Float64Array,
  ) {
    this.label = pointLabeller(job);
    this.labels = job.allocate(Uint8Array, histogram.weights.length);
    this.sums = new Float64Array((5 * centres.length) / 4);
    this.pinned = new Array<boolean>(centres.length / 4).fill(false);
  }

  async run(rounds: number): Promise<void> {
    for (let round = 1; round <= rounds; round++) {
      this.assign();
      this.move(round < rounds ? OVERSHOOT : 1);
      await this.job.checkpoint();
    }
  }

  /** Puts a centre on a point for good. */
  pin(centre: number, point: ArrayLike<number>): void {
    this.centres.set(point, 4 * centre);
    this.pinned[centre] = true;
  }

  /** The centre nearest to each of a few points in the arena, in which the opaque ones come first. */
  locate(points: Int16Array, opaque: number, labels: Uint8Array): void {
    const rounded = this.job.allocate(Int16Array, this.centres.length);
    for (let at = 0; at < rounded.length; at++) rounded[at] = Math.round(this.centres[at]);
    const { forOpaque, forTranslucent } = paletteSites(this.job, rounded);
    this.label(forOpaque, points, labels.subarray(0, opaque));
    this.label(forTranslucent, points.subarray(4 * opaque), labels.subarray(opaque));
  }

  private assign(): void {
    const { labels, sums } = this;
    const { points, weights, opaqueBins } = this.histogram;
    this.locate(points, opaqueBins, labels);
    sums.fill(0);
    for (let bin = 0; bin < labels.length; bin++) {
      const at = 5 * labels[bin];
      const weight = weights[bin];
      sums[at] += weight;
      sums[at + 1] += weight * points[4 * bin];
      sums[at + 2] += weight * points[4 * bin + 1];
      sums[at + 3] += weight * points[4 * bin + 2];
      sums[at + 4] += weight * points[4 * bin + 3];
    }
  }

  private move(stride: number): void {
    const { centres, sums, pinned } = this;
    for (let centre = 0; centre < pinned.length; centre++) {
      const weight = sums[5 * centre];
      if (pinned[centre] || weight === 0) continue;
      const axes = centres[4 * centre + 3] === 0 ? 3 : 4;
      for (let axis = 0; axis < axes; axis++) {
        const from = centres[4 * centre + axis];
        const to = from + stride * (sums[5 * centre + 1 + axis] / weight - from);
        centres[4 * centre + axis] = Math.min(2047, Math.max(axis === 3 ? 1 : 0, to));
      }
    }
  }
}

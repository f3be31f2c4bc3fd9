/** Weighted k-means (Lloyd, 1982). The assignment step is the labelling core. */
import { pointLabeller, type PointLabeller } from '../label/lattice-points.js';
import type { Job } from '../runtime/job.js';
import type { Histogram } from './histogram.js';
import { paletteSites } from './sites.js';
import * as clustersLoops from './clusters.kernel.js';

/** Centres go this many times the way to their means, which about halves the rounds needed. */
const OVERSHOOT = 1.7;

export class KMeans {
  private readonly label: PointLabeller;
  private readonly labels: Uint8Array;
  /** Each centre's total weight, and then its weighted sum along each axis. */
  private readonly sums: Float64Array;
  private readonly pinned: Uint8Array;

  /** Moves `centres` in place. One that is opaque stays so. */
  constructor(
    private readonly job: Job,
    private readonly histogram: Histogram,
    private readonly centres: Float64Array,
  ) {
    this.label = pointLabeller(job);
    this.labels = job.allocate(Uint8Array, histogram.weights.length);
    this.sums = job.allocate(Float64Array, (5 * centres.length) / 4);
    this.pinned = job.allocate(Uint8Array, centres.length / 4).fill(0);
  }

  async run(rounds: number): Promise<void> {
    const { labels, sums, centres, pinned } = this;
    const { points, weights, opaqueBins } = this.histogram;
    const { loops } = this.job.thread;
    for (let round = 1; round <= rounds; round++) {
      await this.job.borrowing(async () => this.locate(points, opaqueBins, labels));
      loops(clustersLoops).sumClusters(points, weights, labels, labels.length, sums.fill(0));
      loops(clustersLoops).moveCentres(centres, pinned.length, sums, pinned, round < rounds ? OVERSHOOT : 1);
      await this.job.checkpoint();
    }
  }

  /** Puts a centre on a point for good. */
  pin(centre: number, point: ArrayLike<number>): void {
    this.centres.set(point, 4 * centre);
    this.pinned[centre] = 1;
  }

  /** The centre nearest to each of a few points in the arena, in which the opaque ones come first. */
  locate(points: Int16Array, opaque: number, labels: Uint8Array): void {
    const { forOpaque, forTranslucent } = paletteSites(
      this.job,
      this.job.share(Int16Array, this.centres.map(Math.round)),
    );
    this.label(forOpaque, points, labels.subarray(0, opaque));
    this.label(forTranslucent, points.subarray(4 * opaque), labels.subarray(opaque));
  }
}

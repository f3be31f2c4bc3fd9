/** The picture's colours as a few thousand weighted points, which is all that the palette is built from. */
import { toPoints, type Lattice } from '../colour/lattice.js';
import type { PackedImage } from '../image.js';
import type { Job } from '../runtime/job.js';
import type { Texture } from './texture.js';
import * as histogramLoops from './histogram.kernel.js';

export interface Histogram {
  /** Four lattice coordinates a bin. The opaque bins come first. Both arrays are in the arena. */
  readonly points: Int16Array;
  readonly weights: Float64Array;
  readonly opaqueBins: number;
}

export interface Sampling {
  readonly maxSamples: number;
  readonly maxBins: number;
  /** Absent to let every pixel count alike, which gives the least squared error. */
  readonly texture: Texture | undefined;
  /** What a pixel gains if it is smooth and translucent: a shadow's bands show on whatever lies behind it. */
  readonly shadowWeight: number;
}

/** Samples are added this many at a time. */
const BATCH = 4096;

/** Bins in a hash table: one for each colour at first, and then, whenever there are too many, ever larger boxes. */
class Bins {
  private count = 0;
  /** The boxes are 2^`boxBits` wide, or single colours while this is 0. */
  private boxBits = 0;
  private readonly table: Int32Array;
  private readonly sums: Float64Array;
  private readonly points: Int16Array;
  private readonly weights: Float64Array;

  constructor(
    private readonly job: Job,
    private readonly maxBins: number,
  ) {
    const room = maxBins + BATCH;
    this.table = job.allocate(Int32Array, 2 * 2 ** Math.ceil(Math.log2(1.5 * room))).fill(0);
    this.sums = job.allocate(Float64Array, 5 * room);
    this.points = job.allocate(Int16Array, 4 * room);
    this.weights = job.allocate(Float64Array, room);
  }

  private get mask(): number {
    return this.table.length / 2 - 1;
  }

  add(colours: Int32Array, points: Int16Array, weights: Float64Array, count: number): void {
    const { table, mask, sums } = this;
    this.count = this.job.thread
      .loops(histogramLoops)
      .addToBins(colours, points, weights, count, this.boxBits, table, mask, sums, this.count);
    if (this.count <= this.maxBins) return;
    const finer = this.finish(false);
    this.boxBits = Math.max(4, this.boxBits + 1);
    this.count = 0;
    this.add(colours, finer.points, finer.weights, finer.weights.length);
  }

  /** Unless `tempered`, the bins can be used again. */
  finish(tempered: boolean): Histogram {
    const { table, mask, sums, count, points, weights } = this;
    const { loops } = this.job.thread;
    const opaqueBins = loops(histogramLoops).finishBins(sums, count, points, weights);
    table.fill(0);
    if (tempered) loops(histogramLoops).temperPopularity(points, weights, count, table, mask, sums);
    return { points: points.subarray(0, 4 * count), weights: weights.subarray(0, count), opaqueBins };
  }
}

/**
 * Takes every pixel of a small picture, and one at random from each stretch of a large one. Fully transparent pixels
 * are left out: they get an entry of their own.
 */
export function buildHistogram(
  job: Job,
  { pixels, width }: PackedImage,
  lattice: Lattice,
  sampling: Sampling,
): Histogram {
  const { exposure, blocksAcross } = sampling.texture ?? {
    exposure: job.allocate(Float32Array, 0),
    blocksAcross: 0,
  };
  const bins = new Bins(job, sampling.maxBins);
  const stretch = Math.ceil(pixels.length / sampling.maxSamples);
  const colours = job.allocate(Int32Array, BATCH);
  const points = job.allocate(Int16Array, 4 * BATCH);
  const weights = job.allocate(Float64Array, BATCH);
  for (let first = 0; first < pixels.length; first += stretch * BATCH) {
    const end = Math.min(pixels.length, first + stretch * BATCH);
    const count = job.thread
      .loops(histogramLoops)
      .samplePixels(
        pixels,
        width,
        first,
        end,
        stretch,
        exposure,
        blocksAcross,
        sampling.shadowWeight,
        colours,
        weights,
      );
    toPoints(lattice, colours.subarray(0, count), points, job.thread);
    bins.add(colours, points, weights, count);
  }
  return bins.finish(sampling.texture !== undefined);
}

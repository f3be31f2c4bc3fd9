/** The picture's colours as a few thousand weighted points, which is all that the palette is built from. */
import { toPoints, type Lattice } from '../colour/lattice.js';
import { alphaOf, type PackedImage } from '../image.js';
import type { Job } from '../parallel/job.js';
import { scramble } from '../random.js';
import { BLOCK_BITS, type Texture } from './texture.js';

export interface Histogram {
  /** Four lattice coordinates a bin, in the arena. The opaque bins come first. */
  readonly points: Int16Array;
  readonly weights: Float64Array;
  readonly opaqueBins: number;
}

export interface Sampling {
  readonly maxSamples: number;
  readonly maxBins: number;
  /** Absent to let every pixel count alike, which gives the least squared error. */
  readonly texture: Texture | undefined;
}

/** The weight that a pixel keeps in the busiest texture. */
const WEIGHT_FLOOR = 0.3;
/** Below 1, a region of colour space counts for less than its pixels, which protects small vivid areas. */
const POPULARITY_POWER = 0.7;
const REGION_BITS = 6;

/** Each bin's weight, and then its weighted sum along each axis. */
const BIN = 5;

/** Bins in a hash table: one for each colour at first, and then, whenever it overflows, ever larger boxes. */
class Bins {
  readonly sums: Float64Array;
  count = 0;
  /** The boxes are 2^`boxBits` wide, or single colours while this is 0. */
  private boxBits = 0;
  private readonly keys: Int32Array;
  private readonly slots: Int32Array;

  constructor(private readonly capacity: number) {
    this.sums = new Float64Array(BIN * capacity);
    this.keys = new Int32Array(capacity);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(4 * capacity)));
  }

  add(colour: number, x: number, y: number, z: number, w: number, weight: number): void {
    const { sums, keys, slots } = this;
    const key = this.boxBits === 0 ? colour : boxKey(x, y, z, w, this.boxBits);
    const mask = slots.length - 1;
    let slot = Math.imul(key, 0x9e3779b1) >>> Math.clz32(mask);
    while (slots[slot] !== 0 && keys[slots[slot] - 1] !== key) slot = (slot + 1) & mask;
    if (slots[slot] === 0) {
      keys[this.count] = key;
      slots[slot] = ++this.count;
    }
    const at = BIN * (slots[slot] - 1);
    sums[at] += weight;
    sums[at + 1] += weight * x;
    sums[at + 2] += weight * y;
    sums[at + 3] += weight * z;
    sums[at + 4] += weight * w;
    if (this.count === this.capacity) this.coarsen();
  }

  private coarsen(): void {
    const old = this.sums.slice();
    this.boxBits = Math.max(4, this.boxBits + 1);
    this.count = 0;
    this.sums.fill(0);
    this.slots.fill(0);
    for (let at = 0; at < old.length; at += BIN) {
      const weight = old[at];
      this.add(
        0,
        old[at + 1] / weight,
        old[at + 2] / weight,
        old[at + 3] / weight,
        old[at + 4] / weight,
        weight,
      );
    }
  }
}

/** The opaque points, with w = 0, have boxes of their own. */
function boxKey(x: number, y: number, z: number, w: number, bits: number): number {
  return (x >> bits) | ((y >> bits) << 8) | ((z >> bits) << 16) | ((w > 0 ? 1 + (w >> bits) : 0) << 24);
}

/** Takes every pixel of a small picture, and one at random from each stretch of a large one. */
async function sampleBins(job: Job, image: PackedImage, lattice: Lattice, sampling: Sampling): Promise<Bins> {
  const { pixels, width } = image;
  const { texture } = sampling;
  const bins = new Bins(sampling.maxBins);
  const stretch = Math.ceil(pixels.length / sampling.maxSamples);
  const colours = job.allocate(Int32Array, 4096);
  const points = job.allocate(Int16Array, 4 * colours.length);
  const weights = new Float64Array(colours.length).fill(1);

  function addBatch(first: number): void {
    let count = 0;
    const end = Math.min(pixels.length, first + stretch * colours.length);
    for (let start = first; start < end; start += stretch) {
      const at = Math.min(end - 1, start + ((scramble(start) >>> 1) % stretch));
      if (alphaOf(pixels[at]) === 0) continue;
      if (texture) {
        const y = Math.floor(at / width);
        const block = (y >> BLOCK_BITS) * texture.blocksAcross + ((at - y * width) >> BLOCK_BITS);
        weights[count] = WEIGHT_FLOOR + texture.exposure[block];
      }
      colours[count++] = pixels[at];
    }
    toPoints(lattice, colours.subarray(0, count), points, job.thread);
    for (let i = 0; i < count; i++) {
      bins.add(
        colours[i],
        points[4 * i],
        points[4 * i + 1],
        points[4 * i + 2],
        points[4 * i + 3],
        weights[i],
      );
    }
  }

  for (let first = 0; first < pixels.length; first += stretch * colours.length) {
    addBatch(first);
    await job.checkpoint();
  }
  return bins;
}

function temperPopularity({ points, weights }: Histogram): void {
  const regionOf = (bin: number): number =>
    boxKey(points[4 * bin], points[4 * bin + 1], points[4 * bin + 2], points[4 * bin + 3], REGION_BITS);
  const factors = new Map<number, number>();
  for (let bin = 0; bin < weights.length; bin++) {
    const region = regionOf(bin);
    factors.set(region, (factors.get(region) ?? 0) + weights[bin]);
  }
  for (const [region, weight] of factors) factors.set(region, weight ** (POPULARITY_POWER - 1));
  for (let bin = 0; bin < weights.length; bin++) weights[bin] *= factors.get(regionOf(bin)) ?? 1;
}

/** Fully transparent pixels are left out: they get an entry of their own. */
export async function buildHistogram(
  job: Job,
  image: PackedImage,
  lattice: Lattice,
  sampling: Sampling,
): Promise<Histogram> {
  const { sums, count } = await sampleBins(job, image, lattice, sampling);
  const points = job.allocate(Int16Array, 4 * count);
  const weights = new Float64Array(count);
  let opaqueBins = 0;
  let translucentFrom = count;
  for (let at = 0; at < BIN * count; at += BIN) {
    const bin = sums[at + 4] === 0 ? opaqueBins++ : --translucentFrom;
    weights[bin] = sums[at];
    for (let axis = 0; axis < 4; axis++) points[4 * bin + axis] = Math.round(sums[at + 1 + axis] / sums[at]);
  }
  const histogram = { points, weights, opaqueBins };
  if (sampling.texture) temperPopularity(histogram);
  return histogram;
}

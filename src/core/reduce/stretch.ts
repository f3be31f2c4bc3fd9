/**
 * k-means puts each entry in the middle of its colours, so the picture's most vivid, darkest and lightest colours
 * all lie outside the palette, where no dither can reach them. A trial dither of a thumbnail shows which entries are
 * always being pushed the same way, and those move out to meet the push.
 */
import { toPoints, type Lattice } from '../colour/lattice.js';
import { allocateDiffuser, createDiffuser } from '../dither/diffuser.js';
import { FULL_STRENGTH } from '../dither/floyd-steinberg.js';
import { allocateRow } from '../dither/strip.js';
import type { PackedImage } from '../image.js';
import { boxPruneSearch } from '../label/algorithms/box-prune/pruned-cells.js';
import { LATTICE_SIDE } from '../label/lattice.js';
import { L2 } from '../metric/metric.js';
import type { Job } from '../runtime/job.js';
import type { Histogram } from '../palette/histogram.js';
import { paletteSites } from '../palette/sites.js';
import * as clustersLoops from '../palette/clusters.kernel.js';

const THUMBNAIL_PIXELS = 30_000;
/** The share of its push that an entry follows. More trades too much detail for the gamut. */
const GAIN = 0.65;
/** An entry with this few pixels in the thumbnail goes only half as far, since its push is then mostly chance. */
const FEW_PIXELS = 8;

/** Moves `centres` in place, along the colour axes only. */
export function stretchForDither(
  job: Job,
  image: PackedImage,
  lattice: Lattice,
  centres: Float64Array,
  strength: number,
): void {
  const step = Math.ceil(Math.sqrt(image.pixels.length / THUMBNAIL_PIXELS));
  const width = Math.ceil(image.width / step);
  const sites = job.share(Int16Array, centres.map(Math.round));
  const setting = {
    ...paletteSites(job, sites),
    points: sites,
    clearEntry: 0,
    cubeStep: 8,
    slack: 0,
    metric: L2,
    cellBits: 7,
  };
  const diffuse = createDiffuser(boxPruneSearch, setting, allocateDiffuser(job), job.thread);
  const row = { ...allocateRow(job, width), pixels: job.allocate(Int32Array, width) };
  row.strengths.fill(FULL_STRENGTH * strength);
  const { pixels, points, labels } = row;

  // For each entry, its push along the three colour axes and its number of pixels.
  const sums = job.allocate(Int32Array, centres.length).fill(0);
  for (let y = 0; y < image.height; y += step) {
    for (let x = 0; x < width; x++) pixels[x] = image.pixels[y * image.width + x * step];
    toPoints(lattice, pixels, points, job.thread);
    diffuse(row, y % (2 * step) === 0 ? 1 : -1);
    job.thread.loops(clustersLoops).sumPushes(pixels, points, labels, width, sites, sums);
  }
  for (let at = 0; at < centres.length; at += 4) {
    for (let axis = 0; axis < 3; axis++)
      centres[at + axis] += (GAIN * sums[at + axis]) / (sums[at + 3] + FEW_PIXELS);
  }
}

/** The share of a picture that may be darker, and the same lighter, than all of a very small palette. */
const CLIPPED_SHARE = 0.05;

/**
 * With a handful of entries nearly all tone is dither, and whatever lies beyond the darkest or the lightest is one
 * flat patch. So those two move out until little does. The first axis must be lightness.
 */
export function spanLightness({ points, weights, opaqueBins }: Histogram, centres: Float64Array): void {
  const opaque = [...centres.keys()]
    .filter((at) => at % 4 === 0 && centres[at + 3] === 0)
    .sort((a, b) => centres[a] - centres[b]);
  if (opaque.length < 2) return;
  const darker = new Float64Array(LATTICE_SIDE);
  for (let bin = 0; bin < opaqueBins; bin++) darker[points[4 * bin]] += weights[bin];
  for (let level = 1; level < darker.length; level++) darker[level] += darker[level - 1];
  const levelAt = (share: number): number =>
    darker.findIndex((weight) => weight >= share * darker[darker.length - 1]);
  const [darkest, lightest] = [opaque[0], opaque[opaque.length - 1]];
  centres[darkest] = Math.min(centres[darkest], levelAt(CLIPPED_SHARE));
  centres[lightest] = Math.max(centres[lightest], levelAt(1 - CLIPPED_SHARE));
}

/** From a picture to a palette: histogram, split, refine, stretch. */
import { colourFinder, toPoints, type Lattice } from '../colour/lattice.js';
import { alphaOf, type PackedImage } from '../image.js';
import type { Job } from '../runtime/job.js';
import { buildHistogram } from '../palette/histogram.js';
import { KMeans } from '../palette/refine.js';
import { splitClusters } from '../palette/split.js';
import { spanLightness, stretchForDither } from './stretch.js';
import type { Texture } from '../palette/texture.js';

export interface PaletteRequest {
  /** Not counting the entry for fully transparent pixels. */
  readonly colours: number;
  readonly effort: number;
  /** Of the dither that is to follow, or 0. */
  readonly strength: number;
  readonly lattice: Lattice;
  readonly texture: Texture | undefined;
  readonly panels: readonly number[];
  /** Colours to be among them. None is fully transparent. */
  readonly keep: readonly number[];
}

/** A palette of under 60 colours cannot spare so many for shadows. */
const shadowWeightFor = (colours: number): number => 120 * Math.min(1, colours / 60) ** 2;

/** A centre moves onto a panel's colour if it is this near, in lattice units: about twelve levels. */
const PIN_DISTANCE = 100;

/** Moves the centre nearest to each panel onto it, the largest panel first. Notes their colours in `pinned`. */
function pinPanels(
  job: Job,
  kMeans: KMeans,
  centres: Float64Array,
  request: PaletteRequest,
  pinned: Map<number, number>,
): void {
  const colour = job.allocate(Int32Array, 1);
  const point = job.allocate(Int16Array, 4);
  const label = job.allocate(Uint8Array, 1);
  for (const panel of request.panels.slice(0, request.colours)) {
    colour[0] = panel;
    toPoints(request.lattice, colour, point, job.thread);
    kMeans.locate(point, alphaOf(panel) === 255 ? 1 : 0, label);
    const centre = centres.subarray(4 * label[0], 4 * label[0] + 4);
    const distance = Math.hypot(...centre.map((value, axis) => value - point[axis]));
    if (pinned.has(label[0]) || distance > PIN_DISTANCE || (centre[3] === 0) !== (point[3] === 0)) continue;
    kMeans.pin(label[0], point);
    pinned.set(label[0], panel);
  }
}

/** Distinct packed colours: as many as asked, unless the picture gives too little to tell them apart. */
export async function buildPalette(job: Job, image: PackedImage, request: PaletteRequest): Promise<number[]> {
  const { effort, lattice, texture, keep } = request;
  const sampling = {
    maxSamples: 25_000 * effort,
    maxBins: 4096 * effort,
    texture,
    shadowWeight: shadowWeightFor(request.colours),
  };
  const histogram = buildHistogram(job, image, lattice, sampling);
  const free = splitClusters(job, histogram, request.colours - keep.length);
  const centres = job.allocate(Float64Array, free.length + 4 * keep.length);
  if (centres.length === 0) return [];
  centres.set(free);

  const kMeans = new KMeans(job, histogram, centres);
  const keptPoints = job.allocate(Int16Array, 4 * keep.length);
  toPoints(lattice, job.share(Int32Array, keep), keptPoints, job.thread);
  const pinned = new Map(keep.map((colour, at) => [free.length / 4 + at, colour]));
  keep.forEach((_, at) => kMeans.pin(free.length / 4 + at, keptPoints.subarray(4 * at, 4 * at + 4)));
  await kMeans.run(2 * effort);
  pinPanels(job, kMeans, centres, request, pinned);
  if (pinned.size > keep.length) await kMeans.run(Math.ceil(effort / 2));

  if (request.strength > 0) {
    stretchForDither(job, image, lattice, centres, request.strength);
    if (request.colours <= 4 && texture) spanLightness(histogram, centres);
  }

  const colourAt = colourFinder(lattice.space);
  const colours = Array.from(
    { length: centres.length / 4 },
    (_, centre) => pinned.get(centre) ?? colourAt(centres.subarray(4 * centre, 4 * centre + 4)),
  );
  return [...new Set(colours)];
}

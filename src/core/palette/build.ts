/** From a picture to a palette: histogram, split, refine, stretch. */
import { colourFinder, toPoints, type Lattice } from '../colour/lattice.js';
import { alphaOf, type PackedImage } from '../image.js';
import type { Job } from '../parallel/job.js';
import { buildHistogram } from './histogram.js';
import { KMeans } from './refine.js';
import { splitClusters } from './split.js';
import { stretchForDither } from './stretch.js';
import type { Texture } from './texture.js';

export interface PaletteRequest {
  /** Not counting the entry for fully transparent pixels. */
  readonly colours: number;
  readonly effort: number;
  /** Of the dither that is to follow, or 0. */
  readonly strength: number;
  readonly lattice: Lattice;
  readonly texture: Texture | undefined;
  readonly panels: readonly number[];
}

/** A centre moves onto a panel's colour if it is this near, in lattice units: about twelve levels. */
const PIN_DISTANCE = 100;

/** Moves the centre nearest to each panel onto it, the largest panel first. Returns those centres' colours. */
function pinPanels(
  job: Job,
  kMeans: KMeans,
  centres: Float64Array,
  request: PaletteRequest,
): Map<number, number> {
  const pinned = new Map<number, number>();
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
  return pinned;
}

/** Distinct packed colours: as many as asked, unless the picture gives too little to tell them apart. */
export async function buildPalette(job: Job, image: PackedImage, request: PaletteRequest): Promise<number[]> {
  const { effort, lattice, texture } = request;
  const sampling = { maxSamples: 50_000 * effort, maxBins: 8192 * effort, texture };
  const histogram = buildHistogram(job, image, lattice, sampling);
  const centres = splitClusters(job, histogram, request.colours);
  if (centres.length === 0) return [];

  const kMeans = new KMeans(job, histogram, centres);
  await kMeans.run(2 * effort);
  const pinned = pinPanels(job, kMeans, centres, request);
  if (pinned.size > 0) await kMeans.run(Math.ceil(effort / 2));

  if (request.strength > 0) stretchForDither(job, image, lattice, centres, request.strength);

  const colourAt = colourFinder(lattice.space);
  const colours = Array.from(
    { length: centres.length / 4 },
    (_, centre) => pinned.get(centre) ?? colourAt(centres.subarray(4 * centre, 4 * centre + 4)),
  );
  return [...new Set(colours)];
}

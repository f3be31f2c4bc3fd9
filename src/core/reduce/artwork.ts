/** The default mapping of flat pictures. It dithers only where that is worth its bytes. */
import type { Lattice } from '../colour/lattice.js';
import type { PackedImage } from '../image.js';
import { importanceOf, mapLossy } from '../lossy/map-lossy.js';
import { RECENT_LENGTH } from '../palette/novel.kernel.js';
import type { Panels } from '../palette/panels.js';
import type { Texture } from '../palette/texture.js';
import type { Job } from '../runtime/job.js';
import type { Outcome } from './spare-entries.js';
import { outcomeOf } from './steps.js';
import * as novelLoops from '../palette/novel.kernel.js';

/** The squared error, in lattice units, for which artwork spends a bit; and how that grows with the palette's misfit. */
const ARTWORK_THRIFT = 2;
const THRIFT_PER_MISFIT = 3;
/** The search for copies is that of an effort so much lower: on artwork the first few offers are nearly all the gain. */
const EFFORT_SPARED = 4;
/** With fewer colours a gradient's bands are wider, and show the more. */
const STRENGTH_PER_HALVING = 0.07;
const LIST_WIDTH = 256;

/** Finds a palette, and fills `labels` with the nearest entry to each pixel of `colours`. */
export type NearestMapper = (colours: PackedImage, labels: Uint8Array) => Promise<Outcome>;

/** Fills `nearest` by way of a list of the picture's colours. */
function mapNearest(
  job: Job,
  image: PackedImage,
  mapper: NearestMapper,
  nearest: Uint8Array,
): Promise<Outcome> {
  const { listNovel, spreadLabels } = job.thread.loops(novelLoops);
  const { pixels } = image;
  return job.borrowing(async () => {
    const [list, places] = [LIST_WIDTH, 0].map((spare) => job.allocate(Int32Array, pixels.length + spare));
    const listed = listNovel(
      pixels,
      pixels.length,
      job.allocate(Int32Array, RECENT_LENGTH).fill(0),
      list,
      places,
    );
    const height = Math.ceil(listed / LIST_WIDTH);
    const colours = {
      width: LIST_WIDTH,
      height,
      pixels: list.subarray(0, LIST_WIDTH * height).fill(list[0], listed),
    };
    const labels = job.allocate(Uint8Array, colours.pixels.length);
    const { palette } = await mapper(colours, labels);
    spreadLabels(labels, places, pixels.length, nearest);
    return outcomeOf(job, image, palette, nearest);
  });
}

/** Fills `indices`. Every entry that is some pixel's nearest stays in use. */
export async function mapArtwork(
  job: Job,
  {
    image,
    lattice,
    texture,
    panels,
  }: { image: PackedImage; lattice: Lattice; texture: Texture; panels: Panels },
  { mapper, effort }: { mapper: NearestMapper; effort: number },
  indices: Uint8Array,
): Promise<Outcome> {
  const nearest = job.allocate(Uint8Array, indices.length);
  const { palette, squaredError } = await mapNearest(job, image, mapper, nearest);
  const misfit = squaredError / nearest.length;
  const thrift = ARTWORK_THRIFT + Math.min(misfit, THRIFT_PER_MISFIT * Math.sqrt(misfit));
  const request = {
    lattice,
    palette,
    panels: panels.colours,
    nearest,
    importance: importanceOf(job, texture),
    thrift,
    misfit,
    strength: 1 + STRENGTH_PER_HALVING * Math.log2(256 / palette.length),
  };
  await mapLossy(job, image, { ...request, effort: Math.max(1, effort - EFFORT_SPARED) }, indices);

  const outcome = outcomeOf(job, image, palette, indices);
  const counts = outcome.counts.slice();
  // Giving an entry its pixel back may take the last from another, which then gets its own back in turn.
  const unused = [...counts.keys()].filter((entry) => counts[entry] === 0);
  for (const entry of unused) {
    const at = nearest.indexOf(entry);
    if (at < 0) continue;
    if (--counts[indices[at]] === 0) unused.push(indices[at]);
    counts[(indices[at] = entry)]++;
  }
  return unused.length > 0 ? outcomeOf(job, image, palette, indices) : outcome;
}

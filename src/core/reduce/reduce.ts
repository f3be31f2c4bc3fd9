/** The first job: a true-colour image to a palette and an index for each pixel. */
import { shareLattice } from '../colour/lattice.js';
import { planDither } from './plan-dither.js';
import { alphaOf, checkImage, type Image, type IndexedImage, type PackedImage } from '../image.js';
import { distinctColours } from '../palette/distinct.js';
import { findPanels } from '../palette/panels.js';
import { measureTexture } from '../palette/texture.js';
import type { Job } from '../runtime/job.js';
import type { Pool } from '../runtime/pool.js';
import { shareImage } from '../runtime/share-image.js';
import { resolveReduceOptions, type ReduceOptions } from './options.js';
import { remap } from './remap.js';
import type { Outcome } from './spare-entries.js';
import { CLEAR, hasClearPixel, keepUnchanged, mappingOf, type Settings } from './steps.js';
import { withBuiltPalette } from './with-built-palette.js';

export interface ReduceResult extends IndexedImage {
  /** How many pixels have each entry. */
  readonly counts: Uint32Array;
  /** Peak signal-to-noise ratio in decibels; with alpha, over black and white backdrops. Infinity if unchanged. */
  readonly psnr: number;
  /** What each entry looks like on the device, as RGBA bytes, if that was given. */
  readonly inks?: Uint8Array;
  /** What the user should know about the result, each a line of text. */
  readonly warnings: readonly string[];
}

async function withGivenPalette(
  job: Job,
  image: PackedImage,
  settings: Settings,
  palette: readonly number[],
  indices: Uint8Array,
): Promise<Outcome> {
  const isInPalette = (colour: number): boolean =>
    palette.some((entry) => entry === colour || alphaOf(entry) + alphaOf(colour) === 0);
  if (settings.cubeBits === 8 && distinctColours(image.pixels, palette.length)?.every(isInPalette)) {
    return keepUnchanged(image, palette, indices);
  }
  const dither = planDither(job, settings, await measureTexture(job, image, 0.1), findPanels(job, image));
  const mapping = mappingOf(settings, shareLattice(job, settings.space), dither);
  return { palette, ...(await remap(job, image, palette, mapping, indices, 0.95)) };
}

/** A given palette has no say on transparency unless it has such entries, so holes in the picture stay holes. */
function withClearEntry(
  job: Job,
  palette: readonly number[],
  pixels: Int32Array,
  warnings: string[],
): readonly number[] {
  if (palette.some((colour) => alphaOf(colour) === 0) || !hasClearPixel(job, pixels)) return palette;
  if (palette.length === 256) {
    warnings.push('the palette is full and has no transparent entry, so transparent pixels were filled in');
    return palette;
  }
  warnings.push('a transparent entry was added to the end of the palette, for the transparent pixels');
  return [...palette, CLEAR];
}

/** Fills `indices`, which is in the arena, and adds to `warnings`. */
export async function reducePacked(
  job: Job,
  image: PackedImage,
  settings: Settings,
  indices: Uint8Array,
  warnings: string[],
): Promise<Outcome> {
  const outcome = settings.palette
    ? await withGivenPalette(
        job,
        image,
        settings,
        withClearEntry(job, settings.palette, image.pixels, warnings),
        indices,
      )
    : await withBuiltPalette(job, image, settings, indices);
  if (settings.cubeBits < 8 && outcome.squaredError > 0) {
    warnings.push(
      `colours were looked up in a ${2 ** settings.cubeBits}³ cube, so the mapping is approximate`,
    );
  }
  return outcome;
}

export function resultOf(
  { width, height }: PackedImage,
  { palette, counts, squaredError }: Outcome,
  indices: Uint8Array,
  warnings: readonly string[],
): ReduceResult {
  return {
    width,
    height,
    palette: new Uint8Array(Int32Array.from(palette).buffer),
    indices: indices.slice(),
    counts,
    psnr: 10 * Math.log10((255 * 255 * 3 * indices.length) / squaredError),
    warnings,
  };
}

/** With `frames` above 1, the image is that many frames of an animation, one under another. */
export async function reduceImage(
  pool: Pool,
  source: Image,
  options: ReduceOptions = {},
  frames: number = 1,
): Promise<ReduceResult> {
  checkImage(source);
  const settings = { ...resolveReduceOptions(options), frames };
  return pool.run(options, async (job: Job): Promise<ReduceResult> => {
    const image = shareImage(job, source);
    const indices = job.allocate(Uint8Array, image.pixels.length);
    const warnings: string[] = [];
    return resultOf(image, await reducePacked(job, image, settings, indices, warnings), indices, warnings);
  });
}

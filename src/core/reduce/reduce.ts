/** The first job: a true-colour image to a palette and an index for each pixel. */
import { paletteBytes, checkImage, type Image, type IndexedImage, type PackedImage } from '../image.js';
import type { Job } from '../runtime/job.js';
import type { Pool } from '../runtime/pool.js';
import { shareImage } from '../runtime/share-image.js';
import { approximateWarning, withGivenPalette } from './given/with-given-palette.js';
import { resolveReduceOptions, type ReduceOptions } from './options.js';
import { remixed } from './remix.js';
import type { Outcome } from './spare-entries.js';
import type { Settings } from './steps.js';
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

/** Fills `indices`, which is in the arena, and adds to `warnings`. */
export async function reducePacked(
  job: Job,
  image: PackedImage,
  settings: Settings,
  indices: Uint8Array,
  warnings: string[],
): Promise<Outcome> {
  if (settings.palette) return withGivenPalette(job, image, settings, settings.palette, indices, warnings);
  const built = await withBuiltPalette(job, image, settings, indices);
  if (settings.cubeBits < 8 && built.squaredError > 0) warnings.push(approximateWarning(settings.cubeBits));
  return remixed(job, image, settings, built, indices);
}

export function resultOf(
  { width, height }: PackedImage,
  { palette, inks, counts, squaredError }: Outcome,
  indices: Uint8Array,
  warnings: readonly string[],
): ReduceResult {
  return {
    width,
    height,
    palette: paletteBytes(palette),
    ...(inks && { inks: paletteBytes(inks) }),
    indices: indices.slice(),
    counts,
    psnr: 10 * Math.log10((255 * 255 * 3 * indices.length) / squaredError),
    warnings,
  };
}

export async function reduceImage(
  pool: Pool,
  source: Image,
  options: ReduceOptions = {},
): Promise<ReduceResult> {
  checkImage(source);
  const settings = resolveReduceOptions(options);
  return pool.run(options, async (job: Job): Promise<ReduceResult> => {
    const image = shareImage(job, source);
    const indices = job.allocate(Uint8Array, image.pixels.length);
    const warnings: string[] = [];
    return resultOf(image, await reducePacked(job, image, settings, indices, warnings), indices, warnings);
  });
}
